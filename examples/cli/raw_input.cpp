// Polls a pipe with a short timeout, and checks after each timeout whether the input is still needed.

#include "raw_input.hpp"

#include "descriptors.hpp"

#include <sys/stat.h>

namespace cli {

raw_input::raw_input(std::string name, std::optional<int> descriptor, std::function<bool()> is_parse_over)
    : name_(std::move(name)), descriptor_(descriptor), is_parse_over_(std::move(is_parse_over)) {}

void raw_input::open() {
    int const number = (descriptor_ ? in_.emplace(*descriptor_) : in_.emplace(name_)).number();
    struct stat status {};
    // The write end of a pipe never becomes readable. It is not polled, so that `read` fails at once.
    can_block_ = ::fstat(number, &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode)) &&
                 (::fcntl(number, F_GETFL) & O_ACCMODE) != O_WRONLY;
}

std::size_t raw_input::read(std::span<char> buffer) {
    constexpr std::chrono::milliseconds poll_interval(100), max_idle_time(1000);
    if (!in_)
        open();
    for (std::chrono::milliseconds idle_time(0); !is_cancelled_ && idle_time < max_idle_time;) {
        if (is_readable_within(poll_interval))
            return in_->read(buffer);
        if (is_parse_over_())
            idle_time += poll_interval;
    }
    throw input_cancelled();
}

bool raw_input::is_readable_within(std::chrono::milliseconds time) const noexcept {
    if (!can_block_)
        return true;
    pollfd readable{in_ ? in_->number() : closed_descriptor, POLLIN, 0};
    int const ready = ::poll(&readable, 1, static_cast<int>(time.count()));
    return ready > 0 || (ready < 0 && errno != EINTR);
}

} // namespace cli

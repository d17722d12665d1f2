// Waits for a pipe in short sleeps, and asks between them whether it is still wanted.

#include "stored_file.hpp"

#include "descriptors.hpp"

#include <sys/stat.h>

namespace cli {

stored_file::stored_file(std::string name, std::optional<int> given, std::function<bool()> is_parse_over)
    : name_(std::move(name)), given_(given), is_parse_over_(std::move(is_parse_over)) {}

void stored_file::open() {
    int const number = (given_ ? in_.emplace(*given_) : in_.emplace(name_)).number();
    struct stat kind {};
    // The wrong end of a pipe never gets ready, and has to fail in `read`.
    can_be_quiet_ = ::fstat(number, &kind) == 0 && (S_ISFIFO(kind.st_mode) || S_ISSOCK(kind.st_mode)) &&
                    (::fcntl(number, F_GETFL) & O_ACCMODE) != O_WRONLY;
}

std::size_t stored_file::read(std::span<char> buffer) {
    constexpr std::chrono::milliseconds sleep(100), patience(1000);
    if (!in_)
        open();
    for (std::chrono::milliseconds silence(0); !is_abandoned_ && silence < patience;) {
        if (has_more_within(sleep))
            return in_->read(buffer);
        if (is_parse_over_())
            silence += sleep;
    }
    throw input_abandoned();
}

bool stored_file::has_more_within(std::chrono::milliseconds time) const noexcept {
    if (!can_be_quiet_)
        return true;
    pollfd readable{in_ ? in_->number() : closed_descriptor, POLLIN, 0};
    int const ready = ::poll(&readable, 1, static_cast<int>(time.count()));
    return ready > 0 || (ready < 0 && errno != EINTR);
}

} // namespace cli

// Implements the descriptor helpers. A write is retried if a signal interrupted it or if it would have blocked.

#include "descriptors.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>

namespace cli {

void reserve_standard_descriptors() {
    for (int const number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        if (::fcntl(number, F_GETFD) < 0 && ::open("/dev/null", O_RDONLY | O_CLOEXEC) != number)
            throw std::system_error(errno, std::generic_category(), "cannot open /dev/null");
}

// The tool opens all its own files with close-on-exec. A descriptor that was inherited through exec cannot have
// that flag, so the flag tells the two kinds apart.
int inherited(int number) noexcept { return ::fcntl(number, F_GETFD) == 0 ? number : closed_descriptor; }

std::error_code write_all(int descriptor, std::string_view bytes) noexcept {
    while (!bytes.empty()) {
        pollfd writable{descriptor, POLLOUT, 0};
        if (ssize_t const size = ::write(descriptor, bytes.data(), bytes.size()); size >= 0)
            bytes.remove_prefix(static_cast<std::size_t>(size));
        else if ((errno == EAGAIN || errno == EWOULDBLOCK) && ::poll(&writable, 1, -1) >= 0)
            continue;
        else if (errno != EINTR)
            return {errno, std::generic_category()};
    }
    return {};
}

int checked(int result) {
    if (result < 0)
        throw std::system_error(errno, std::generic_category());
    return result;
}

owned_descriptor::~owned_descriptor() {
    if (number_ >= 0)
        ::close(number_);
}

} // namespace cli

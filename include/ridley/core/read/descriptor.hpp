#pragma once

// Reads and seeks in an open file, on POSIX systems and on Windows.

#include <ridley/core/read/source.hpp>

#include <filesystem>

#include <fcntl.h>
#ifdef _WIN32
#include <io.h>
#else
#include <poll.h>
#include <unistd.h>
#endif

namespace ridley::detail {

/// An open file descriptor. Unlike `fread`, its `read` returns the bytes that a pipe has now, and does not wait for
/// the buffer to fill.
class descriptor {
public:
    explicit descriptor(int borrowed) noexcept : number_(borrowed), owned_(false) {}

    explicit descriptor(std::filesystem::path const& path) {
#ifdef _WIN32
        number_ = ::_wopen(path.c_str(), _O_RDONLY | _O_BINARY);
#elif defined(__GLIBC__)
        // On a 32-bit target, `open64` and `lseek64` support files over 2 GiB even without _FILE_OFFSET_BITS=64.
        number_ = ::open64(path.c_str(), O_RDONLY | O_CLOEXEC);
#else
        number_ = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
#endif
        if (number_ < 0)
            fail("cannot open: ");
    }

    descriptor(descriptor const&) = delete;
    descriptor& operator=(descriptor const&) = delete;

    ~descriptor() {
        if (owned_)
            ::close(number_);
    }

    int number() const noexcept { return number_; }

    std::size_t read(std::span<char> buffer) const {
        for (;;) {
            auto const size = ::read(number_, buffer.data(),
                                     static_cast<unsigned>(std::min<std::size_t>(buffer.size(), 1U << 30)));
            if (size >= 0)
                return static_cast<std::size_t>(size);
#ifndef _WIN32
            // Another process that shares the pipe may have made it non-blocking. Changing that flag would affect
            // the other process, so this code waits with `poll`.
            pollfd readable{number_, POLLIN, 0};
            if ((errno == EAGAIN || errno == EWOULDBLOCK) && ::poll(&readable, 1, -1) >= 0)
                continue;
#endif
            if (errno != EINTR)
                fail("cannot read: ");
        }
    }

    std::uint64_t seek(std::uint64_t offset, int whence = SEEK_SET) const {
#ifdef _WIN32
        auto const reached = ::_lseeki64(number_, static_cast<std::int64_t>(offset), whence);
#elif defined(__GLIBC__)
        auto const reached = ::lseek64(number_, static_cast<off64_t>(offset), whence);
#else
        auto const reached = ::lseek(number_, static_cast<off_t>(offset), whence);
#endif
        if (reached < 0)
            fail("cannot read a byte range: ");
        return static_cast<std::uint64_t>(reached);
    }

    /// Returns the size of the file. As a side effect, the file position moves to the end.
    std::uint64_t size() const { return seek(0, SEEK_END); }

private:
    [[noreturn]] static void fail(char const* action) {
        throw_exception<read_error>(action + std::generic_category().message(errno));
    }

    int number_ = -1;
    bool owned_ = true;
};

} // namespace ridley::detail

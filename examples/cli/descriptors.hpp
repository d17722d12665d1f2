#pragma once

// Provides helpers for file descriptors: recognising inherited ones, writing to them, and closing them.

#include <string_view>
#include <system_error>
#include <utility>

namespace cli {

/// This value stands for a descriptor that is not open. Every system call on it fails with EBADF.
inline constexpr int closed_descriptor = -1;

/// Opens /dev/null in place of each of the descriptors 0, 1 and 2 that is closed. Otherwise the next file that the
/// tool opens would get that number, and would be mistaken for a standard stream.
void reserve_standard_descriptors();

/// Returns `number` if that descriptor was open when the tool started, and `closed_descriptor` otherwise.
int inherited(int number) noexcept;

/// Writes all of the bytes. If the descriptor is non-blocking and full, this waits until it is writable.
std::error_code write_all(int descriptor, std::string_view bytes) noexcept;

/// Returns the result of a system call, or throws std::system_error with `errno` if the result is negative.
int checked(int result);

/// Owns a descriptor that the tool has opened, and closes it in the destructor.
class owned_descriptor {
public:
    explicit owned_descriptor(int number = closed_descriptor) noexcept : number_(number) {}
    owned_descriptor(owned_descriptor&& other) noexcept : number_(other.release()) {}
    owned_descriptor& operator=(owned_descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~owned_descriptor();

    int number() const noexcept { return number_; }
    int release() noexcept { return std::exchange(number_, closed_descriptor); }

private:
    int number_;
};

} // namespace cli

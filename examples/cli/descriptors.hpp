#pragma once

// File descriptors: telling those that the tool was given from its own, and writing to them.

#include <string_view>
#include <system_error>
#include <utility>

namespace cli {

/// Stands for a descriptor that is not open. Every use of it fails, as that of the closed one would.
inline constexpr int closed_descriptor = -1;

/// Fills those of 0, 1 and 2 that are closed, so that no file is opened under their numbers.
void reserve_standard_descriptors();

/// The number itself if the tool was started with it open, or else `closed_descriptor`.
int inherited(int number) noexcept;

/// Writes all of the bytes, waiting for room if the descriptor is non-blocking.
std::error_code write_all(int descriptor, std::string_view bytes) noexcept;

/// Passes on the result of a system call, or throws std::system_error if it is negative.
int checked(int result);

/// A descriptor that the tool has opened, and closes.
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

#pragma once

// How far the reading has come, as a line of text.

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

namespace cli {

/// The share done goes by the bytes as they are stored, since no other size is known beforehand.
struct progress {
    std::optional<std::uint64_t> raw_total; // None if any input is a pipe or the like.
    std::uint64_t raw_bytes_in_earlier_files = 0;
    std::uint64_t raw_bytes_in_this_file = 0;
    std::uint64_t text_bytes = 0;

    /// The time must not be zero.
    std::string line(std::uint64_t quads, std::chrono::microseconds elapsed) const;
};

} // namespace cli

#pragma once

// Formats the progress of a run as one line of text.

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

namespace cli {

/// The percentage is calculated from raw bytes, which are the bytes before decompression, because the decompressed
/// size is not known in advance.
struct progress {
    std::optional<std::uint64_t> raw_total; // This is empty if the size of any input is unknown, as for a pipe.
    std::uint64_t raw_bytes_in_earlier_files = 0;
    std::uint64_t raw_bytes_in_this_file = 0;
    std::uint64_t text_bytes = 0;

    /// Returns the text of the progress line. `elapsed` must not be zero.
    std::string line(std::uint64_t quads, std::chrono::microseconds elapsed) const;
};

} // namespace cli

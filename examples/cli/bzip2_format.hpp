#pragma once

// The frame of a bzip2 stream: a signature and a level, blocks, and an end. A block and the end each open with a
// mark and a checksum. They follow one another at any bit, and nothing says how long a block is.

#include <cstdint>
#include <string_view>

namespace cli::bzip2_format {

inline constexpr std::string_view signature = "BZh";
inline constexpr unsigned header_bytes = 4;

inline constexpr std::uint64_t block_magic = 0x314159265359;
inline constexpr std::uint64_t end_magic = 0x177245385090;
inline constexpr unsigned magic_bytes = 6;
inline constexpr unsigned magic_bits = magic_bytes * 8;
inline constexpr unsigned checksum_bits = 32;

/// The level limits the size of the stream's blocks.
constexpr bool is_level(char digit) noexcept { return digit >= '1' && digit <= '9'; }

} // namespace cli::bzip2_format

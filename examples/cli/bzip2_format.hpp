#pragma once

// Defines the constants of the bzip2 container format. A stream consists of a signature, a level digit, any number
// of blocks, and an end marker. Each block and the end marker start with a 48-bit magic number and a checksum. They
// are not aligned to bytes, and the length of a block is not stored anywhere.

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

/// The level digit in a stream's header gives the maximum size of its blocks, in units of 100,000 bytes.
constexpr bool is_level(char digit) noexcept { return digit >= '1' && digit <= '9'; }

} // namespace cli::bzip2_format

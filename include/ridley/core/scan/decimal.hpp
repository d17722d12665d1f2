#pragma once

// Formats an unsigned integer in decimal. It converts eight digits at a time, without a branch for each digit.

#include <ridley/core/scan/byte_operations.hpp>

namespace ridley::detail {

/// The number of bytes that must be writable at the `out` argument of `write_decimal`.
inline constexpr std::size_t room_for_decimal = 20;

/// Returns the eight decimal digits of a value below 100,000,000, one digit in each byte, with the most significant
/// digit in the lowest byte. The value is split into two groups of four digits, then into pairs, then into single
/// digits. The last two steps divide all groups at once, by 100 or by 10, with one multiplication.
RIDLEY_INLINE std::uint64_t eight_digits(std::uint32_t value) noexcept {
    std::uint64_t const fours = value / 10000 | std::uint64_t{value % 10000} << 32;
    std::uint64_t const hundreds = fours * 10486 >> 20 & 0x0000007F0000007F;
    std::uint64_t const pairs = hundreds | (fours - 100 * hundreds) << 16;
    std::uint64_t const tens = pairs * 103 >> 10 & 0x000F000F000F000F;
    return tens | (pairs - 10 * tens) << 8;
}

/// Writes `value` in decimal at `out` and returns the end of the digits. It may overwrite bytes after that end, up
/// to `room_for_decimal` bytes from `out`.
RIDLEY_NOINLINE inline char* write_decimal(std::uint64_t value, char* out) noexcept {
    constexpr std::uint32_t hundred_million = 100'000'000;
    constexpr std::uint64_t zeros = 0x3030303030303030;
    bool const is_long = value >= hundred_million;
    if (is_long) [[unlikely]] {
        out = write_decimal(value / hundred_million, out);
        value %= hundred_million;
    }
    std::uint64_t const all = eight_digits(static_cast<std::uint32_t>(value));
    std::size_t const leading_zeros = is_long ? 0 : lowest_bit(all | std::uint64_t{1} << 56) / 8;
    store((all | zeros) >> 8 * leading_zeros, out);
    return out + 8 - leading_zeros;
}

} // namespace ridley::detail

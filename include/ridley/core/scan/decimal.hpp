#pragma once

// Writes a number in decimal, eight digits at a time and with no branch on how many it has.

#include <ridley/core/scan/byte_operations.hpp>

namespace ridley::detail {

/// What `write_decimal` may write to.
inline constexpr std::size_t room_for_decimal = 20;

/// The digits of a value below 100,000,000, one in each byte and the first in the lowest. Each step halves all the
/// groups at once, dividing by 100 or by 10 with a multiplication.
RIDLEY_INLINE std::uint64_t eight_digits(std::uint32_t value) noexcept {
    std::uint64_t const fours = value / 10000 | std::uint64_t{value % 10000} << 32;
    std::uint64_t const hundreds = fours * 10486 >> 20 & 0x0000007F0000007F;
    std::uint64_t const pairs = hundreds | (fours - 100 * hundreds) << 16;
    std::uint64_t const tens = pairs * 103 >> 10 & 0x000F000F000F000F;
    return tens | (pairs - 10 * tens) << 8;
}

/// Returns the end of the digits.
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

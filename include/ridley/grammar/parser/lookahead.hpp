#pragma once

// Describes at compile time how a parser can start: its possible first bytes, and the words that an error message
// uses for it.

#include <ridley/core/diagnostic/failure_tracker.hpp>

#include <bit>
#include <string_view>

namespace ridley::detail {

/// A set of small numbers for use at compile time. The numbers are byte values or indices of productions.
struct bit_set {
    static constexpr std::size_t capacity = 320;
    // This is a C array, since each access to a std::array is a function call that slows constant evaluation.
    std::uint64_t words[capacity / 64]{};

    constexpr bool has(std::size_t n) const noexcept { return (words[n / 64] >> n % 64 & 1) != 0; }
    constexpr void add(std::size_t n) noexcept { words[n / 64] |= std::uint64_t{1} << n % 64; }

    constexpr void add(bit_set const& other) noexcept {
        for (std::size_t i = 0; i < capacity / 64; ++i)
            words[i] |= other.words[i];
    }

    constexpr bool meets(bit_set const& other) const noexcept {
        for (std::size_t i = 0; i < capacity / 64; ++i)
            if ((words[i] & other.words[i]) != 0)
                return true;
        return false;
    }

    /// Returns a word in which bit i is set if `n + i` is a member. `n` must be less than 256.
    constexpr std::uint64_t word_from(std::size_t n) const noexcept {
        return words[n / 64] >> n % 64 | words[n / 64 + 1] << 1 << (63 - n % 64);
    }

    /// Returns the smallest member that is at least `n`, or `capacity` if there is none.
    constexpr std::size_t next(std::size_t n) const noexcept {
        for (; n < capacity; n += 64 - n % 64)
            if (std::uint64_t const rest = words[n / 64] >> n % 64)
                return n + static_cast<std::size_t>(std::countr_zero(rest));
        return capacity;
    }
};

/// Describes how a parser can start. It is computed from the dialect's table. `bytes` lets a choice skip the
/// alternatives that cannot match the next byte, and `expected` is used in error messages.
struct lookahead {
    bit_set bytes{};
    expectation expected{};
    bool unknown = false;    // The first byte is not known, as for a stock X3 parser, so any byte must be tried.
    bool nullable = false;   // The parser can match empty text.
    bool infallible = false; // The parser never fails.

    constexpr bool always_viable() const noexcept { return unknown || nullable; }

    constexpr lookahead& add(std::string_view some) noexcept {
        for (char const c : some)
            bytes.add(byte(c));
        return *this;
    }

    constexpr lookahead& add(unsigned first, unsigned last) noexcept {
        for (; first <= last; ++first)
            bytes.add(first);
        return *this;
    }

    constexpr void add(lookahead const& other) noexcept {
        bytes.add(other.bytes);
        expected.add(other.expected);
        unknown = unknown || other.unknown;
    }
};

} // namespace ridley::detail

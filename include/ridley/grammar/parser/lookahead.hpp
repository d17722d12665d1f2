#pragma once

// What is known of a parser at compile time: the bytes that it can start with, and words for it.

#include <ridley/core/diagnostic/failure_tracker.hpp>

#include <bit>
#include <string_view>

namespace ridley::detail {

/// A small set of numbers, for compile time: bytes, or the indices of productions.
struct bit_set {
    static constexpr std::size_t capacity = 320;
    std::uint64_t words[capacity / 64]{}; // std::array would cost the compiler a call for each use.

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

    /// The least member from `n` on, or `capacity`.
    constexpr std::size_t next(std::size_t n) const noexcept {
        for (; n < capacity; n += 64 - n % 64)
            if (std::uint64_t const rest = words[n / 64] >> n % 64)
                return n + static_cast<std::size_t>(std::countr_zero(rest));
        return capacity;
    }
};

/// How a parser can begin. Derived from the table, it drives both first-byte dispatch and error messages.
struct lookahead {
    bit_set bytes{};
    expectation expected{};
    bool unknown = false;    // Any byte may do: a stock parser.
    bool nullable = false;   // It may match nothing.
    bool infallible = false; // It always matches.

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

#pragma once

// Describes sets of bytes as types, called byte classes, and defines the classes of the bytes that end each kind of
// token.

#include <ridley/core/scan/config.hpp>

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>

namespace ridley::detail {

constexpr unsigned char byte(char c) noexcept { return static_cast<unsigned char>(c); }

constexpr std::size_t distance(char const* first, char const* last) noexcept {
    return static_cast<std::size_t>(last - first);
}

/// Returns the index of the lowest set bit of `word`, which must not be zero.
RIDLEY_INLINE std::size_t lowest_bit(std::uint64_t word) noexcept {
#ifdef RIDLEY_HAS_WIDE_VECTORS
    // The parser cannot start on the next token until it has this result, so every cycle counts. With
    // std::countr_zero, GCC adds an instruction to widen the int, and clang leaves out the `rep` prefix. That
    // prefix makes newer processors run `bsf` as the faster `tzcnt`.
    asm("rep bsf %0, %0" : "+r"(word) : : "cc");
    return word;
#else
    return static_cast<unsigned>(std::countr_zero(word));
#endif
}

/// The range of the bytes b for which First <= (b | Fold) <= Last. `Fold` is zero or a single bit that the test
/// ignores, so that one comparison covers two ranges. For example, `bytes<'a', 'z', 0x20>` matches the letters of
/// both cases.
template <int First, int Last = First, int Fold = 0>
struct bytes {
    static constexpr int first = First;
    static constexpr int last = Last;
    static constexpr int fold = Fold;
    static constexpr bool holds(int b) noexcept { return (b | Fold) >= First && (b | Fold) <= Last; }

    static constexpr void set_in(bool* table, bool value) noexcept {
        static_assert((Fold & (Fold - 1)) == 0, "a fold is one bit");
        for (int b = First; b <= Last; ++b)
            if ((b & Fold) == Fold)
                table[b] = table[b ^ Fold] = value;
    }
};

/// A byte class: the union of `Ranges`, or every other byte if `Inverted` is true. Each instruction set derives its
/// own vector test from the template arguments, and scalar code uses `contains`.
template <bool Inverted, class... Ranges>
struct basic_class {
    // This table is computed at compile time, which is slow. The code therefore visits only the bytes of each
    // range, and does not test all 256 bytes against every range.
    static constexpr std::array<bool, 256> table = [] {
        std::array<bool, 256> members{};
        bool* const member = members.data();
        for (int b = 0; Inverted && b < 256; ++b)
            member[b] = true;
        (Ranges::set_in(member, !Inverted), ...);
        return members;
    }();

    static constexpr bool contains(char c) noexcept { return table[byte(c)]; }
};

template <class... Ranges>
using any_of = basic_class<false, Ranges...>;
template <class... Ranges>
using none_of = basic_class<true, Ranges...>;

template <class T>
concept byte_class = std::same_as<decltype(T::contains('x')), bool>;

/// A type that wraps one vector instruction set, such as SSE2. `T::mask(at, Class{})` reads `T::width` bytes and
/// returns a word in which bit n is set if `at[n]` belongs to the byte class.
template <class T>
concept instruction_set = std::same_as<decltype(T::mask("", any_of<bytes<0>>{})), std::uint64_t> && T::width >= 32;

using letters = bytes<'a', 'z', 0x20>;
using digits = bytes<'0', '9'>;
using high_bytes = bytes<0x80, 0xFF>;

/// The bytes that the IRIREF production forbids inside an IRI, plus the ranges in `More`. With the fold bit 2, the
/// range for '>' also matches '<', and the range for '^' also matches the backslash.
template <class... More>
using iri_stop_or =
    any_of<bytes<0, ' '>, bytes<'"'>, bytes<'>', '>', 2>, bytes<'^', '^', 2>, bytes<'`'>, bytes<'{', '}'>, More...>;
using iri_stop = iri_stop_or<>;

template <char Quote>
using string_stop = any_of<bytes<Quote>, bytes<'\\'>, bytes<0, 0x1F>>;
template <char Quote>
using long_string_stop = any_of<bytes<Quote>, bytes<'\\'>>;

using name_stop = none_of<letters, digits, bytes<'_'>, bytes<'-'>>;
using line_end = any_of<bytes<'\n'>, bytes<'\r'>>;
using not_space = none_of<bytes<' '>, bytes<'\t', '\n'>, bytes<'\r'>>;
using not_blank = none_of<bytes<' '>, bytes<'\t'>>;
using not_ascii = any_of<high_bytes>;
using continuation = any_of<bytes<0x80, 0xBF>>;

} // namespace ridley::detail

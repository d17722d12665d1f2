#pragma once

// Sets of bytes as types, and the sets that end each kind of token.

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

/// The index of the lowest bit of a word that has one.
RIDLEY_INLINE std::size_t lowest_bit(std::uint64_t word) noexcept {
#ifdef RIDLEY_HAS_WIDE_VECTORS
    // This lies between each token and the next. GCC would add a step to widen an int, and clang would leave out
    // the prefix that makes it tzcnt where there is one.
    asm("rep bsf %0, %0" : "+r"(word) : : "cc");
    return word;
#else
    return static_cast<unsigned>(std::countr_zero(word));
#endif
}

/// The bytes b with First <= (b | Fold) <= Last. Folding tests two ranges for the price of one.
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

/// A set of bytes as data, from which each instruction set derives its own test.
template <bool Inverted, class... Ranges>
struct basic_class {
    // The compiler has to interpret this, so it visits only the bytes of the ranges.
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

/// An instruction set: it tells which of `width` bytes belong to a class, one bit each.
template <class T>
concept instruction_set = std::same_as<decltype(T::mask("", any_of<bytes<0>>{})), std::uint64_t> && T::width >= 32;

using letters = bytes<'a', 'z', 0x20>;
using digits = bytes<'0', '9'>;
using high_bytes = bytes<0x80, 0xFF>;

/// What IRIREF excludes, and `More`. The folds pair '<' with '>' and '\' with '^'.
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

#pragma once

// The vector loops, called kernels, that search, count and validate text. Each kernel works on bit masks, so the
// same code runs on every instruction set. No kernel reads outside the range [first, last).

#include <ridley/core/scan/byte_operations.hpp>
#include <ridley/core/scan/unicode.hpp>

#include <bit>

namespace ridley::detail {
inline namespace RIDLEY_TARGET {

/// Finds the first byte that belongs to the byte class. It returns `last` if there is no such byte.
template <byte_class Class>
struct find_kernel {
    template <instruction_set Isa>
    RIDLEY_INLINE static char const* run(char const* first, char const* last) noexcept {
        for (; last - first >= Isa::width; first += Isa::width)
            if (std::uint64_t const hits = Isa::mask(first, Class{}))
                return first + lowest_bit(hits);
        while (first != last && !Class::contains(*first))
            ++first;
        return first;
    }
};

/// Counts the bytes that belong to the byte class.
template <byte_class Class>
struct count_kernel {
    template <instruction_set Isa>
    RIDLEY_INLINE static std::size_t run(char const* first, char const* last) noexcept {
        std::size_t total = 0;
        for (; last - first >= Isa::width; first += Isa::width)
            total += static_cast<std::size_t>(std::popcount(Isa::mask(first, Class{})));
        for (; first != last; ++first)
            total += std::size_t{Class::contains(*first)};
        return total;
    }
};

/// Counts line ends. LF, CRLF and a lone CR each count as one line end.
struct line_kernel {
    template <instruction_set Isa>
    RIDLEY_INLINE static std::size_t run(char const* first, char const* last) noexcept {
        std::size_t total = 0;
        std::uint64_t after_return = 0;
        for (; last - first >= Isa::width; first += Isa::width) {
            std::uint64_t const returns = Isa::mask(first, any_of<bytes<'\r'>>{});
            std::uint64_t const feeds = Isa::mask(first, any_of<bytes<'\n'>>{});
            total += static_cast<std::size_t>(std::popcount(returns | (feeds & ~(returns << 1 | after_return))));
            after_return = returns >> (Isa::width - 1);
        }
        for (; first != last; ++first) {
            total += std::size_t{*first == '\r' || (*first == '\n' && after_return == 0)};
            after_return = std::uint64_t{*first == '\r'};
        }
        return total;
    }
};

/// Finds the start of the first byte sequence that is invalid or incomplete UTF-8. It returns `last` if all the
/// text is valid.
struct utf8_kernel {
    template <instruction_set Isa>
    RIDLEY_INLINE static char const* run(char const* first, char const* last) noexcept {
        char const* at = first;
        // Marks the first bytes of the next block that must be continuation bytes, because a character began at the
        // end of the previous block.
        std::uint64_t expected_tails = 0;
        for (; last - at > Isa::width; at += Isa::width) {
            while (expected_tails == 0 && last - at > 3 * Isa::width &&
                   (Isa::mask(at, not_ascii{}) | Isa::mask(at + Isa::width, not_ascii{})) == 0)
                at += 2 * Isa::width;
            std::uint64_t const high = Isa::mask(at, not_ascii{});
            if ((high | expected_tails) != 0 && !block_is_valid<Isa>(at, high, expected_tails))
                break;
        }
        if (last - at <= Isa::width && last - first >= Isa::width &&
            (expected_tails | Isa::mask(last - Isa::width, not_ascii{})) == 0)
            return last;
        if (expected_tails != 0)
            while (continuation::contains(*--at)) {
            }
        return check_rest(at, last);
    }

private:
    /// Finishes the search without vectors. All instruction sets share one copy of this function.
    RIDLEY_NOINLINE static char const* check_rest(char const* at, char const* last) noexcept {
        while (last - at >= 8 && (load(at) & 0x8080808080808080) == 0)
            at += 8;
        while (at != last) {
            std::size_t const size = byte(*at) < 0x80 ? 1 : decode_utf8(at, last).size;
            if (size == 0)
                break;
            at += size;
        }
        return at;
    }

    template <instruction_set Isa, int First, int Last = First>
    RIDLEY_INLINE static std::uint64_t range_mask(char const* at) noexcept {
        return Isa::mask(at, any_of<bytes<First, Last>>{});
    }

    template <instruction_set Isa>
    RIDLEY_INLINE static bool block_is_valid(char const* at, std::uint64_t high,
                                             std::uint64_t& expected_tails) noexcept {
        constexpr std::uint64_t in_block = ~std::uint64_t{0} >> (64 - Isa::width);
        std::uint64_t const leads = range_mask<Isa, 0xC2, 0xF4>(at);
        std::uint64_t const long_leads = range_mask<Isa, 0xE0, 0xFF>(at);
        std::uint64_t const longest_leads = range_mask<Isa, 0xF0, 0xFF>(at);
        std::uint64_t const tails = range_mask<Isa, 0x80, 0xBF>(at);
        std::uint64_t wrong = high ^ (leads | tails);
        wrong |= tails ^ ((expected_tails | leads << 1 | long_leads << 2 | longest_leads << 3) & in_block);
        // The lead bytes E0, ED, F0 and F4 allow only part of the usual range for their second byte. This excludes
        // overlong forms, surrogates and values above U+10FFFF.
        std::uint64_t const from_a0 = range_mask<Isa, 0xA0, 0xFF>(at + 1);
        wrong |= (range_mask<Isa, 0xE0>(at) & ~from_a0) | (range_mask<Isa, 0xED>(at) & from_a0);
        if (longest_leads != 0) {
            std::uint64_t const from_90 = range_mask<Isa, 0x90, 0xFF>(at + 1);
            wrong |= (range_mask<Isa, 0xF0>(at) & ~from_90) | (range_mask<Isa, 0xF4>(at) & from_90);
        }
        if (wrong != 0)
            return false;
        expected_tails =
            leads >> (Isa::width - 1) | long_leads >> (Isa::width - 2) | longest_leads >> (Isa::width - 3);
        return true;
    }
};

} // namespace RIDLEY_TARGET
} // namespace ridley::detail

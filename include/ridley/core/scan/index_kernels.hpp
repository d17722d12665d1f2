#pragma once

// The vector loops that fill the `stop_index`. They write one bit for each byte of text.

#include <ridley/core/scan/byte_operations.hpp>

#include <type_traits>
#include <utility>

namespace ridley::detail {
inline namespace RIDLEY_TARGET {

/// Tests a block of 64 bytes. Bit n of the result is set if `at[n]` belongs to the byte class.
template <instruction_set Isa, byte_class Class>
RIDLEY_INLINE std::uint64_t block_mask(char const* at) noexcept {
    if constexpr (Isa::width == 64)
        return Isa::mask(at, Class{});
    else
        return Isa::mask(at, Class{}) | Isa::mask(at + 32, Class{}) << 32;
}

/// Writes one bitmap for each byte class, in which a set bit marks a byte of that class. The size of the text must
/// be a multiple of 64. The bitmaps are little-endian, and start `Stride` words apart in `out`. The loop also
/// prefetches the text `prefetch_distance` bytes further on, so that this text reaches the cache while the grammar
/// runs.
template <std::size_t Stride, byte_class... Classes>
struct index_kernel {
    template <instruction_set Isa>
    RIDLEY_INLINE static void run(char const* at, char const* last, std::uint64_t* out,
                                  std::size_t prefetch_distance) noexcept {
        using word = std::conditional_t<Isa::width == 64, std::uint64_t, std::uint32_t>;
        for (char* bits = reinterpret_cast<char*>(out); at != last; at += Isa::width, bits += sizeof(word)) {
            __builtin_prefetch(at + prefetch_distance);
            std::array<word, sizeof...(Classes)> const masks{static_cast<word>(Isa::mask(at, Classes{}))...};
            [&]<std::size_t... Row>(std::index_sequence<Row...>) {
                (store(masks[Row], bits + Row * Stride * sizeof *out), ...);
            }
            (std::index_sequence_for<Classes...>{});
        }
    }
};

/// Updates the bitmap of the bytes that end a name, for whole 64-byte blocks of valid UTF-8. It clears the bits of
/// characters that can continue a name: the letters and ideographs of all scripts, and a '.' that is followed by
/// another name character. If a byte cannot be classified within its own block, its bit stays set.
struct wider_names_kernel {
    template <instruction_set Isa>
    RIDLEY_INLINE static void run(char const* at, char const* last, std::uint64_t* stops) noexcept {
        for (; last - at >= 64; at += 64, ++stops) {
            if (std::uint64_t const high = block_mask<Isa, not_ascii>(at); high != 0) {
                using uncertain_lead_bytes = any_of<bytes<0xE2, 0xE2, 0x20>, bytes<0xCC, 0xCD>, bytes<0xEE, 0xFF>>;
                *stops = (*stops & ~high) | block_mask<Isa, uncertain_lead_bytes>(at) |
                         pairs<Isa, 0xC3, bytes<0xB7, 0xB7, 0x20>>(at) | // U+00D7 and U+00F7
                         pairs<Isa, 0xE3, bytes<0x80>>(at);              // U+3000
            }
            *stops &= ~(block_mask<Isa, any_of<bytes<'.'>>>(at) & ~*stops >> 1);
        }
    }

private:
    /// Marks each `Lead` byte that is followed by a byte in the range `Next`, or that is the last byte of the
    /// block.
    template <instruction_set Isa, int Lead, class Next>
    RIDLEY_INLINE static std::uint64_t pairs(char const* at) noexcept {
        return block_mask<Isa, any_of<bytes<Lead>>>(at) & ~(~block_mask<Isa, any_of<Next>>(at) >> 1);
    }
};

} // namespace RIDLEY_TARGET
} // namespace ridley::detail

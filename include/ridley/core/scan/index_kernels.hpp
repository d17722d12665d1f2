#pragma once

// The kernels that fill the stop index, with one word for each 64 bytes.

#include <ridley/core/scan/byte_class.hpp>

#include <utility>

namespace ridley::detail {
inline namespace RIDLEY_TARGET {

template <instruction_set Isa, byte_class Class>
RIDLEY_INLINE std::uint64_t block_mask(char const* at) noexcept {
    if constexpr (Isa::width == 64)
        return Isa::mask(at, Class{});
    else
        return Isa::mask(at, Class{}) | Isa::mask(at + 32, Class{}) << 32;
}

/// Marks, for each class, its bytes in whole blocks. The marks of a class are `Stride` words apart. It also asks
/// for the text that lies `prefetch_distance` bytes on, which then arrives while the grammar runs.
template <std::size_t Stride, byte_class... Classes>
struct index_kernel {
    template <instruction_set Isa>
    RIDLEY_INLINE static void run(char const* at, char const* last, std::uint64_t* out,
                                  std::size_t prefetch_distance) noexcept {
        for (; at != last; at += 64, ++out) {
            __builtin_prefetch(at + prefetch_distance);
            std::array<std::uint64_t, sizeof...(Classes)> const masks{block_mask<Isa, Classes>(at)...};
            [&]<std::size_t... Row>(std::index_sequence<Row...>) { ((out[Row * Stride] = masks[Row]), ...); }
            (std::index_sequence_for<Classes...>{});
        }
    }
};

/// Clears, in whole blocks of UTF-8, the stops that a name runs on over: the letters and ideographs of all scripts,
/// and a '.' before another character of the name. What cannot be told within a block stays a stop.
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
    template <instruction_set Isa, int Lead, class Next>
    RIDLEY_INLINE static std::uint64_t pairs(char const* at) noexcept {
        return block_mask<Isa, any_of<bytes<Lead>>>(at) & ~(~block_mask<Isa, any_of<Next>>(at) >> 1);
    }
};

} // namespace RIDLEY_TARGET
} // namespace ridley::detail

#pragma once

// Tests which of 32 bytes belong to a byte class, with the NEON instructions of ARM.

#include <ridley/core/scan/byte_class.hpp>

#ifdef RIDLEY_HAS_NEON
#include <arm_neon.h>

namespace ridley::detail {
inline namespace RIDLEY_TARGET {

struct neon {
    static constexpr std::ptrdiff_t width = 32;

    template <bool Inverted, class... Ranges>
    RIDLEY_INLINE static std::uint64_t mask(char const* at, basic_class<Inverted, Ranges...> /*members*/) noexcept {
        // NEON has no instruction that collects one bit from each lane. So each matching lane holds its own bit
        // value, and three pairwise additions sum each group of eight lanes into one byte.
        uint8x16_t sums = vpaddq_u8(half<Ranges...>(at), half<Ranges...>(at + 16));
        sums = vpaddq_u8(sums, sums);
        sums = vpaddq_u8(sums, sums);
        std::uint32_t const bits = vgetq_lane_u32(vreinterpretq_u32_u8(sums), 0);
        return Inverted ? ~bits : bits;
    }

private:
    RIDLEY_INLINE static uint8x16_t all(int value) noexcept { return vdupq_n_u8(static_cast<std::uint8_t>(value)); }

    template <class Range>
    RIDLEY_INLINE static uint8x16_t test(uint8x16_t v) noexcept {
        if constexpr (Range::fold != 0)
            v = vorrq_u8(v, all(Range::fold));
        if constexpr (Range::first == Range::last)
            return vceqq_u8(v, all(Range::first));
        else
            return vcleq_u8(vsubq_u8(v, all(Range::first)), all(Range::last - Range::first));
    }

    template <class... Ranges>
    RIDLEY_INLINE static uint8x16_t half(char const* at) noexcept {
        uint8x16_t const v = vld1q_u8(reinterpret_cast<std::uint8_t const*>(at));
        return vandq_u8((test<Ranges>(v) | ...), vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201)));
    }
};

} // namespace RIDLEY_TARGET
} // namespace ridley::detail
#endif

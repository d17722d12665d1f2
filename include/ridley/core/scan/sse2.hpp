#pragma once

// Tests which of 32 bytes belong to a byte class, with the SSE2 instructions of x86.

#include <ridley/core/scan/byte_class.hpp>

#ifdef RIDLEY_HAS_SSE2
#include <emmintrin.h>

namespace ridley::detail {
inline namespace RIDLEY_TARGET {

struct sse2 {
    static constexpr std::ptrdiff_t width = 32;

    template <bool Inverted, class... Ranges>
    RIDLEY_INLINE static std::uint64_t mask(char const* at, basic_class<Inverted, Ranges...> /*members*/) noexcept {
        std::uint32_t const bits = half<Ranges...>(at) | half<Ranges...>(at + 16) << 16;
        return Inverted ? ~bits : bits;
    }

private:
    RIDLEY_INLINE static __m128i all(int value) noexcept { return _mm_set1_epi8(static_cast<char>(value)); }

    template <class Range>
    RIDLEY_INLINE static __m128i test(__m128i v) noexcept {
        if constexpr (Range::fold != 0)
            v = _mm_or_si128(v, all(Range::fold));
        if constexpr (Range::first == Range::last)
            return _mm_cmpeq_epi8(v, all(Range::first));
        else if constexpr (Range::first == 0x80 && Range::last == 0xFF)
            return v;
        else // SSE2 compares only signed bytes, so shift the range to end at 127. One comparison is then enough.
            return _mm_cmpgt_epi8(_mm_add_epi8(v, all(127 - Range::last)), all(126 - Range::last + Range::first));
    }

    template <class... Ranges>
    RIDLEY_INLINE static std::uint32_t half(char const* at) noexcept {
        __m128i const v = _mm_loadu_si128(reinterpret_cast<__m128i const*>(at));
        return static_cast<std::uint32_t>(_mm_movemask_epi8((test<Ranges>(v) | ...)));
    }
};

} // namespace RIDLEY_TARGET
} // namespace ridley::detail
#endif

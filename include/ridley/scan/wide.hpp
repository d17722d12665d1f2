#pragma once

#include <ridley/scan/byte_class.hpp>

#ifdef RIDLEY_HAS_WIDE_VECTORS
#include <immintrin.h>

#define RIDLEY_AVX2 gnu::target("avx2,bmi,popcnt")
#define RIDLEY_AVX512 gnu::target("avx512bw,avx2,bmi,popcnt")

namespace ridley::detail {
inline namespace RIDLEY_TARGET {

/// Compiled without any flag, and called only where the processor has the instructions.
struct avx2 {
    static constexpr std::ptrdiff_t width = 64;

    static bool available() noexcept {
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("popcnt");
    }

    template <bool Inverted, class... Ranges>
    [[RIDLEY_AVX2]] static std::uint64_t mask(char const* at, basic_class<Inverted, Ranges...> /*members*/) noexcept {
        std::uint64_t const bits = half<Ranges...>(at) | half<Ranges...>(at + 32) << 32;
        return Inverted ? ~bits : bits;
    }

    template <class Kernel>
    [[RIDLEY_AVX2, gnu::flatten]] static auto run(char const* first, char const* last) noexcept {
        return Kernel::template run<avx2>(first, last);
    }

private:
    [[RIDLEY_AVX2]] static __m256i all(int value) noexcept { return _mm256_set1_epi8(static_cast<char>(value)); }

    template <class Range>
    [[RIDLEY_AVX2]] static __m256i test(__m256i v) noexcept {
        if constexpr (Range::fold != 0)
            v = _mm256_or_si256(v, all(Range::fold));
        if constexpr (Range::first == Range::last)
            return _mm256_cmpeq_epi8(v, all(Range::first));
        else if constexpr (Range::first == 0x80 && Range::last == 0xFF)
            return v;
        else
            return _mm256_cmpgt_epi8(_mm256_add_epi8(v, all(127 - Range::last)),
                                     all(126 - Range::last + Range::first));
    }

    template <class... Ranges>
    [[RIDLEY_AVX2]] static std::uint64_t half(char const* at) noexcept {
        __m256i const v = _mm256_loadu_si256(reinterpret_cast<__m256i const*>(at));
        return static_cast<std::uint32_t>(_mm256_movemask_epi8((test<Ranges>(v) | ...)));
    }
};

struct avx512 {
    static constexpr std::ptrdiff_t width = 64;

    // VBMI2 marks the generations that do not slow their clock for 512-bit integer work.
    static bool available() noexcept {
        return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi2");
    }

    template <bool Inverted, class... Ranges>
    [[RIDLEY_AVX512]] static std::uint64_t mask(char const* at,
                                                basic_class<Inverted, Ranges...> /*members*/) noexcept {
        __m512i const v = _mm512_loadu_si512(at);
        std::uint64_t const bits = (test<Ranges>(v) | ...);
        return Inverted ? ~bits : bits;
    }

    template <class Kernel>
    [[RIDLEY_AVX512, gnu::flatten]] static auto run(char const* first, char const* last) noexcept {
        return Kernel::template run<avx512>(first, last);
    }

private:
    [[RIDLEY_AVX512]] static __m512i all(int value) noexcept { return _mm512_set1_epi8(static_cast<char>(value)); }

    template <class Range>
    [[RIDLEY_AVX512]] static std::uint64_t test(__m512i v) noexcept {
        if constexpr (Range::fold != 0)
            v = _mm512_or_si512(v, all(Range::fold));
        if constexpr (Range::first == Range::last)
            return _mm512_cmpeq_epi8_mask(v, all(Range::first));
        else if constexpr (Range::last == 0xFF)
            return _mm512_cmpge_epu8_mask(v, all(Range::first));
        else
            return _mm512_cmple_epu8_mask(_mm512_sub_epi8(v, all(Range::first)), all(Range::last - Range::first));
    }
};

} // namespace RIDLEY_TARGET
} // namespace ridley::detail

#undef RIDLEY_AVX2
#undef RIDLEY_AVX512
#endif

#pragma once

#include <ridley/scan/byte_class.hpp>

#ifdef RIDLEY_HAS_WIDE_VECTORS
#include <cstring>

#define RIDLEY_AVX2 gnu::target("avx2,bmi,popcnt")
#define RIDLEY_AVX512 gnu::target("avx512bw,avx2,bmi,popcnt")

// These use the compilers' vector types: <immintrin.h> would add half a second to every user's build.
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
    using unsigned_lanes [[gnu::vector_size(32)]] = unsigned char;
    using signed_lanes [[gnu::vector_size(32)]] = signed char;
    using lanes [[gnu::vector_size(32)]] = char;

    template <class Range>
    [[RIDLEY_AVX2]] static signed_lanes test(unsigned_lanes v) noexcept {
        v |= std::uint8_t{Range::fold};
        if constexpr (Range::first == Range::last)
            return v == std::uint8_t{Range::first};
        else
            return reinterpret_cast<signed_lanes>(v + static_cast<std::uint8_t>(127 - Range::last)) >
                   std::int8_t{126 - Range::last + Range::first};
    }

    template <class... Ranges>
    [[RIDLEY_AVX2]] static std::uint64_t half(char const* at) noexcept {
        unsigned_lanes v;
        std::memcpy(&v, at, sizeof v);
        return static_cast<std::uint32_t>(__builtin_ia32_pmovmskb256(reinterpret_cast<lanes>((test<Ranges>(v) | ...))));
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
        unsigned_lanes v;
        std::memcpy(&v, at, sizeof v);
        std::uint64_t const bits = (test<Ranges>(v) | ...);
        return Inverted ? ~bits : bits;
    }

    template <class Kernel>
    [[RIDLEY_AVX512, gnu::flatten]] static auto run(char const* first, char const* last) noexcept {
        return Kernel::template run<avx512>(first, last);
    }

private:
    using unsigned_lanes [[gnu::vector_size(64)]] = unsigned char;
    using lanes [[gnu::vector_size(64)]] = char;

    enum comparison { equal = 0, at_most = 2, at_least = 5 };

    template <comparison How>
    [[RIDLEY_AVX512]] static std::uint64_t compare(unsigned_lanes v, std::uint8_t value) noexcept {
        return __builtin_ia32_ucmpb512_mask(reinterpret_cast<lanes>(v), reinterpret_cast<lanes>(unsigned_lanes{} + value),
                                            How, ~0ULL);
    }

    template <class Range>
    [[RIDLEY_AVX512]] static std::uint64_t test(unsigned_lanes v) noexcept {
        v |= std::uint8_t{Range::fold};
        if constexpr (Range::first == Range::last)
            return compare<equal>(v, Range::first);
        else if constexpr (Range::last == 0xFF)
            return compare<at_least>(v, Range::first);
        else
            return compare<at_most>(v - std::uint8_t{Range::first}, Range::last - Range::first);
    }
};

} // namespace RIDLEY_TARGET
} // namespace ridley::detail

#undef RIDLEY_AVX2
#undef RIDLEY_AVX512
#endif

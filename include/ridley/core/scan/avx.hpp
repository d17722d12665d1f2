#pragma once

// Tests which of 64 bytes belong to a byte class, with AVX2 or AVX-512. The code uses the compilers' built-in
// vector types, because including <immintrin.h> would add half a second to every user's build.

#include <ridley/core/scan/byte_class.hpp>

#ifdef RIDLEY_HAS_WIDE_VECTORS
#include <cstring>

#define RIDLEY_AVX2 gnu::target("avx2,bmi,popcnt")
#define RIDLEY_AVX512 gnu::target("avx512bw,avx2,bmi,popcnt")

namespace ridley::detail {
inline namespace RIDLEY_TARGET {

/// True if a byte class has more than two ranges, all within ASCII. For such a class, two table look-ups with a
/// shuffle instruction are faster than one comparison for each range.
template <class... Ranges>
inline constexpr bool uses_nibble_table = sizeof...(Ranges) > 2 && ((Ranges::last < 0x80) && ...);

/// The look-up table of a byte class, indexed by the low four bits of a byte. Bit h of entry l is set if the byte
/// 16 * h + l is in the class. The 16 entries are repeated four times, because the shuffle instruction works on
/// each group of 16 lanes separately.
template <class... Ranges>
inline constexpr std::array<std::uint8_t, 64> nibble_table = [] {
    std::array<std::uint8_t, 64> table{};
    std::uint8_t* const lanes = table.data();
    bool const* const member = any_of<Ranges...>::table.data();
    for (std::size_t b = 0; b < 0x80; ++b)
        for (std::size_t lane = b % 16; lane < 64 && member[b]; lane += 16)
            lanes[lane] |= static_cast<std::uint8_t>(1U << b / 16);
    return table;
}();

/// A look-up table that is indexed by the high four bits h of a byte. It gives 1 << h for an ASCII byte, and zero
/// for any other. The AND of that value and the byte's entry in `nibble_table` is not zero if the byte is in the
/// class.
inline constexpr std::array<std::uint8_t, 64> const& nibble_bits =
    nibble_table<bytes<0x00>, bytes<0x11>, bytes<0x22>, bytes<0x33>, bytes<0x44>, bytes<0x55>, bytes<0x66>,
                 bytes<0x77>>;

/// The AVX2 instruction set. Target attributes let this code compile without any -m flag, so it must be called only
/// if `available()` is true.
struct avx2 {
    static constexpr std::ptrdiff_t width = 64;

    static bool available() noexcept {
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("popcnt");
    }

    template <bool Inverted, class... Ranges>
    [[RIDLEY_AVX2]] static std::uint64_t mask(char const* at,
                                              basic_class<Inverted, Ranges...> /*members*/) noexcept {
        std::uint64_t const bits = half<Ranges...>(at) | half<Ranges...>(at + 32) << 32;
        return Inverted ? ~bits : bits;
    }

    template <class Kernel, class... More>
    [[RIDLEY_AVX2, gnu::flatten]] static auto run(char const* first, char const* last, More... more) noexcept {
        return Kernel::template run<avx2>(first, last, more...);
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
        else if constexpr (Range::first == 0x80 && Range::last == 0xFF)
            return reinterpret_cast<signed_lanes>(v);
        else
            return reinterpret_cast<signed_lanes>(v + static_cast<std::uint8_t>(127 - Range::last)) >
                   std::int8_t{126 - Range::last + Range::first};
    }

    [[RIDLEY_AVX2]] static lanes look_up(std::array<std::uint8_t, 64> const& table,
                                         unsigned_lanes nibbles) noexcept {
        lanes entries;
        std::memcpy(&entries, table.data(), sizeof entries);
        return __builtin_ia32_pshufb256(entries, reinterpret_cast<lanes>(nibbles));
    }

    template <class... Ranges>
    [[RIDLEY_AVX2]] static std::uint64_t half(char const* at) noexcept {
        unsigned_lanes v;
        std::memcpy(&v, at, sizeof v);
        if constexpr (uses_nibble_table<Ranges...>)
            return ~top_bits((look_up(nibble_table<Ranges...>, v) & look_up(nibble_bits, v >> 4)) == 0);
        else
            return top_bits((test<Ranges>(v) | ...));
    }

    [[RIDLEY_AVX2]] static std::uint32_t top_bits(signed_lanes v) noexcept {
        return static_cast<std::uint32_t>(__builtin_ia32_pmovmskb256(reinterpret_cast<lanes>(v)));
    }
};

struct avx512 {
    static constexpr std::ptrdiff_t width = 64;

    // The code does not use VBMI2. It tests for VBMI2 because the processors that have it do not lower their clock
    // speed when they run 512-bit integer instructions.
    static bool available() noexcept {
        return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi2");
    }

    template <bool Inverted, class... Ranges>
    [[RIDLEY_AVX512]] static std::uint64_t mask(char const* at,
                                                basic_class<Inverted, Ranges...> /*members*/) noexcept {
        unsigned_lanes v;
        std::memcpy(&v, at, sizeof v);
        if constexpr (uses_nibble_table<Ranges...>)
            return compare < Inverted
                       ? equal
                       : unequal > (look_up(nibble_table<Ranges...>, v) & look_up(nibble_bits, v >> 4), 0);
        else
            return Inverted ? ~(test<Ranges>(v) | ...) : (test<Ranges>(v) | ...);
    }

    template <class Kernel, class... More>
    [[RIDLEY_AVX512, gnu::flatten]] static auto run(char const* first, char const* last, More... more) noexcept {
        return Kernel::template run<avx512>(first, last, more...);
    }

private:
    using unsigned_lanes [[gnu::vector_size(64)]] = unsigned char;
    using lanes [[gnu::vector_size(64)]] = char;

    enum comparison { equal = 0, at_most = 2, unequal = 4, at_least = 5 };

    [[RIDLEY_AVX512]] static unsigned_lanes look_up(std::array<std::uint8_t, 64> const& table,
                                                    unsigned_lanes nibbles) noexcept {
        lanes entries;
        std::memcpy(&entries, table.data(), sizeof entries);
        auto const indices = reinterpret_cast<lanes>(nibbles);
#ifdef __clang__
        return reinterpret_cast<unsigned_lanes>(__builtin_ia32_pshufb512(entries, indices));
#else
        return reinterpret_cast<unsigned_lanes>(__builtin_ia32_pshufb512_mask(entries, indices, lanes{}, ~0ULL));
#endif
    }

    template <comparison How>
    [[RIDLEY_AVX512]] static std::uint64_t compare(unsigned_lanes v, std::uint8_t value) noexcept {
        return __builtin_ia32_ucmpb512_mask(reinterpret_cast<lanes>(v),
                                            reinterpret_cast<lanes>(unsigned_lanes{} + value), How, ~0ULL);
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

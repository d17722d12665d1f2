#pragma once

#include <ridley/scan/byte_class.hpp>

#include <bit>
#include <cstring>
#include <string_view>

// Short text handled eight bytes at a time: loading, hashing and copying.
namespace ridley::detail {

/// Reads bytes as a little-endian number, on any machine.
template <std::unsigned_integral Word = std::uint64_t>
RIDLEY_INLINE std::uint64_t load(char const* at) noexcept {
    Word word = 0;
    if constexpr (std::endian::native == std::endian::little)
        std::memcpy(&word, at, sizeof word);
    else
        for (std::size_t i = 0; i < sizeof word; ++i)
            word |= static_cast<Word>(Word{byte(at[i])} << 8 * i);
    return word;
}

/// Reads up to eight bytes, and none beyond them.
RIDLEY_INLINE std::uint64_t load_short(char const* at, std::size_t size) noexcept {
    if (size >= 4)
        return load<std::uint32_t>(at) | load<std::uint32_t>(at + size - 4) << 8 * (size - 4);
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < size; ++i)
        word |= std::uint64_t{byte(at[i])} << 8 * i;
    return word;
}

/// Folds the full product of two words, so that every bit of each reaches every bit of the result.
RIDLEY_INLINE std::uint64_t mix(std::uint64_t a, std::uint64_t b) noexcept {
    a ^= 0x9E3779B97F4A7C15; // The golden ratio and the root of two.
    b ^= 0x6A09E667F3BCC909;
#ifdef __SIZEOF_INT128__
    auto const product = static_cast<__uint128_t>(a) * b;
    return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
#else
    std::uint64_t const product = (a ^ a >> 32) * (b | 1) + b;
    return product ^ product >> 29;
#endif
}

/// Differs between runs where addresses are randomised, so that colliding input cannot be prepared.
inline std::uint64_t hash_seed() noexcept {
    static constexpr char anchor = 0;
    return reinterpret_cast<std::uintptr_t>(&anchor) * 0xBB67AE8584CAA73B;
}

RIDLEY_INLINE std::uint64_t hash_bytes(std::string_view text, std::uint64_t salt) noexcept {
    char const* at = text.data();
    std::size_t const size = text.size();
    std::uint64_t const seed = hash_seed();
    std::uint64_t hash = seed + salt + (std::uint64_t{size} << 40);
    if (size < 8)
        return mix(load_short(at, size) ^ seed, hash);
    char const* const last = at + size;
    if (size <= 16)
        return mix(load(at) ^ seed, load(last - 8) ^ hash);
    std::uint64_t other = ~hash;
    for (; last - at > 32; at += 32) {
        hash = mix(load(at) ^ seed, load(at + 8) ^ hash);
        other = mix(load(at + 16) ^ seed, load(at + 24) ^ other);
    }
    at = size < 32 ? at : last - 32;
    return mix(load(at) ^ seed, load(at + 8) ^ hash) + mix(load(last - 16) ^ seed, load(last - 8) ^ other);
}

/// Equality that looks at the end first, where IRIs and lexical forms tend to differ.
RIDLEY_INLINE bool same_bytes(std::string_view a, std::string_view b) noexcept {
    std::size_t const size = a.size();
    if (size != b.size() || size == 0 || a.data() == b.data())
        return size == b.size();
    if (size < 8)
        return load_short(a.data(), size) == load_short(b.data(), size);
    if (load(a.data() + size - 8) != load(b.data() + size - 8))
        return false;
    return size <= 16 ? load(a.data()) == load(b.data()) : std::memcmp(a.data(), b.data(), size - 8) == 0;
}

/// Copies at least `size` bytes: `Usual` of them, or if that is too few `Most`.
template <std::size_t Usual, std::size_t Most>
RIDLEY_INLINE void copy_blocks(char const* from, std::size_t size, char* out) noexcept {
    std::memcpy(out, from, Usual);
    if (size > Usual) [[unlikely]]
        std::memcpy(out + Usual, from + Usual, Most - Usual);
}

/// `memcpy` that allows the null pointer of an empty view. Returns the end of the copy.
RIDLEY_INLINE char* copy(std::string_view text, char* out) noexcept {
    if (!text.empty())
        std::memcpy(out, text.data(), text.size());
    return out + text.size();
}

} // namespace ridley::detail

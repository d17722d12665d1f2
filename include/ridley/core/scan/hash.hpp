#pragma once

// The seeded hash function that the library's hash tables and its `std::hash` specialisations use.

#include <ridley/core/scan/byte_operations.hpp>

namespace ridley::detail {

/// The seed of `std::hash`. A `std::hash` object has no state, and every shared library of a process must compute
/// the same value for the same term, so this seed is a constant. Our own tables store a `random_hash_seed()`
/// instead.
inline constexpr std::uint64_t fixed_hash_seed = 0xBB67AE8584CAA73B;

/// Computes the 128-bit product of two words and returns the XOR of its halves. Every bit of each factor can then
/// change every bit of the result. If either factor is zero, the result is zero.
RIDLEY_INLINE std::uint64_t folded_multiply(std::uint64_t a, std::uint64_t b) noexcept {
#ifdef __SIZEOF_INT128__
    auto const product = static_cast<__uint128_t>(a) * b;
    return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
#else
    constexpr std::uint64_t low = 0xFFFFFFFF;
    std::uint64_t const middle = (a >> 32) * (b & low) + ((a & low) * (b & low) >> 32);
    std::uint64_t const other_middle = (a & low) * (b >> 32) + (middle & low);
    return a * b ^ ((a >> 32) * (b >> 32) + (middle >> 32) + (other_middle >> 32));
#endif
}

/// Combines two words into one hash value. The two constants make the order of the arguments matter, and make zero
/// an ordinary argument. They are the fractional bits of the golden ratio and of the square root of two.
RIDLEY_INLINE std::uint64_t mix(std::uint64_t a, std::uint64_t b) noexcept {
    return folded_multiply(a ^ 0x9E3779B97F4A7C15, b ^ 0x6A09E667F3BCC909);
}

/// Hashes 16 to 64 bytes as four blocks of 16 bytes. The blocks overlap if the text is shorter than 64 bytes, which
/// avoids a branch on the size that the processor would often mispredict.
///
/// Both factors of each product are masked by a value that depends on the seed, and each block has a different
/// mask. Without the seed, an attacker can neither make a factor zero nor exchange two words unnoticed.
RIDLEY_INLINE std::uint64_t hash_four_blocks(char const* at, std::size_t size, std::uint64_t key,
                                             std::uint64_t seed) noexcept {
    auto const block = [=](std::size_t offset, std::uint64_t mask) {
        return folded_multiply(load(at + offset) ^ seed, load(at + offset + 8) ^ mask);
    };
    std::size_t const last = size - 16;
    return block(0, key) + block(std::min<std::size_t>(16, last), key + seed) +
           block(std::min<std::size_t>(32, last), key + 2 * seed) + block(last, key + 4 * seed);
}

/// Hashes more than 64 bytes. It keeps two independent running hashes, so that their multiplications can overlap.
RIDLEY_NOINLINE inline std::uint64_t hash_long(char const* at, std::size_t size, std::uint64_t key,
                                               std::uint64_t seed) noexcept {
    char const* const last = at + size - 64;
    std::uint64_t first = key;
    std::uint64_t second = key + 8 * seed;
    for (;; at += 128) {
        first = hash_four_blocks(std::min(at, last), 64, first, seed);
        second = hash_four_blocks(last - at > 64 ? at + 64 : last, 64, second, seed);
        if (last - at <= 64)
            return first + second;
    }
}

/// Hashes `text` together with `salt`, a number that stands for the rest of the key, such as the kind of a term.
/// `seed` is `fixed_hash_seed` or a result of `random_hash_seed()`. This is not a cryptographic hash.
RIDLEY_INLINE std::uint64_t hash_bytes(std::string_view text, std::uint64_t salt, std::uint64_t seed) noexcept {
    char const* const at = text.data();
    std::size_t const size = text.size();
    // The salt and the size are multiplied by the seed. If they were added to it, an attacker could cancel a change
    // in them by a change in the text.
    std::uint64_t const key = (salt + (std::uint64_t{size} << 32)) * std::rotl(seed, 32);
    if (size >= 16)
        return size <= 64 ? hash_four_blocks(at, size, key, seed) : hash_long(at, size, key, seed);
    return size < 8 ? folded_multiply(load_short(at, size) ^ seed, key)
                    : folded_multiply(load(at) ^ seed, load(at + size - 8) ^ key);
}

} // namespace ridley::detail

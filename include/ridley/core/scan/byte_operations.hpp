#pragma once

// Short text handled eight bytes at a time: loading, hashing and copying.

#include <ridley/core/scan/byte_class.hpp>

#include <algorithm>
#include <bit>
#include <cstring>
#include <string_view>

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

RIDLEY_INLINE void store(std::uint64_t word, char* out) noexcept {
    if constexpr (std::endian::native == std::endian::little)
        std::memcpy(out, &word, sizeof word);
    else
        for (std::size_t i = 0; i < sizeof word; ++i)
            out[i] = static_cast<char>(word >> 8 * i);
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

/// Compares 16 to 64 bytes, in the blocks of `hash_window`.
RIDLEY_INLINE bool same_four_blocks(char const* a, char const* b, std::size_t size) noexcept {
    using block [[gnu::vector_size(16)]] = std::uint64_t;
    block all{}; // Returning one would change the ABI where there are no vector registers.
    auto const compare = [a, b, &all](std::size_t offset) RIDLEY_INLINE_LAMBDA {
        block left;
        block right;
        std::memcpy(&left, a + offset, sizeof left);
        std::memcpy(&right, b + offset, sizeof right);
        all |= left ^ right;
    };
    std::size_t const last = size - 16;
    compare(0);
    compare(std::min<std::size_t>(16, last));
    compare(std::min<std::size_t>(32, last));
    compare(last);
    return (all[0] | all[1]) == 0;
}

/// Equality that is quick for the sizes of IRIs and short lexical forms.
RIDLEY_INLINE bool same_bytes(std::string_view a, std::string_view b) noexcept {
    std::size_t const size = a.size();
    if (size != b.size() || size == 0 || a.data() == b.data())
        return size == b.size();
    if (size >= 16)
        return size <= 64 ? same_four_blocks(a.data(), b.data(), size) : std::memcmp(a.data(), b.data(), size) == 0;
    if (size < 8)
        return load_short(a.data(), size) == load_short(b.data(), size);
    return load(a.data()) == load(b.data()) && load(a.data() + size - 8) == load(b.data() + size - 8);
}

/// Copies at least `size` bytes: `Usual` of them, or if that is too few `Most`.
template <std::size_t Usual, std::size_t Most>
RIDLEY_INLINE void copy_blocks(char const* from, std::size_t size, char* out) noexcept {
    std::memcpy(out, from, Usual);
    if (size > Usual) [[unlikely]]
        std::memcpy(out + Usual, from + Usual, Most - Usual);
}

/// Copies whole blocks, at least one, and returns the end of the text's copy.
template <std::size_t Block>
RIDLEY_INLINE char* copy_in_blocks(std::string_view text, char* out) noexcept {
    std::memcpy(out, text.data(), Block);
    for (std::size_t done = Block; done < text.size(); done += Block)
        [[unlikely]] std::memcpy(out + done, text.data() + done, Block);
    return out + text.size();
}

/// `memcpy` that allows the null pointer of an empty view. Returns the end of the copy.
RIDLEY_INLINE char* copy(std::string_view text, char* out) noexcept {
    if (!text.empty())
        std::memcpy(out, text.data(), text.size());
    return out + text.size();
}

} // namespace ridley::detail

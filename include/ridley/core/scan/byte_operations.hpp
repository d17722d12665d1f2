#pragma once

// Loads, stores, compares and copies short texts, eight or more bytes at a time.

#include <ridley/core/scan/byte_class.hpp>

#include <algorithm>
#include <bit>
#include <cstring>
#include <string_view>

namespace ridley::detail {

/// Reads `sizeof(Word)` bytes as a little-endian number, whatever the byte order of the machine.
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

/// Writes `word` as a little-endian number.
template <std::unsigned_integral Word>
RIDLEY_INLINE void store(Word word, char* out) noexcept {
    if constexpr (std::endian::native == std::endian::little)
        std::memcpy(out, &word, sizeof word);
    else
        for (std::size_t i = 0; i < sizeof word; ++i)
            out[i] = static_cast<char>(word >> 8 * i);
}

/// Reads `size` bytes, at most eight, as a little-endian number. It reads no byte beyond them.
RIDLEY_INLINE std::uint64_t load_short(char const* at, std::size_t size) noexcept {
    if (size >= 4)
        return load<std::uint32_t>(at) | load<std::uint32_t>(at + size - 4) << 8 * (size - 4);
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < size; ++i)
        word |= std::uint64_t{byte(at[i])} << 8 * i;
    return word;
}

/// Returns whether two texts of 16 to 64 bytes are equal. It compares four blocks of 16 bytes, which overlap if the
/// texts are shorter than 64 bytes, so it needs no branch on the size.
RIDLEY_INLINE bool same_four_blocks(char const* a, char const* b, std::size_t size) noexcept {
    using block [[gnu::vector_size(16)]] = std::uint64_t;
    // The lambda adds the differences to this variable and does not return them, because returning a vector changes
    // the ABI on targets without vector registers.
    block all{};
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

/// Returns `a == b`, but is faster than that operator for the usual sizes of IRIs and short lexical forms.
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

/// Copies `Usual` bytes, or `Most` bytes if `size` is greater than `Usual`. A copy of a fixed size is faster than
/// one of exactly `size` bytes. Both buffers must have room for the bytes that are copied.
template <std::size_t Usual, std::size_t Most>
RIDLEY_INLINE void copy_blocks(char const* from, std::size_t size, char* out) noexcept {
    std::memcpy(out, from, Usual);
    if (size > Usual) [[unlikely]]
        std::memcpy(out + Usual, from + Usual, Most - Usual);
}

/// Copies `text` in blocks of `Block` bytes, always at least one, so it may read and write past the end of the
/// text. It returns `out + text.size()`.
template <std::size_t Block>
RIDLEY_INLINE char* copy_in_blocks(std::string_view text, char* out) noexcept {
    std::memcpy(out, text.data(), Block);
    for (std::size_t done = Block; done < text.size(); done += Block)
        [[unlikely]] std::memcpy(out + done, text.data() + done, Block);
    return out + text.size();
}

/// Copies `text` to `out` and returns the end of the copy. Unlike `memcpy`, it accepts the null pointer of an empty
/// view.
RIDLEY_INLINE char* copy(std::string_view text, char* out) noexcept {
    if (!text.empty())
        std::memcpy(out, text.data(), text.size());
    return out + text.size();
}

} // namespace ridley::detail

#pragma once

// An index of the bytes that can end a token, which the quick path of each terminal looks up.

#include <ridley/core/scan/byte_operations.hpp>
#include <ridley/core/scan/index_kernels.hpp>
#include <ridley/core/scan/scan.hpp>

#include <algorithm>

namespace ridley::detail {

/// Where tokens can end in the next few kilobytes, one bit per byte.
///
/// Scanning each token by itself waits some 25 cycles for the vector unit, and the next token cannot start before
/// that. Here the widest vectors classify the text in bulk, and a token's end is a shift and a bit count.
class stop_index {
public:
    enum row : std::uint8_t { iri, string, name, space };

    /// How many bytes one look-up reports on, and how many can be read from a place that is covered.
    static constexpr std::size_t reach = 56;
    static constexpr std::size_t readable = 64;
    /// The last bytes of an indexed text are not covered.
    static constexpr std::size_t margin = readable + 2;

    stop_index() = default; // `cover` writes what is read.

    RIDLEY_INLINE bool covers(char const* at) const noexcept { return offset_of(at) < size_; }

    /// Bit n says that `at[n]` ends a token of this kind. At least `reach` bits are filled in.
    RIDLEY_INLINE std::uint64_t stops(row kind, char const* at) const noexcept {
        return stops_at(kind, offset_of(at));
    }

    /// The first stop, at which three bytes can be read; or null, if the index does not reach it.
    RIDLEY_INLINE char const* find(row kind, char const* at) const noexcept {
        for (std::size_t offset = offset_of(at); offset < size_; offset += reach, at += reach) {
            if (std::uint64_t const found = stops_at(kind, offset)) [[likely]]
                return at + lowest_bit(found);
            asm("" : "+r"(offset), "+r"(at)); // Or the first look-up pays for setting up a cleverer loop.
        }
        return nullptr;
    }

    /// The same with one look-up, where one byte is enough.
    RIDLEY_INLINE char const* find_near(row kind, char const* at) const noexcept {
        std::uint64_t const found = covers(at) ? stops(kind, at) : 0;
        return found != 0 ? at + lowest_bit(found) : nullptr;
    }

    /// Indexes the text from `at` on, unless it is too short to be worth it.
    RIDLEY_NOINLINE void cover(char const* at, char const* last) noexcept {
        // Look-ups read the words as bytes.
        if (distance(at, last) <= margin || std::endian::native != std::endian::little)
            return;
        std::size_t const size = std::min(distance(at, last), words_per_row * 64);
        std::size_t const ahead = distance(at, last) - size >= prefetch_distance ? prefetch_distance : 0;
        using kernel = index_kernel<words_per_row, iri_stop, string_stop<'"'>, name_stop, not_space>;
        run_widest<kernel>(at, at + size - size % 64, bits_.data(), ahead);
        if (size % 64 != 0) { // The last block overlaps the one before, rather than read past the end.
            run_widest<kernel>(at + size - 64, at + size, bits_.data() + size / 64, std::size_t{0});
            for (std::size_t word = size / 64; word < bits_.size(); word += words_per_row)
                bits_[word] >>= 64 - size % 64;
        }
        first_ = reinterpret_cast<std::uintptr_t>(at);
        size_ = size - margin;
        narrow_stops_ = 0;
    }

    /// At first a name stops at each '.' and each byte outside ASCII, which is cheaper to mark. This counts such a
    /// stop within a name, and tells when there have been enough for `widen_names` to pay.
    RIDLEY_INLINE bool count_narrow_stop() noexcept { return ++narrow_stops_ == 4; }

    /// Lets names run on over those, from a covered place up to the end of text that is known to be UTF-8.
    void widen_names(char const* at, char const* utf8_end) noexcept {
        std::size_t const skipped = -offset_of(at) % 64;
        std::size_t const first = offset_of(at) + skipped;
        if (first < size_ && utf8_end > at + skipped)
            run_widest<wider_names_kernel>(
                at + skipped, at + skipped + std::min(size_ + margin - first, distance(at + skipped, utf8_end)),
                bits_.data() + name * words_per_row + first / 64);
    }

    void clear() noexcept { size_ = 0; }

private:
    static constexpr std::size_t words_per_row = 128;
    static constexpr std::size_t prefetch_distance = 16384; // UTF-8 is checked up to 8 KB ahead.

    RIDLEY_INLINE std::uint64_t stops_at(row kind, std::size_t offset) const noexcept {
        return load(reinterpret_cast<char const*>(bits_.data() + kind * words_per_row) + offset / 8) >> offset % 8;
    }

    RIDLEY_INLINE std::size_t offset_of(char const* at) const noexcept {
        return reinterpret_cast<std::uintptr_t>(at) - first_;
    }

    std::uintptr_t first_ = 0;
    std::size_t size_ = 0;
    std::size_t narrow_stops_ = 0;
    std::array<std::uint64_t, 4 * words_per_row> bits_;
};

} // namespace ridley::detail

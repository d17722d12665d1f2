#pragma once

// An index of the bytes that can end a token. The fast path of each terminal uses it to find the token's end.

#include <ridley/core/scan/byte_operations.hpp>
#include <ridley/core/scan/index_kernels.hpp>
#include <ridley/core/scan/scan.hpp>

#include <algorithm>

namespace ridley::detail {

/// Bitmaps over the next 8 KB of input, with one bit for each byte. There is one bitmap, called a row, for each
/// kind of token. A set bit marks a "stop", which is a byte that can end a token of that kind.
///
/// If each token were scanned separately, the parser would wait about 25 cycles for the vector unit before it could
/// start on the next token. This index classifies the text in bulk with the widest vectors. Finding the end of a
/// token then takes only a shift and a count of trailing zero bits.
class stop_index {
public:
    enum row : std::uint8_t { iri, string, name, space };

    /// One call of `stops` reports on at least `bits_per_lookup` bytes. At least `readable` bytes of text can be
    /// read from any position for which `covers` is true.
    static constexpr std::size_t bits_per_lookup = 56;
    static constexpr std::size_t readable = 64;
    /// `covers` is false for this many bytes at the end of the indexed text, so that reads stay inside the text.
    static constexpr std::size_t margin = readable + 2;

    stop_index() = default; // The bitmaps stay uninitialised until `cover` fills them.

    RIDLEY_INLINE bool covers(char const* at) const noexcept { return offset_of(at) < size_; }

    /// Returns a word in which bit n is set if `at[n]` can end a token of this kind. At least the lowest
    /// `bits_per_lookup` bits are valid. The index must cover `at`.
    RIDLEY_INLINE std::uint64_t stops(row kind, char const* at) const noexcept {
        return stops_at(kind, offset_of(at));
    }

    /// Returns the first byte from `at` on that can end a token of this kind, or null if the index ends before such
    /// a byte. At least three bytes can be read at the result.
    RIDLEY_INLINE char const* find(row kind, char const* at) const noexcept {
        for (std::size_t offset = offset_of(at); offset < size_; offset += bits_per_lookup, at += bits_per_lookup) {
            if (std::uint64_t const found = stops_at(kind, offset)) [[likely]]
                return at + lowest_bit(found);
            // This empty statement stops the compiler from transforming the loop. The set-up code of the
            // transformed loop would slow down the first iteration, which is usually the only one.
            asm("" : "+r"(offset), "+r"(at));
        }
        return nullptr;
    }

    /// Like `find`, but reads only one word of the bitmap, and returns null if that word has no stop. Only one byte
    /// is sure to be readable at the result.
    RIDLEY_INLINE char const* find_in_one_word(row kind, char const* at) const noexcept {
        std::uint64_t const found = covers(at) ? stops(kind, at) : 0;
        return found != 0 ? at + lowest_bit(found) : nullptr;
    }

    /// Builds the index for up to 8 KB of text from `at` on. It does nothing if no more than `margin` bytes are
    /// left.
    RIDLEY_NOINLINE void cover(char const* at, char const* last) noexcept {
        // `stops_at` loads from the bitmaps at byte offsets, which works only on a little-endian machine.
        if (distance(at, last) <= margin || std::endian::native != std::endian::little)
            return;
        std::size_t const size = std::min(distance(at, last), words_per_row * 64);
        std::size_t const ahead = distance(at, last) - size >= prefetch_distance ? prefetch_distance : 0;
        using kernel = index_kernel<words_per_row, iri_stop, string_stop<'"'>, name_stop, not_space>;
        run_widest<kernel>(at, at + size - size % 64, bits_.data(), ahead);
        if (size % 64 != 0) { // The last block overlaps the previous one, to avoid reading past the end.
            run_widest<kernel>(at + size - 64, at + size, bits_.data() + size / 64, std::size_t{0});
            for (std::size_t word = size / 64; word < bits_.size(); word += words_per_row)
                bits_[word] >>= 64 - size % 64;
        }
        first_ = reinterpret_cast<std::uintptr_t>(at);
        size_ = size - margin;
        narrow_stops_ = 0;
    }

    /// A new index marks every '.' and every non-ASCII byte as the end of a name, because that is cheap to compute.
    /// The parser calls this function whenever it meets such a byte inside a name. It returns true on the fourth
    /// call, when it becomes worthwhile to call `widen_names`.
    RIDLEY_INLINE bool count_narrow_stop() noexcept { return ++narrow_stops_ == 4; }

    /// Refines the bitmap for names, so that non-ASCII letters and inner dots no longer end a name. It works from
    /// `at`, which the index must cover, up to `utf8_end`, the end of the text that is known to be valid UTF-8.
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
    // The UTF-8 check has already read up to 8 KB ahead, so the prefetch must aim further than that.
    static constexpr std::size_t prefetch_distance = 16384;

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

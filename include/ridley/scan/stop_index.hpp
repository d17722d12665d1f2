#pragma once

// An index of the bytes that can end a token, which the quick path of each terminal looks up.

#include <ridley/scan/scan.hpp>
#include <ridley/scan/words.hpp>

#include <algorithm>

namespace ridley::detail {
inline namespace RIDLEY_TARGET {

/// Marks, for each class, its bytes in a text of at least 64. The marks of a class are `Stride` words apart.
/// It also asks for the text that lies `ahead` bytes on, which then arrives while the grammar runs.
template <std::size_t Stride, byte_class... Classes>
struct index_kernel {
    template <instruction_set Isa>
    RIDLEY_INLINE static void run(char const* first, char const* last, std::uint64_t* out,
                                  std::size_t ahead) noexcept {
        // The last block overlaps the one before, rather than read past the end.
        std::size_t const size = distance(first, last);
        for (std::size_t offset = 0; offset < size; offset += 64, ++out) {
            char const* const at = first + std::min(offset, size - 64);
            __builtin_prefetch(at + ahead);
            std::array<std::uint64_t, sizeof...(Classes)> const marks{word<Isa>(at, Classes{})...};
            [&]<std::size_t... Row>(std::index_sequence<Row...>) { ((out[Row * Stride] = marks[Row]), ...); }
            (std::index_sequence_for<Classes...>{});
        }
        if (size % 64 != 0)
            for (std::size_t row = 0; row < sizeof...(Classes); ++row)
                (out - 1)[row * Stride] >>= 64 - size % 64;
    }

private:
    template <instruction_set Isa, byte_class Class>
    RIDLEY_INLINE static std::uint64_t word(char const* at, Class members) noexcept {
        if constexpr (Isa::width == 64)
            return Isa::mask(at, members);
        else
            return Isa::mask(at, members) | Isa::mask(at + 32, members) << 32;
    }
};

} // namespace RIDLEY_TARGET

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

    stop_index() = default; // `cover` writes what is read.

    RIDLEY_INLINE bool covers(char const* at) const noexcept { return offset_of(at) < size_; }

    /// Bit n says that `at[n]` ends a token of this kind. At least `reach` bits are filled in.
    RIDLEY_INLINE std::uint64_t stops(row kind, char const* at) const noexcept {
        std::size_t const offset = offset_of(at);
        return load(reinterpret_cast<char const*>(bits_.data() + kind * words) + offset / 8) >> offset % 8;
    }

    /// The first stop, at which three bytes can be read; or null, if the index does not reach it.
    RIDLEY_INLINE char const* find(row kind, char const* at) const noexcept {
        if (!covers(at))
            return nullptr;
        // The first look-up stands apart, or clang computes its address by way of the loop's.
        std::uint64_t found = stops_in_reach(kind, at);
        while (found == 0 && covers(at += reach))
            found = stops_in_reach(kind, at);
        return found != 0 ? at + lowest_bit(found) : nullptr;
    }

    /// The same with one look-up, where one byte is enough.
    RIDLEY_INLINE char const* find_near(row kind, char const* at) const noexcept {
        std::uint64_t const found = covers(at) ? stops(kind, at) : 0;
        return found != 0 ? at + lowest_bit(found) : nullptr;
    }

    /// Indexes the text from `at` on, unless it is too short to be worth it.
    RIDLEY_NOINLINE void cover(char const* at, char const* last) noexcept {
        // Look-ups read the words as bytes.
        if (distance(at, last) <= readable || std::endian::native != std::endian::little)
            return;
        std::size_t const size = std::min(distance(at, last), words * 64);
        std::size_t const ahead = distance(at, last) - size >= beyond_validation ? beyond_validation : 0;
        run_widest<index_kernel<words, iri_stop, string_stop<'"'>, name_stop, not_space>>(at, at + size,
                                                                                          bits_.data(), ahead);
        first_ = reinterpret_cast<std::uintptr_t>(at);
        size_ = size - readable;
    }

    void clear() noexcept { size_ = 0; }

private:
    static constexpr std::size_t words = 128;
    static constexpr std::size_t beyond_validation = 16384; // UTF-8 is checked up to 8 KB ahead.

    RIDLEY_INLINE std::uint64_t stops_in_reach(row kind, char const* at) const noexcept {
        return stops(kind, at) & ((std::uint64_t{1} << reach) - 1);
    }

    RIDLEY_INLINE std::size_t offset_of(char const* at) const noexcept {
        return reinterpret_cast<std::uintptr_t>(at) - first_;
    }

    std::uintptr_t first_ = 0;
    std::size_t size_ = 0;
    std::array<std::uint64_t, 4 * words> bits_;
};

} // namespace ridley::detail

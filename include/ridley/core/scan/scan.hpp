#pragma once

// Functions that search, count and validate the bytes of a text with the best available vector instructions.

#include <ridley/core/scan/avx.hpp>
#include <ridley/core/scan/characters.hpp>
#include <ridley/core/scan/kernels.hpp>
#include <ridley/core/scan/neon.hpp>
#include <ridley/core/scan/portable.hpp>
#include <ridley/core/scan/sse2.hpp>

namespace ridley::detail {

/// The tests and the benchmark lower this limit to make the library use narrower vectors than the processor has.
/// Results do not depend on the limit. Change it only while no parse is running.
inline unsigned widest_vector_bits = 512;

inline namespace RIDLEY_TARGET {

/// The instruction set that every processor of the target architecture supports. Its code needs no run-time check,
/// so it can be inlined into the grammar.
#if defined(RIDLEY_HAS_SSE2)
using baseline = sse2;
#elif defined(RIDLEY_HAS_NEON)
using baseline = neon;
#else
using baseline = portable;
#endif

/// Runs a kernel with the widest vectors that this processor supports, which are detected at run time.
template <class Kernel, class... More>
RIDLEY_NOINLINE auto run_widest(char const* first, char const* last, More... more) noexcept {
#ifdef RIDLEY_HAS_WIDE_VECTORS
    if (widest_vector_bits >= 512 && avx512::available())
        return avx512::run<Kernel>(first, last, more...);
    if (widest_vector_bits >= 256 && avx2::available())
        return avx2::run<Kernel>(first, last, more...);
#endif
    return Kernel::template run<baseline>(first, last, more...);
}

/// Returns the first byte that belongs to the byte class, or `last` if there is none. Use this function when the
/// byte is likely to be close to `first`.
template <byte_class Class>
RIDLEY_NOINLINE char const* find(char const* first, char const* last) noexcept {
    return find_kernel<Class>::template run<baseline>(first, last);
}

/// Returns the first byte that belongs to the byte class, without checking for the end of the text. The caller must
/// know that there is such a byte, and that `baseline::width` bytes can be read after it.
template <byte_class Class>
RIDLEY_INLINE char const* find_unbounded(char const* at) noexcept {
    for (;; at += baseline::width)
        if (std::uint64_t const hits = baseline::mask(at, Class{})) [[likely]]
            return at + lowest_bit(hits);
}

/// Like `find`, but for a byte that may be far from `first`. The long search repays the cost of choosing wider
/// vectors at run time.
template <byte_class Class>
char const* find_long_range(char const* first, char const* last) noexcept {
    return run_widest<find_kernel<Class>>(first, last);
}

/// Like `find`, but for a byte that is usually less than a line away. It tests the first 64 bytes directly, and
/// uses `find_long_range` for the rest.
template <byte_class Class>
RIDLEY_NOINLINE char const* find_medium_range(char const* first, char const* last) noexcept {
    if (last - first < 2 * baseline::width)
        return find<Class>(first, last);
    std::uint64_t const hits = baseline::mask(first, Class{}) | baseline::mask(first + baseline::width, Class{})
                                                                    << baseline::width;
    return hits != 0 ? first + lowest_bit(hits) : find_long_range<Class>(first + 2 * baseline::width, last);
}

/// Returns the start of the first run of three bytes that equal `Byte`, or `last` if there is no such run.
template <char Byte>
RIDLEY_NOINLINE char const* find_run_of_three(char const* at, char const* last) noexcept {
    for (; last - at >= baseline::width; at += baseline::width - 2) {
        std::uint64_t const hits = baseline::mask(at, any_of<bytes<Byte>>{});
        if (std::uint64_t const runs = hits & hits >> 1 & hits >> 2)
            return at + lowest_bit(runs);
    }
    for (; last - at >= 3; ++at)
        if (at[0] == Byte && at[1] == Byte && at[2] == Byte)
            return at;
    return last;
}

/// Returns whether `text` contains the byte `First` directly followed by the byte `Second`. The function may read
/// up to `baseline::width` bytes past the end of `text`.
template <char First, char Second>
RIDLEY_INLINE bool has_pair(std::string_view text) noexcept {
    for (char const* at = text.data(); at < end_of(text); at += baseline::width - 1)
        if (std::uint64_t const hits =
                baseline::mask(at, any_of<bytes<First>>{}) & baseline::mask(at, any_of<bytes<Second>>{}) >> 1)
            return at + lowest_bit(hits) + 1 < end_of(text);
    return false;
}

template <byte_class Class>
bool contains(std::string_view text) noexcept {
    char const* at = text.data();
    char const* const last = end_of(text);
    if (last - at > 4 * baseline::width)
        return find_long_range<Class>(at, last) != last;
    std::uint64_t found = 0;
    if (last - at < baseline::width) {
        for (; at != last; ++at)
            found |= std::uint64_t{Class::contains(*at)};
        return found != 0;
    }
    for (; last - at > baseline::width; at += baseline::width)
        found |= baseline::mask(at, Class{});
    return (found | baseline::mask(last - baseline::width, Class{})) != 0;
}

inline bool has_line_end(std::string_view text) noexcept {
    return find_long_range<line_end>(text.data(), end_of(text)) != end_of(text);
}

inline char const* find_invalid_utf8(char const* first, char const* last) noexcept {
    return run_widest<utf8_kernel>(first, last);
}

inline bool is_utf8(std::string_view text) noexcept {
    return find_invalid_utf8(text.data(), end_of(text)) == end_of(text);
}

inline std::size_t count_line_ends(char const* first, char const* last) noexcept {
    return run_widest<line_kernel>(first, last);
}

template <byte_class Class>
RIDLEY_NOINLINE std::size_t count(char const* first, char const* last) noexcept {
    return count_kernel<Class>::template run<baseline>(first, last);
}

} // namespace RIDLEY_TARGET
} // namespace ridley::detail

#pragma once

// Computes the line and column of a byte, and extracts the part of its line that a diagnostic shows.

#include <ridley/core/diagnostic/diagnostic.hpp>
#include <ridley/core/scan/scan.hpp>
#include <ridley/core/scan/utf16.hpp>

#include <algorithm>

namespace ridley::detail {

/// Returns the start of the line that contains `at`, or `first` if the line starts before `first`. A long line is
/// searched a block at a time.
RIDLEY_NOINLINE inline char const* start_of_line(char const* first, char const* at) noexcept {
    constexpr std::size_t block = 256;
    for (char const* const near_end = at - std::min(block, distance(first, at)); at != near_end; --at)
        if (line_end::contains(at[-1]))
            return at;
    while (distance(first, at) > block && !has_line_end({at - block, block}))
        at -= block;
    while (at != first && !line_end::contains(at[-1]))
        --at;
    return at;
}

inline std::size_t count_characters(char const* first, char const* last) noexcept {
    return distance(first, last) - run_widest<count_kernel<continuation>>(first, last);
}

/// Holds the position of one byte, and can only move forward. Lines are counted when a position is needed, or
/// before the text is discarded, so the grammar spends no time on counting them.
struct locator {
    char const* at = nullptr;
    position where;
    bool after_return = false;
    bool transcoded = false; // If true, offsets count the bytes of the original UTF-16.

    RIDLEY_NOINLINE position const& advance(char const* to) noexcept {
        if (to <= at)
            return where;
        char const* line = at;
        if (char const* const first_end = find_medium_range<line_end>(at, to); first_end != to) {
            where.line += count_line_ends(first_end, to) - (after_return && *at == '\n' ? 1 : 0);
            where.column = 1;
            line = start_of_line(first_end, to);
        }
        where.column += count_characters(line, to);
        where.offset += transcoded ? utf16_decoder::source_size(between(at, to)) : distance(at, to);
        after_return = to[-1] == '\r';
        at = to;
        return where;
    }

    position peek(char const* to) const noexcept { return locator(*this).advance(to); }
};

/// The greatest number of bytes that an excerpt shows on each side of the diagnostic's place.
inline constexpr std::size_t max_excerpt_size = 160;

/// An error may be placed up to `lookbehind` bytes before the statement that failed, for example at a '.' that was
/// typed for a ';'. `max_kept_text` is the number of parsed bytes that must be kept for that search and for the
/// excerpt.
inline constexpr std::size_t lookbehind = 352;
inline constexpr std::size_t max_kept_text = lookbehind + max_excerpt_size;

/// Appends to `excerpt`, which must be empty, the part of the line around `source`, using only bytes of `text`.
/// Returns the span of `source` within the excerpt. `column` is the column at which `source` starts.
RIDLEY_COLD inline byte_span extract_excerpt(std::string& excerpt, std::string_view source, std::uint64_t column,
                                             std::string_view text) {
    char const* const place = source.data();
    // Every earlier column of the line has at least one byte, so the search can start that many bytes back.
    char const* first =
        place - std::min<std::uint64_t>({column - 1, max_excerpt_size, distance(text.data(), place)});
    while (first > text.data() && distance(first, place) < max_excerpt_size && !line_end::contains(first[-1]))
        --first;
    for (int step = 0; step < 3 && distance(first, place) + 3 > max_excerpt_size && continuation::contains(*first);
         ++step)
        ++first;
    char const* const limit = place + std::min(max_excerpt_size, distance(place, std::max(place, end_of(text))));
    char const* const last = find_long_range<line_end>(place, limit);
    append_text(excerpt, between(first, last));
    return {distance(first, place), distance(first, std::min(end_of(source), last))};
}

} // namespace ridley::detail

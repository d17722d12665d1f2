#pragma once

// Works out the line and column of a byte, and cuts out the line around it.

#include <ridley/diagnostic/diagnostic.hpp>
#include <ridley/scan/scan.hpp>
#include <ridley/scan/utf16.hpp>

namespace ridley::detail {

/// Knows the position of one byte, and moves only forward. Lines are counted when someone asks, or before the text
/// is let go, and so cost the grammar nothing.
struct locator {
    char const* at = nullptr;
    position where;
    bool after_return = false;
    bool transcoded = false; // Offsets then count the bytes of the UTF-16.

    RIDLEY_NOINLINE position const& advance(char const* to) noexcept {
        if (to <= at)
            return where;
        char const* line = at;
        if (char const* const first_end = find<line_end>(at, to); first_end != to) {
            where.line += count_line_ends(first_end, to) - (after_return && *at == '\n' ? 1 : 0);
            where.column = 1;
            for (line = to; !line_end::contains(line[-1]);)
                --line;
        }
        where.column += distance(line, to) - count<continuation>(line, to);
        where.offset += transcoded ? utf16_decoder::source_size(between(at, to)) : distance(at, to);
        after_return = to[-1] == '\r';
        at = to;
        return where;
    }

    position peek(char const* to) const noexcept { return locator(*this).advance(to); }
};

/// How much of a line a diagnostic keeps on each side of its place.
inline constexpr std::size_t excerpt_reach = 160;

/// How far before a statement its fault may be found, and how much text that takes with the excerpt.
inline constexpr std::size_t lookbehind = 352;
inline constexpr std::size_t kept_behind = lookbehind + excerpt_reach;

/// Sets `excerpt` to the line around `source`, from within `text`, and gives the place of `source` in it.
RIDLEY_COLD inline byte_span cut_excerpt(std::string& excerpt, std::string_view source, std::uint64_t column,
                                         std::string_view text) {
    char const* const place = source.data();
    // Each column before it has a byte at least.
    char const* first = place - std::min<std::uint64_t>({column - 1, excerpt_reach, distance(text.data(), place)});
    while (first > text.data() && distance(first, place) < excerpt_reach && !line_end::contains(first[-1]))
        --first;
    for (int step = 0; step < 3 && distance(first, place) + 3 > excerpt_reach && continuation::contains(*first);
         ++step)
        ++first;
    char const* const most = place + std::min(excerpt_reach, distance(place, std::max(place, end_of(text))));
    char const* const last = find_far<line_end>(place, most);
    excerpt = between(first, last);
    return {distance(first, place), distance(first, std::min(end_of(source), last))};
}

} // namespace ridley::detail

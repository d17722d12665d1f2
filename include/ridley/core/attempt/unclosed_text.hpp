#pragma once

// Guesses where a string or an IRI was meant to end, when its closing quote or '>' is not on the same line.

#include <ridley/core/attempt/lookahead_window.hpp>

namespace ridley::detail {

/// Returns `line` without its trailing white space and its trailing comment. A '#' counts as the start of a comment
/// only if it follows a '.', a ';' or a ',', because any other '#' may be inside a string or an IRI.
RIDLEY_COLD inline std::string_view without_comment(std::string_view line) noexcept {
    char const* end = line.data();
    for (char const* at = line.data(); at != end_of(line); ++at) {
        if (*at == '#' && end != line.data() && is_one_of(end[-1], ".;,"))
            break;
        end = is_space(*at) ? end : at + 1;
    }
    return between(line.data(), end);
}

/// Guesses the end of an unclosed string or IRI, given the text from its opener to the end of its line. The guess
/// is the position before the punctuation that ends the line. For example, `"wren ] .` ends after `wren`.
RIDLEY_COLD inline char const* end_of_unclosed_token(std::string_view to_line_end) noexcept {
    std::string_view const text = without_comment(to_line_end);
    std::string_view const punctuation = text[0] == '<'         ? " \t.;,]){}"
                                         : is_one_of('{', text) ? " \t.;,])"
                                                                : " \t.;,])}";
    char const* const last = end_of(text);
    char const* first = last;
    while (first != text.data() + 1 && is_one_of(first[-1], punctuation))
        --first;
    // Punctuation before the first space may belong to the token. In `"A sentence. ;` the string includes the '.'.
    char const* const space = find<any_of<bytes<' '>, bytes<'\t'>>>(first, last);
    if (space != last)
        return space;
    // Without a space, only the last byte is taken for syntax, and not even that byte if it is a closing bracket.
    return first != last && !is_one_of(last[-1], "])") ? last - 1 : last;
}

/// Returns the first `quote` character from `at` on that no backslash escapes, or `last` if there is none.
RIDLEY_COLD inline char const* find_quote(char quote, char const* at, char const* last) noexcept {
    for (; at != last && *at != quote; ++at)
        at += *at == '\\' && at + 1 != last ? 1 : 0;
    return at;
}

/// Tells whether the text at `at` can follow a string: punctuation, a language tag, a datatype or a line end.
RIDLEY_COLD inline bool may_follow_string(char const* at, lookahead_window& ahead) noexcept {
    return is_one_of(ahead.peek_past_blanks(at), ".;,])}@^\r\n");
}

/// A short string that is still open at the line end `at` either lacks its closing quote, or is a text of several
/// lines that should have had three quotes. In the second case this returns the closing quote, and otherwise null.
///
/// A quote on a later line closes the string if that line has an odd number of quotes, and if the text after the
/// quote can follow a string. `ends_in_punctuation` tells that the string's first line ends as a statement's line
/// does, as in `"wren ;`. A missing quote is then likely, so only the very next quote is considered.
RIDLEY_COLD inline char const* find_closing_quote_on_later_line(char quote, char const* at,
                                                                bool ends_in_punctuation,
                                                                lookahead_window& ahead) noexcept {
    for (std::string_view line; ahead.has(at); at = end_of(line)) {
        line = ahead.rest_of_line(at + 1);
        char const* const first = find_quote(quote, line.data(), end_of(line));
        char const* last = first;
        std::size_t count = 0;
        for (char const* each = first; each != end_of(line);
             each = find_quote(quote, each + 1, end_of(line)), ++count)
            last = each;
        if (count == 0)
            continue;
        bool const has_unpaired_quote = count % 2 == 1;
        if (has_unpaired_quote && may_follow_string(first + 1, ahead))
            return first;
        if (!has_unpaired_quote && !ends_in_punctuation)
            continue;
        // Three quotes at the end of a line are more likely to open a long string than to close this string.
        bool const opens_long_string = last[-1] == quote && line_end::contains(ahead.peek_past_blanks(last + 1));
        return !ends_in_punctuation && !opens_long_string && may_follow_string(last + 1, ahead) ? last : nullptr;
    }
    return nullptr;
}

} // namespace ridley::detail

#pragma once

// Finds the start and end of strings, IRIs, comments and merge markers, inside which punctuation is not syntax.

#include <ridley/core/attempt/lookahead_window.hpp>

namespace ridley::detail {

/// Tells whether a byte can be part of a name, a number or a keyword, without regard to the bytes around it.
constexpr bool is_in_word(char c) noexcept {
    return !name_stop::contains(c) || c == ':' || c == '%' || c == '\\' || byte(c) >= 0x80;
}

/// Describes how one kind of string, IRI, comment or merge marker starts and ends.
struct text_delimiters {
    /// A `term` is a string or an IRI. A `foreign_comment` is a comment in the style of another language.
    enum class kind : std::uint8_t { term, comment, foreign_comment, merge_marker };

    std::string_view opener;
    std::string_view closer; // This is empty if only a line end closes the text.
    kind type;
    bool is_single_line; // A line end ends the text, even if the closer is missing.

    bool is_long_string() const noexcept { return type == kind::term && !is_single_line; }
};

namespace delimiters {

using kind = text_delimiters::kind;

inline constexpr text_delimiters long_double_quotes{R"(""")", R"(""")", kind::term, false};
inline constexpr text_delimiters long_single_quotes{"'''", "'''", kind::term, false};
inline constexpr text_delimiters double_quotes{"\"", "\"", kind::term, true};
inline constexpr text_delimiters single_quotes{"'", "'", kind::term, true};
inline constexpr text_delimiters iri{"<", ">", kind::term, true};
inline constexpr text_delimiters comment{"#", "", kind::comment, true};

/// These forms are not Turtle, but people and version control tools leave them in Turtle files.
inline constexpr std::array<text_delimiters, 7> foreign{{
    {"//", "", kind::foreign_comment, true},
    {"/*", "*/", kind::foreign_comment, false},
    {"<!--", "-->", kind::foreign_comment, false},
    {"<<<<<<<", "", kind::merge_marker, true},
    {"|||||||", "", kind::merge_marker, true},
    {"=======", "", kind::merge_marker, true},
    {">>>>>>>", "", kind::merge_marker, true},
}};

} // namespace delimiters

/// Returns the delimiters of the Turtle string, IRI or comment that starts at `at`, or null if none starts there.
inline text_delimiters const* turtle_delimiters_at(char const* at, lookahead_window& ahead) noexcept {
    auto const is_tripled = [&] { return ahead.peek(at + 1) == *at && ahead.peek(at + 2) == *at; };
    switch (ahead.peek(at)) {
    case '"': return is_tripled() ? &delimiters::long_double_quotes : &delimiters::double_quotes;
    case '\'': return is_tripled() ? &delimiters::long_single_quotes : &delimiters::single_quotes;
    case '<': return ahead.peek(at + 1) != '<' ? &delimiters::iri : nullptr;
    case '#': return &delimiters::comment;
    default: return nullptr;
    }
}

/// Tells whether the `//` or `/*` at `at` seems to be part of a path, as in `http://a` or `:a/*b`, and so does not
/// start a comment. `previous` is the byte before `at`. A `/*` that is closed on its own line is always a comment.
RIDLEY_COLD inline bool is_part_of_path(char const* at, char previous, lookahead_window& ahead) noexcept {
    if (at[1] == '*' && ahead.rest_of_line(at + 2).find("*/") != std::string_view::npos)
        return false;
    bool const follows_word = is_in_word(previous) || previous == '/';
    return follows_word && (previous == ':' || !is_space(ahead.peek(at + 2)));
}

/// Does what `turtle_delimiters_at` does, for text that may have mistakes. It also recognises foreign comments and
/// merge markers, and it takes `<=` and `<-` for operators, not for IRIs. `previous` is the byte before `at`.
RIDLEY_COLD inline text_delimiters const* delimiters_at(char const* at, char previous,
                                                        lookahead_window& ahead) noexcept {
    char const first = ahead.peek(at);
    for (text_delimiters const& form : delimiters::foreign) {
        if (form.opener[0] != first || !ahead.starts_with(at, form.opener))
            continue;
        if (form.type == text_delimiters::kind::foreign_comment)
            return first == '/' && is_part_of_path(at, previous, ahead) ? nullptr : &form;
        // A merge marker starts its line, and white space follows it.
        if (line_end::contains(previous) && is_space(ahead.peek(at + form.opener.size())))
            return &form;
    }
    return first == '<' && is_one_of(ahead.peek(at + 1), "=-") ? nullptr : turtle_delimiters_at(at, ahead);
}

/// Skips bytes inside a delimited text that cannot end the text, many bytes at a time. The byte at `at` must not be
/// escaped by a backslash. The result is the next byte that the caller has to inspect, or `last`.
inline char const* find_possible_closer(text_delimiters const& form, char const* at, char const* last) noexcept {
    char const opener = form.opener[0];
    if (form.type != text_delimiters::kind::term)
        return find<any_of<bytes<'*'>, bytes<'-'>, bytes<'\n'>, bytes<'\r'>>>(at, last);
    if (form.is_single_line)
        return opener == '<'   ? find<string_stop<'>'>>(at, last)
               : opener == '"' ? find_medium_range<string_stop<'"'>>(at, last)
                               : find<string_stop<'\''>>(at, last);
    if (at == last || *at == '\\' || *at == opener)
        return at;
    // The meaning of a quote depends on the backslashes and quotes just before it, so go back to the first of them.
    char const* stop = opener == '"' ? find_run_of_three<'"'>(at, last) : find_run_of_three<'\''>(at, last);
    while (stop[-1] == '\\' || stop[-1] == opener)
        --stop;
    return stop;
}

/// Tells where `skip_delimited_text` stopped, and why.
struct skipped_text {
    enum class reason : std::uint8_t { found_closer, reached_line_end, reached_window_end };

    char const* end;
    reason why;
};

/// Skips the contents and the closer of a delimited text. `at` is a position after the opener. If the window ends
/// first, a later call with more input can continue from the returned position.
RIDLEY_NOINLINE inline skipped_text skip_delimited_text(text_delimiters const& form, char const* at,
                                                        lookahead_window const& ahead) noexcept {
    // If a long string ends in more than three quotes, the last three close it. So one more byte has to be visible.
    std::size_t const closer_lookahead = form.closer.size() + (form.is_long_string() ? 1 : 0);
    for (; (at = find_possible_closer(form, at, ahead.end())) != ahead.end(); ++at) {
        if (line_end::contains(*at) && form.is_single_line)
            return {at, skipped_text::reason::reached_line_end};
        bool const is_escape = *at == '\\' && form.type == text_delimiters::kind::term;
        if (!is_escape && !form.closer.starts_with(*at))
            continue;
        std::string_view const rest = between(at, ahead.end());
        if (rest.size() < (is_escape ? 2 : closer_lookahead) && !ahead.is_end_of_input())
            break;
        bool const has_extra_quote = form.is_long_string() && rest.size() > 3 && at[3] == *at;
        if (is_escape)
            at += rest.size() > 1 && !line_end::contains(at[1]) ? 1 : 0;
        else if (form.closer.size() == 1 || (rest.starts_with(form.closer) && !has_extra_quote))
            return {at + form.closer.size(), skipped_text::reason::found_closer};
    }
    return {at, skipped_text::reason::reached_window_end};
}

} // namespace ridley::detail

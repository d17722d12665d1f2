#pragma once

// Where text that is no syntax starts and ends: strings, IRIs, comments and merge markers, also when left open.

#include <ridley/core/attempt/boundary.hpp>
#include <ridley/core/attempt/lookahead_window.hpp>

namespace ridley::detail {

struct text_form {
    enum class kind : std::uint8_t { term, comment, foreign_comment, merge_marker };

    std::string_view opener;
    std::string_view closer;
    kind is;
    bool ends_with_line;
};

inline constexpr std::array<text_form, 13> text_forms{{
    {R"(""")", R"(""")", text_form::kind::term, false},
    {"'''", "'''", text_form::kind::term, false},
    {"\"", "\"", text_form::kind::term, true},
    {"'", "'", text_form::kind::term, true},
    {"#", "", text_form::kind::comment, true},
    {"//", "", text_form::kind::foreign_comment, true},
    {"/*", "*/", text_form::kind::foreign_comment, false},
    {"<!--", "-->", text_form::kind::foreign_comment, false},
    {"<<<<<<<", "", text_form::kind::merge_marker, true},
    {"|||||||", "", text_form::kind::merge_marker, true},
    {"=======", "", text_form::kind::merge_marker, true},
    {">>>>>>>", "", text_form::kind::merge_marker, true},
    {"<", ">", text_form::kind::term, true},
}};

/// The kind of text that starts here, after the byte `previous`, or null.
RIDLEY_COLD inline text_form const* form_at(char const* at, char previous, lookahead_window& ahead) noexcept {
    char const first = ahead.peek(at);
    for (text_form const& form : text_forms) {
        if (form.opener[0] != first || !ahead.starts(at, form.opener))
            continue;
        char const* const after = at + form.opener.size();
        if (form.is == text_form::kind::merge_marker &&
            !(line_end::contains(previous) && is_space(ahead.peek(after))))
            continue;
        bool const is_closed =
            form.opener == "/*" && ahead.rest_of_line(after).find("*/") != std::string_view::npos;
        if (first == '/' && !is_closed && (is_in_word(previous) || previous == '/') &&
            (previous == ':' || !is_space(ahead.peek(after))))
            return nullptr; // It is part of a path.
        return form.opener == "<" && is_one_of(ahead.peek(after), "<=-") ? nullptr : &form;
    }
    return nullptr;
}

struct passage {
    enum class ending : std::uint8_t { closed, with_line, out_of_sight };

    char const* end;
    ending how;
};

/// Passes the inside of such a text, and its closer. Out of sight, it can be taken up again where it has stopped.
RIDLEY_COLD inline passage pass_text(text_form const& form, char const* at,
                                     lookahead_window const& ahead) noexcept {
    using stops =
        any_of<bytes<'"'>, bytes<'\''>, bytes<'\\'>, bytes<'*'>, bytes<'-'>, bytes<'>'>, bytes<'\n'>, bytes<'\r'>>;
    bool const is_term = form.is == text_form::kind::term;
    bool const is_long_string = is_term && !form.ends_with_line;
    for (; (at = find<stops>(at, ahead.end())) != ahead.end(); ++at) {
        if (line_end::contains(*at) && form.ends_with_line)
            return {at, passage::ending::with_line};
        bool const is_escape = is_term && *at == '\\';
        if (!is_escape && !form.closer.starts_with(*at))
            continue;
        std::string_view const rest = between(at, ahead.end());
        if (rest.size() < (is_escape ? 2 : is_long_string ? 4 : form.closer.size()) && !ahead.is_end_of_input())
            break;
        if (is_escape)
            at += rest.size() > 1 && !line_end::contains(at[1]) ? 1 : 0;
        else if (rest.starts_with(form.closer) && !(is_long_string && rest.size() > 3 && at[3] == *at))
            return {at + form.closer.size(), passage::ending::closed};
    }
    return {at, passage::ending::out_of_sight};
}

/// A line without white space at its end, nor a comment that follows its last separator.
RIDLEY_COLD inline std::string_view without_comment(std::string_view line) noexcept {
    char const* end = line.data();
    for (char const* at = line.data(); at != end_of(line); ++at) {
        if (*at == '#' && end != line.data() && is_one_of(end[-1], ".;,"))
            break;
        end = is_space(*at) ? end : at + 1;
    }
    return between(line.data(), end);
}

/// Where a token that runs to the end of its line was meant to end: before the punctuation that ends the line.
RIDLEY_COLD inline char const* end_of_open_token(std::string_view to_line_end) noexcept {
    std::string_view const text = without_comment(to_line_end);
    std::string_view const punctuation = text[0] == '<'         ? " \t.;,]){}"
                                         : is_one_of('{', text) ? " \t.;,])"
                                                                : " \t.;,])}";
    char const* const last = end_of(text);
    char const* first = last;
    while (first != text.data() + 1 && is_one_of(first[-1], punctuation))
        --first;
    // Up to a space it may be part of the text, as in "A sentence. ;
    char const* const space = find<any_of<bytes<' '>, bytes<'\t'>>>(first, last);
    return space != last ? space : first != last && !is_one_of(last[-1], "])") ? last - 1 : last;
}

/// The first quote of this kind that is not escaped, or the end of the text.
RIDLEY_COLD inline char const* find_quote(char quote, char const* at, char const* last) noexcept {
    for (; at != last && *at != quote; ++at)
        at += *at == '\\' && at + 1 != last ? 1 : 0;
    return at;
}

/// Whether a string may end just before this place.
RIDLEY_COLD inline bool may_follow_string(char const* at, lookahead_window& ahead) noexcept {
    return is_one_of(ahead.peek_past_blanks(at), ".;,])}@^\r\n");
}

/// Tells a text of several lines from a string that lacks its quote, from the end of the string's first line. It is
/// the former if a later quote has no partner on its line, and is followed by what may follow a string. Where the
/// first line `ends_well`, in punctuation, that must be the very next quote.
RIDLEY_COLD inline char const* later_closing_quote(char quote, char const* at, bool ends_well,
                                                   lookahead_window& ahead) noexcept {
    for (std::string_view line; ahead.has(at); at = end_of(line)) {
        line = ahead.rest_of_line(at + 1);
        char const* const first = find_quote(quote, line.data(), end_of(line));
        char const* last = first;
        std::size_t count = 0;
        for (char const* each = first; each != end_of(line);
             each = find_quote(quote, each + 1, end_of(line)), ++count)
            last = each;
        if (count % 2 == 1 && may_follow_string(first + 1, ahead))
            return first;
        if (count % 2 == 0 && (count == 0 || !ends_well))
            continue;
        // Three quotes at the end of a line rather open a long string.
        bool const may_open = last[-1] == quote && line_end::contains(ahead.peek_past_blanks(last + 1));
        return !ends_well && !may_open && may_follow_string(last + 1, ahead) ? last : nullptr;
    }
    return nullptr;
}

} // namespace ridley::detail

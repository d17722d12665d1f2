#pragma once

// Slips in which a '.', a ';' or a ',' is missing, or stands for another.

#include <ridley/core/hints/error_context.hpp>

namespace ridley::detail::hints {

/// This separator if it is the token before a place, or else an empty view.
RIDLEY_COLD inline std::string_view separator_before(error_context& s, char const* at, char separator) noexcept {
    char const* const end = at != nullptr ? s.end_before(at) : s.begin;
    return distance(s.begin, end) > 1 && end[-1] == separator && end[-2] != '\\' ? std::string_view(end - 1, 1)
                                                                                 : std::string_view();
}

/// The same before the failure, or before the one word that the grammar has taken after it.
RIDLEY_COLD inline std::string_view last_separator(error_context& s, char separator) noexcept {
    std::string_view const found = separator_before(s, s.here, separator);
    return !found.empty() || s.dialect.line_based ? found : separator_before(s, s.words_back(1), separator);
}

/// Some files put the '.' on a line of its own, as the next statement then shows. Its indent may be left, or else
/// its line after a ';'.
RIDLEY_COLD inline bool missing_lone_dot(error_context& s) {
    char const* const next = s.next_statement();
    char const* const line = next != nullptr && !s.is_at_end() ? s.blank_line_before(next) : nullptr;
    if (line == nullptr ||
        (s.end_before(next)[-1] != ']' && indent_of(s.end_before(next) - 1, s.begin) != within_line))
        return false;
    char const* const end = s.judge.read(next).at;
    std::size_t const indent = indent_of(line, s.begin);
    bool is_lone = end == nullptr ? indent != 0 : end[-1] == '.' && indent_of(end - 1, next) == indent;
    if (is_lone && indent == 0)
        is_lone = s.end_before(next)[-1] == ';' && trim(between(next, end - 1)).ends_with(';') &&
                  count_line_ends(end, s.ahead.past_space(end)) < count_line_ends(s.end_before(next), next);
    return is_lone && s.ends_with({line, 0}, ".") &&
           s.say({line, 0}, {"the '.' at the end of the statement is missing here"});
}

RIDLEY_COLD inline bool separator_for_dot(error_context& s) {
    std::string_view found = separator_before(s, s.next_statement(), ';');
    found = !found.empty() ? found : separator_before(s, s.next_statement(), ',');
    return !found.empty() && s.ends_with(found, ".") &&
           s.say(found, {"this ", quote(found), " goes on with the statement, but ",
                         s.is_at_end() ? "the input ends" : "another one follows", "; '.' was probably meant"});
}

RIDLEY_COLD inline bool missing_dot(error_context& s) {
    char const* const next =
        s.dialect.line_based && s.token.empty() && s.expects_token(".") ? s.here : s.next_statement();
    if (next == nullptr)
        return false;
    std::string_view const place(s.end_before(next), 0);
    return (s.dialect.line_based ? s.suggest(place, " .") : s.ends_with(place, " .")) &&
           s.say(place, {"the '.' at the end of the statement is missing before ",
                         next == s.here ? s.token_in_words() : quote(first_token(between(next, s.here)))});
}

RIDLEY_COLD inline bool unfinished_statement(error_context& s) {
    char const* const next = s.next_statement();
    return next != nullptr && !s.is_at_end() && *next != '}' && s.parse.failure.bracket() == nullptr &&
           s.say({s.end_before(next), 0}, {"this statement is not finished where the next one starts"});
}

RIDLEY_COLD inline bool comma_in_list(error_context& s) {
    char const* const bracket = s.parse.failure.bracket();
    if (s.next != ',' || bracket == nullptr || *bracket != '(')
        return false;
    s.mends(s.token, "");
    return s.say(s.token, {"only white space stands between the items of a list"});
}

RIDLEY_COLD inline bool extra_comma(error_context& s) {
    std::string_view const comma = separator_before(s, s.here, ',');
    return !comma.empty() && !s.token.empty() && is_one_of(*s.here, ".;,]}|") && s.mends(comma, "") &&
           s.say(comma, {"no object follows this ','"});
}

/// With a word between, a ',' could as well be missing after that. The lines tell which.
RIDLEY_COLD inline bool comma_for_semicolon(error_context& s) {
    std::string_view const comma = last_separator(s, ',');
    if (comma.empty())
        return false;
    if (end_of(comma) != s.last_end) {
        std::size_t const word = indent_of(s.words_back(1), s.begin);
        std::size_t const after = indent_of(s.here, s.begin);
        if (after != within_line
                ? word == within_line || after <= word
                : word == within_line && (s.next == '<' || is_one_of(':', s.token)) && s.next != '"')
            return false;
    }
    return s.mends(comma, ";") && s.say(comma, {"a predicate follows this ','; ';' was probably meant"});
}

/// The object could as well lack its predicate, or be a predicate that lacks its object. The lines tell which.
RIDLEY_COLD inline bool semicolon_for_comma(error_context& s) {
    std::string_view const semicolon = last_separator(s, ';');
    if (semicolon.empty() || s.token.empty())
        return false;
    bool const is_word = end_of(semicolon) != s.last_end;
    std::size_t const indent = indent_of(is_word ? s.words_back(1) : s.here, s.begin);
    std::string_view const line = last_line(between(s.begin, semicolon.data()));
    std::string_view const text = trim(line);
    bool const holds_only_an_object =
        !is_one_of(' ', text) || is_one_of(line[indent_of(line)], is_word ? "\"'" : "\"'[]()");
    bool is_in_list = is_word && s.next == ',';
    if (indent == within_line || (line.data() == s.begin && !is_word))
        is_in_list = is_in_list || !is_word;
    else if (line.data() == s.begin) // Then the next predicate shows how far those are indented.
        is_in_list = is_in_list || (s.next == ';' && indent_of(s.ahead.past_space(s.here + 1), s.here) < indent);
    else
        is_in_list = is_in_list || indent > indent_of(line) || (indent == indent_of(line) && holds_only_an_object);
    return is_in_list && s.mends(semicolon, ",") &&
           s.say(semicolon, {"an object follows this ';'; ',' was probably meant"});
}

/// Whether a term stands right after an object.
inline bool lacks_separator(error_context& s) noexcept {
    return !s.token.empty() && !s.touches_number() && s.expects_token(";") && !s.expects(triple_part::predicate) &&
           (is_digit(*s.here) || is_one_of(*s.here, "<\"'[(+-") ||
            (is_in_word(*s.here) && is_one_of(':', s.token)) || s.is("a") || s.is("true") || s.is("false"));
}

RIDLEY_COLD inline bool missing_semicolon_or_comma(error_context& s) {
    std::string_view const place(s.last_end, 0);
    return lacks_separator(s) && (s.mends(place, " ;") || s.mends(place, ",")) &&
           s.say(s.gap(), {"a ", quote(trim(s.found.replacement)), " is missing before ", quote(s.token)});
}

/// For a statement with more than one slip, where no one change can be confirmed.
RIDLEY_COLD inline bool missing_some_separator(error_context& s) {
    if (s.expects_token(".") && (s.token.empty() || starts_directive(s.rest)))
        return s.say(s.gap(), {"the '.' at the end of the statement is missing before ", s.token_in_words()});
    return lacks_separator(s) && s.say(s.gap(), {!s.expects_token(".") ? "a ';' or ','"
                                                 : s.gap().empty()     ? "a '.' or ';'"
                                                                       : "a '.', ';' or ','",
                                                 " is missing before ", quote(s.token)});
}

} // namespace ridley::detail::hints

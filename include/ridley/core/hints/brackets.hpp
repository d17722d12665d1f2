#pragma once

// Slips in which a bracket or a brace is missing, or is the wrong one.

#include <ridley/core/hints/error_context.hpp>

namespace ridley::detail::hints {

/// The token that closes a bracket, in quotes, or an empty view.
RIDLEY_COLD inline std::string_view closer_of(std::string_view opener) noexcept {
    return opener == "["     ? "']'"
           : opener == "("   ? "')'"
           : opener == "<<(" ? "')>>'"
           : opener == "<<"  ? "'>>'"
           : opener == "{|"  ? "'|}'"
                             : "";
}

/// A bracket that had a line to itself has left a blank one.
RIDLEY_COLD inline char const* place_before(error_context& s, char const* token, char const* otherwise) noexcept {
    char const* const line = s.blank_line_before(token);
    return line != nullptr && !line_end::contains(line[-1]) ? line : otherwise;
}

/// Tries the closer at a place, or for so many bytes there. That is blamed if it is on a later line than the
/// opener.
RIDLEY_COLD inline bool closes_at(error_context& s, char const* bracket, char const* place,
                                  std::size_t replaced = 0) {
    std::string_view const opener = first_token(between(bracket, s.here));
    std::string_view const closer = closer_of(opener);
    if (closer.empty() || !s.mends({place, replaced}, to_text({is_space(place[-1]) || replaced != 0 ? "" : " ",
                                                               closer.substr(1, closer.size() - 2)})))
        return false;
    if (!has_line_end(between(bracket, place)))
        return s.say(opener, {"this ", quote(opener), " is not closed: a ", closer, " is missing"});
    return s.also(opener, "opened here") && s.say({place, replaced}, {"a ", closer, " is missing here"});
}

RIDLEY_COLD inline bool wrong_closer(error_context& s) {
    char const* const bracket = s.parse.failure.bracket();
    return bracket != nullptr && (s.is("}") || s.is("]") || s.is(")") || s.is(">>") || s.is("|}")) &&
           closes_at(s, bracket, s.here, s.token.size());
}

/// Where a closer belongs that is missing before this token, or before the separator before it.
RIDLEY_COLD inline char const* place_of_closer(error_context& s, char const* token) noexcept {
    char const* const end = s.end_before(token);
    if (token != s.ahead.end() && is_one_of(*token, ".;,") && indent_of(token, s.begin) != within_line)
        return token;
    if (!is_one_of(end[-1], ";,"))
        return place_before(s, token, end);
    return indent_of(end - 1, s.begin) != within_line ? end - 1 : place_before(s, token, s.end_before(end - 1));
}

/// The grammar would take the closer anywhere. It belongs before the first line that is indented too little to be
/// inside.
RIDLEY_COLD inline bool missing_closer(error_context& s) {
    struct bracket {
        char const* at;
        std::size_t least_indent;
    };
    char const* const unclosed = s.parse.failure.bracket();
    if (unclosed == nullptr)
        return false;
    std::array<bracket, 32> open{};
    std::size_t depth = 0;
    std::size_t indent = s.margin.indent;
    lookahead_window statement(s.before);
    approximate_lexer tokens;
    int tries = 3;
    for (char const* at = s.begin; at != s.here && depth != open.size() && tries != 0;) {
        char const* const start = at;
        approximate_token const token = tokens.next(start, statement);
        at = token.end;
        bool const is_closing = token.is == approximate_token::kind::closing;
        if (!token.is_gap() && indent_of(start, s.begin) != within_line) {
            indent = indent_of(start, s.begin);
            if (depth != 0 && indent + (is_closing ? 1 : 0) < open[depth - 1].least_indent && --tries >= 0 &&
                closes_at(s, open[depth - 1].at, place_of_closer(s, start)))
                return true;
        }
        depth -= is_closing && depth != 0 ? 1 : 0;
        if (token.is != approximate_token::kind::opening)
            continue;
        // Every later line is indented further than the first, so there the column of what is inside counts.
        bool const by_column = start == unclosed && !has_line_end(between(s.begin, find<not_space>(at, s.here)));
        open[depth++] = {start, indent + 1 + (by_column ? distance(s.begin, start) : 0)};
    }
    return closes_at(s, unclosed, place_of_closer(s, s.here));
}

/// For a statement with more than one slip, where no one change can be confirmed.
RIDLEY_COLD inline bool open_bracket(error_context& s) {
    char const* const bracket = s.parse.failure.bracket();
    std::string_view const opener = bracket != nullptr ? first_token(between(bracket, s.here)) : std::string_view();
    std::string_view const closer = closer_of(opener);
    if (closer.empty() ||
        !(s.token.empty() || s.expects_token(closer.substr(1, closer.size() - 2)) || s.next_statement() != nullptr))
        return false;
    bool const at_closer = s.token.empty() || is_one_of(*s.here, ".)]}") || s.is(">>") || s.is("|}");
    bool const ends_on_line = s.sees_line_end() && trim(s.rest).ends_with('.') &&
                              s.rest.find_first_of(")]}") == std::string_view::npos &&
                              s.rest.find(">>") == std::string_view::npos;
    return (at_closer || ends_on_line || s.next_statement() != nullptr) &&
           s.say(opener,
                 {"this ", quote(opener), " is not closed: expected ", closer, " before ", s.token_in_words()});
}

RIDLEY_COLD inline bool missing_opener(error_context& s) {
    for (int words = 0; words != 3 && !s.dialect.line_based && !s.token.empty(); ++words) {
        char const* const at = words != 0 || s.is("a") ? s.words_back(words) : nullptr;
        if (at == nullptr || at == s.begin)
            continue;
        char const* const end = s.end_before(at);
        std::string_view const place(place_before(s, at, end[-1] == ',' && line_end::contains(*end) ? at : end), 0);
        if (s.mends(place, place.data() == at ? "[ " : " [") || (words == 1 && s.mends(place, " (")))
            return s.say(place, {"a ", quote(trim(s.found.replacement)), " is missing here"});
    }
    return false;
}

RIDLEY_COLD inline bool missing_opening_brace(error_context& s) {
    if (!s.dialect.has_graphs || s.dialect.line_based || !s.parse.scope.blocks.empty())
        return false;
    std::string_view place; // After the first line, which the grammar has taken for a subject.
    for (int words = 0; words != 3 && s.words_back(words) != nullptr; ++words)
        if (char const* const at = s.words_back(words); indent_of(at, s.begin) != within_line)
            place = {s.end_before(at), 0};
    if ((s.is("[") || s.is("(")) && line_end::contains(s.ahead.peek_past_blanks(s.here + 1)))
        place = s.token;
    if (place.data() == nullptr || !s.judge.read_edited(s.begin, place, " {").opens_block ||
        !braces_close(1, s.here, s.ahead))
        return false;
    s.found.end = nullptr;
    s.found.plan.lacks_brace = true;
    return s.suggest(place, place.empty() ? " {" : "{") && s.say(place, {"the '{' of this graph is missing"});
}

RIDLEY_COLD inline bool missing_closing_brace(error_context& s) {
    if (s.parse.scope.blocks.empty() || s.margin.column != s.margin.indent ||
        (s.next != '{' && s.next != '=' && s.here != s.begin))
        return false;
    bool const is_outdented = s.margin.indent == 0 || s.margin.indent < indent_of(last_line(trim(s.behind())));
    if (!is_outdented || !graph_ends_before(s.begin, s.parse.scope.blocks, s.judge))
        return false;
    s.found.end = s.begin;
    s.found.ends_graph = true;
    return s.suggest({s.begin, 0}, "}\n") && s.say(first_token(between(s.begin, end_of(s.rest))),
                                                   {"the graph before this is not closed: a '}' is missing"});
}

} // namespace ridley::detail::hints

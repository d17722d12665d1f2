#pragma once

// Reads the indentation and the braces of broken text, to choose the positions where a trial parse is worthwhile.

#include <ridley/core/attempt/approximate_lexer.hpp>
#include <ridley/core/attempt/trial_parser.hpp>
#include <ridley/core/diagnostic/locator.hpp>
#include <ridley/core/diagnostic/sniff.hpp>

namespace ridley::detail {

/// `indent_of` returns this value for a token that is not the first on its line. It is greater than any indent.
inline constexpr std::size_t not_first_on_line = ~std::size_t{0};

/// Returns the number of spaces and tabs between the start of the line and `token`, or `not_first_on_line`. It
/// reads nothing before `first`, so a token on the same line as `first` always gives `not_first_on_line`.
RIDLEY_COLD inline std::size_t indent_of(char const* token, char const* first) noexcept {
    char const* line = token;
    while (line != first && !not_blank::contains(line[-1]))
        --line;
    return line != first && line_end::contains(line[-1]) ? distance(line, token) : not_first_on_line;
}

/// Returns the number of spaces and tabs at the start of `line`.
inline std::size_t indent_of(std::string_view line) noexcept {
    return distance(line.data(), find<not_blank>(line.data(), end_of(line)));
}

/// Returns the last line of `text`, including the line's indentation.
RIDLEY_COLD inline std::string_view last_line(std::string_view text) noexcept {
    return between(start_of_line(text.data(), end_of(text)), end_of(text));
}

/// Records how far from the left a bad statement starts. The next statement is likely to be aligned with it.
struct statement_alignment {
    std::size_t indent = 0;   // This is the indent of the line on which the statement starts.
    std::uint64_t column = 0; // This is the column of the statement's first token, counted from 0.

    /// Tells whether a line with the indent `other` looks like the start of another statement. It does if it is
    /// indented no further than the bad statement's line, or if it starts in the bad statement's column.
    bool matches(std::size_t other) const noexcept { return other <= indent || other == column; }
};

/// Returns the alignment of the statement that starts at `begin`. A line format needs no indent, and gets 0.
RIDLEY_COLD inline statement_alignment alignment_at(char const* begin, reporter& reports, bool line_based) {
    return {line_based ? 0 : indent_of(last_line(reports.quotable())), reports.advance(begin).where.column - 1};
}

/// Tells whether a later line of `statement` starts with a term and is not indented relative to `alignment`. In a
/// file that is written in this style, an unindented line is no evidence that a new statement starts.
RIDLEY_COLD inline bool has_unindented_continuation(std::string_view statement,
                                                    statement_alignment const& alignment) noexcept {
    lookahead_window text(statement);
    approximate_lexer<lexer_mode::broken_text> lexer;
    for (char const* at = text.start(); at != text.end();) {
        approximate_token const token = lexer.next(at, text);
        if (token.type == approximate_token::kind::word && !is_one_of(*at, ";,") &&
            alignment.matches(indent_of(at, text.start())))
            return true;
        at = token.end;
    }
    return false;
}

/// Tells whether the valid statement at `at` consists only of `[ … ] .`. Such text could also be the last object of
/// the previous statement. `parsed` is the outcome of a trial parse at `at`.
RIDLEY_COLD inline bool is_lone_property_list(char const* at, trial_parser::outcome const& parsed) noexcept {
    return *at == '[' &&
           (parsed.end == nullptr || trim(between(at, parsed.end - 1)).ends_with(']') || parsed.end[-1] == ']');
}

/// Tells whether the text from `at` to the end of the window closes the `open` braces that are open at `at`.
///
/// If the innermost open brace is closed like a term, as in `} .`, the answer is true without a search for the
/// outer braces. The search gives up when three more braces are open, so that many stray braces take only linear
/// time.
RIDLEY_COLD inline bool braces_are_closed(std::uint64_t open, char const* at, lookahead_window& ahead) noexcept {
    approximate_lexer<lexer_mode::broken_text> lexer;
    for (std::uint64_t depth = open; depth != 0;) {
        bool const was_within_token = lexer.is_within_token();
        approximate_token const token = ahead.has(at) ? lexer.next(at, ahead) : approximate_token{{}, at};
        bool const has_advanced = token.end != at || was_within_token != lexer.is_within_token();
        if (depth > open + 2 || !has_advanced)
            return false;
        at = token.end;
        depth += token.type == approximate_token::kind::open_brace ? 1 : 0;
        if (token.type != approximate_token::kind::close_brace)
            continue;
        --depth;
        if (depth == open - 1 && depth != 0 && is_one_of(ahead.peek_past_blanks(at), ".;,"))
            return true;
    }
    return true;
}

/// Tells whether the text at `at` has directives, comments or blank lines, and then an unindented line with a '{'.
RIDLEY_COLD inline bool directives_precede_graph(char const* at, lookahead_window& ahead) noexcept {
    std::string_view line = ahead.rest_of_line(at);
    while ((starts_directive(line) || trim(line).empty() || line[0] == '#') && ahead.has(end_of(line)))
        line = ahead.rest_of_line(end_of(line) + 1);
    return line.data() != at && is_one_of('{', line) && !is_space(line[0]);
}

/// Tells whether the open graph lacks its '}' before the line at `at`. That is assumed if the graph is the only
/// open block, another graph starts at `at` (perhaps after directives), and no later '}' in the window is left over
/// to close the open graph. The caller checks that the line is not indented.
RIDLEY_COLD inline bool graph_ends_before(char const* at, open_blocks const& blocks, trial_parser& trial) {
    if (blocks.depth() != 1 || !blocks.innermost().words->is_graph)
        return false;
    trial_parser::outcome const parsed = trial.parse_at_top_level(at);
    return parsed.parses && (parsed.opens_block || directives_precede_graph(at, trial.ahead)) &&
           !braces_are_closed(1, at, trial.ahead);
}

} // namespace ridley::detail

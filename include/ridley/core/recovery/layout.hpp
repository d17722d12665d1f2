#pragma once

// What the layout of broken text suggests. It only chooses the places that the grammar is asked about.

#include <ridley/core/attempt/trial_parser.hpp>
#include <ridley/core/diagnostic/locator.hpp>
#include <ridley/core/diagnostic/sniff.hpp>
#include <ridley/core/recovery/approximate_lexer.hpp>

namespace ridley::detail {

inline constexpr std::size_t within_line = ~std::size_t{0};

/// The indent of a token that is first on its line, or else `within_line`. Nothing before `first` is looked at.
RIDLEY_COLD inline std::size_t indent_of(char const* token, char const* first) noexcept {
    char const* line = token;
    while (line != first && !not_blank::contains(line[-1]))
        --line;
    return line != first && line_end::contains(line[-1]) ? distance(line, token) : within_line;
}

/// The last line of a text, with its indent.
RIDLEY_COLD inline std::string_view last_line(std::string_view text) noexcept {
    return between(start_of_line(text.data(), end_of(text)), end_of(text));
}

inline std::size_t indent_of(std::string_view line) noexcept {
    return distance(line.data(), find<not_blank>(line.data(), end_of(line)));
}

/// Where a bad statement starts, and so where the next is likely to.
struct margin {
    std::size_t indent = 0;   // Of its line.
    std::uint64_t column = 0; // From 0.

    bool admits(std::size_t other) const noexcept { return other <= indent || other == column; }
};

/// Of the statement that starts here. A line format has no use for the indent.
RIDLEY_COLD inline margin margin_at(char const* begin, reporter& reports, bool line_based) {
    return {line_based ? 0 : indent_of(last_line(reports.quotable())), reports.advance(begin).where.column - 1};
}

/// Whether a statement goes on at the margin on a later line. A line there then says little.
RIDLEY_COLD inline bool is_flat(std::string_view statement, margin const& left) noexcept {
    lookahead_window all(statement);
    approximate_lexer tokens;
    for (char const* at = all.start(); at != all.end();) {
        approximate_token const token = tokens.next(at, all);
        if (token.is == approximate_token::kind::word && !is_one_of(*at, ";,") &&
            left.admits(indent_of(at, all.start())))
            return true;
        at = token.end;
    }
    return false;
}

/// Whether a statement that parses is just `[ … ] .`, and so could also be the last object of the one before.
RIDLEY_COLD inline bool is_bare_node(char const* at, trial_parser::outcome const& read) noexcept {
    return *at == '[' &&
           (read.at == nullptr || trim(between(at, read.at - 1)).ends_with(']') || read.at[-1] == ']');
}

/// Whether so many open braces are closed within sight. A brace that ends a term, as in `} .`, closes all. More
/// braces that stay open end the search, so that many stray ones take linear time.
RIDLEY_COLD inline bool braces_close(std::uint64_t open, char const* at, lookahead_window& ahead) noexcept {
    approximate_lexer tokens;
    for (std::uint64_t depth = open; depth != 0;) {
        bool const was_within_token = tokens.is_within_token();
        approximate_token const token = ahead.has(at) ? tokens.next(at, ahead) : approximate_token{{}, at};
        if (depth > open + 2 || (token.end == at && was_within_token == tokens.is_within_token()))
            return false;
        at = token.end;
        depth += token.is == approximate_token::kind::open_brace ? 1 : 0;
        if (token.is == approximate_token::kind::close_brace && --depth == open - 1 && depth != 0 &&
            is_one_of(ahead.peek_past_blanks(at), ".;,"))
            return true;
    }
    return true;
}

/// Whether the one open graph lacks its '}' before this line, which is indented as little: the next graph starts
/// there, perhaps after directives.
RIDLEY_COLD inline bool graph_ends_before(char const* at, open_blocks const& blocks, trial_parser& judge) {
    if (blocks.depth() != 1 || !blocks.innermost().words->is_graph)
        return false;
    trial_parser::outcome const outside = judge.read_outside_blocks(at);
    if (!outside.parses)
        return false;
    if (!outside.opens_block) {
        std::string_view line = judge.ahead.rest_of_line(at);
        while ((starts_directive(line) || trim(line).empty() || line[0] == '#') && judge.ahead.has(end_of(line)))
            line = judge.ahead.rest_of_line(end_of(line) + 1);
        if (line.data() == at || !is_one_of('{', line) || is_space(line[0]))
            return false;
    }
    return !braces_close(1, at, judge.ahead);
}

} // namespace ridley::detail

#pragma once

// Hints for a bracket or a brace that is missing, or that is of the wrong kind.

#include <ridley/core/hints/error_context.hpp>

namespace ridley::detail::hints {

/// Returns the opening bracket that starts at `bracket`, such as `[` or `<<(`.
inline std::string_view opener_at(error_context const& ctx, char const* bracket) noexcept {
    return displayed_token(between(bracket, ctx.error_at));
}

inline bool is_at_closer(error_context const& ctx) noexcept {
    return ctx.token_is("}") || ctx.token_is("]") || ctx.token_is(")") || ctx.token_is(">>") || ctx.token_is("|}");
}

/// If a bracket on a line of its own is deleted, its indentation is usually left behind. This returns the end of
/// such a line of white space before `token`, or `otherwise` if there is none.
RIDLEY_COLD inline char const* indented_blank_line_or(error_context& ctx, char const* token,
                                                      char const* otherwise) noexcept {
    char const* const line = ctx.blank_line_before(token);
    return line != nullptr && !line_end::contains(line[-1]) ? line : otherwise;
}

/// Tries to close `bracket` by putting its closer at `place`, in place of `replaced_size` bytes. If the statement
/// then parses, this reports the error: at the opener if `place` is on the same line, and otherwise at `place`.
RIDLEY_COLD inline bool try_closing_at(error_context& ctx, char const* bracket, char const* place,
                                       std::size_t replaced_size = 0) {
    std::string_view const opener = opener_at(ctx, bracket);
    std::string_view const closer = closer_of(opener);
    std::string_view const replaced(place, replaced_size);
    if (closer.empty() ||
        !ctx.try_edit(replaced, to_text({is_space(place[-1]) || !replaced.empty() ? "" : " ", closer})))
        return false;
    if (!has_line_end(between(bracket, place)))
        return ctx.report(opener, {"this ", quote(opener), " is not closed: a ", quote(closer), " is missing"});
    return ctx.add_related(opener, "opened here") &&
           ctx.report(replaced, {"a ", quote(closer), " is missing here"});
}

/// Recognises a bracket that is closed by the closer of another kind, as in `( 1 ]`.
RIDLEY_COLD inline bool wrong_closer(error_context& ctx) {
    return ctx.open_bracket() != nullptr && is_at_closer(ctx) &&
           try_closing_at(ctx, ctx.open_bracket(), ctx.error_at, ctx.token.size());
}

/// Returns the position for a closer that is missing before `token`. If a ';' or a ',' comes before `token`, the
/// closer goes before that separator. A separator at the start of a line gets the closer directly in front of it.
RIDLEY_COLD inline char const* place_of_closer(error_context& ctx, char const* token) noexcept {
    char const* const end = ctx.token_end_before(token);
    if (token != ctx.ahead.end() && is_one_of(*token, ".;,") && ctx.starts_line(token))
        return token;
    if (!is_one_of(end[-1], ";,"))
        return indented_blank_line_or(ctx, token, end);
    char const* const separator = end - 1;
    return ctx.starts_line(separator) ? separator
                                      : indented_blank_line_or(ctx, token, ctx.token_end_before(separator));
}

/// Recognises a missing closer. The grammar would accept the closer in many places, so the indentation decides: the
/// closer belongs before the first line that is indented too little to be inside the bracket. This tries at most
/// three such lines.
RIDLEY_COLD inline bool closer_before_line(error_context& ctx) {
    struct bracket {
        char const* at;
        std::size_t min_inner_indent;
    };
    char const* const unclosed = ctx.open_bracket();
    if (unclosed == nullptr)
        return false;
    std::array<bracket, 32> open{};
    std::size_t depth = 0;
    std::size_t indent = ctx.alignment.indent;
    lookahead_window statement(ctx.before);
    approximate_lexer<lexer_mode::broken_text> lexer;
    int tries = 3;
    for (char const* at = ctx.begin; at != ctx.error_at && depth != open.size() && tries != 0;) {
        char const* const start = at;
        approximate_token const token = lexer.next(start, statement);
        at = token.end;
        bool const is_closer = token.type == approximate_token::kind::close_bracket;
        if (!token.is_trivia() && ctx.starts_line(start)) {
            indent = indent_of(start, ctx.begin);
            // A closer may be indented one column less than the contents of its bracket.
            bool const is_outside = depth != 0 && indent + (is_closer ? 1 : 0) < open[depth - 1].min_inner_indent;
            tries -= is_outside ? 1 : 0;
            if (is_outside && try_closing_at(ctx, open[depth - 1].at, place_of_closer(ctx, start)))
                return true;
        }
        depth -= is_closer && depth != 0 ? 1 : 0;
        if (token.type != approximate_token::kind::open_bracket)
            continue;
        // All later lines of a statement are indented further than its first line. So if the contents of the
        // unclosed bracket start on the first line, a later line is inside only if it starts right of the bracket.
        bool const uses_column =
            start == unclosed && !has_line_end(between(ctx.begin, find<not_space>(at, ctx.error_at)));
        open[depth++] = {start, indent + 1 + (uses_column ? distance(ctx.begin, start) : 0)};
    }
    return false;
}

/// Recognises a closer that is missing just before the error.
RIDLEY_COLD inline bool missing_closer(error_context& ctx) {
    return ctx.open_bracket() != nullptr &&
           try_closing_at(ctx, ctx.open_bracket(), place_of_closer(ctx, ctx.error_at));
}

/// Tells whether the rest of the line ends in a '.' and has no closing bracket.
RIDLEY_COLD inline bool line_ends_without_closer(error_context const& ctx) noexcept {
    return ctx.rest_is_whole_line() && trim(ctx.rest).ends_with('.') &&
           ctx.rest.find_first_of(")]}") == std::string_view::npos && ctx.rest.find(">>") == std::string_view::npos;
}

/// Returns the closer of the innermost bracket that is open at the error, or an empty view if none is open.
RIDLEY_COLD inline std::string_view awaited_closer(error_context const& ctx) noexcept {
    return ctx.open_bracket() != nullptr ? closer_of(opener_at(ctx, ctx.open_bracket())) : std::string_view();
}

RIDLEY_COLD inline bool report_unclosed_bracket(error_context& ctx) {
    std::string_view const opener = opener_at(ctx, ctx.open_bracket());
    return ctx.report(opener, {"this ", quote(opener), " is not closed: expected ", quote(closer_of(opener)),
                               " before ", ctx.describe_token()});
}

/// Recognises an unclosed bracket in a statement that has several mistakes, so that no single edit makes it parse.
RIDLEY_COLD inline bool unclosed_bracket(error_context& ctx) {
    std::string_view const closer = awaited_closer(ctx);
    if (closer.empty())
        return false;
    bool const is_at_terminator = is_at_closer(ctx) || ctx.token_is(".") || ctx.token_is(")>>");
    bool const closer_was_due =
        ctx.token.empty() || (ctx.expects_token(closer) && (is_at_terminator || line_ends_without_closer(ctx)));
    return closer_was_due && report_unclosed_bracket(ctx);
}

/// Recognises a bracket that is still open where the next statement starts.
RIDLEY_COLD inline bool unclosed_at_statement(error_context& ctx) {
    return !awaited_closer(ctx).empty() && ctx.next_statement() != nullptr && report_unclosed_bracket(ctx);
}

/// Recognises a missing '[' or '(', as in `:s :p :q 1 ] .`, by inserting one up to two words before the error.
RIDLEY_COLD inline bool missing_opener(error_context& ctx) {
    if (ctx.token.empty())
        return false;
    for (int words = ctx.token_is("a") ? 0 : 1; words != 3; ++words) {
        char const* const at = ctx.word_before_error(words);
        if (at == nullptr || at == ctx.begin)
            continue;
        char const* const end = ctx.token_end_before(at);
        // After a ',' that ends its line, the bracket goes on the next line.
        bool const follows_comma_line = end[-1] == ',' && line_end::contains(*end);
        std::string_view const place(indented_blank_line_or(ctx, at, follows_comma_line ? at : end), 0);
        if (ctx.try_edit(place, place.data() == at ? "[ " : " [") || (words == 1 && ctx.try_edit(place, " (")))
            return ctx.report(place, {"a ", quote(trim(ctx.result.replacement)), " is missing here"});
    }
    return false;
}

/// Recognises a graph whose '{' is missing, or was typed as '[' or '('. A later '}' must be left over to close it.
RIDLEY_COLD inline bool missing_opening_brace(error_context& ctx) {
    if (ctx.is_in_block())
        return false;
    // The grammar has taken the graph's label for a subject. The '{' belongs at the end of the label's line.
    std::string_view place;
    for (int words = 0; words != 3 && ctx.word_before_error(words) != nullptr; ++words)
        if (char const* const at = ctx.word_before_error(words); ctx.starts_line(at))
            place = {ctx.token_end_before(at), 0};
    if ((ctx.token_is("[") || ctx.token_is("(")) &&
        line_end::contains(ctx.ahead.peek_past_blanks(ctx.error_at + 1)))
        place = ctx.token;
    if (place.data() == nullptr || !ctx.trial.parse_edited(ctx.begin, place, " {").opens_block ||
        !braces_are_closed(1, ctx.error_at, ctx.ahead))
        return false;
    ctx.result.statement_end = nullptr;
    ctx.result.plan.lacks_open_brace = true;
    return ctx.suggest(place, place.empty() ? " {" : "{") &&
           ctx.report(place, {"the '{' of this graph is missing"});
}

/// Recognises a graph that lacks its '}', when the failed statement is the start of the next graph or a directive.
RIDLEY_COLD inline bool missing_closing_brace(error_context& ctx) {
    bool const is_first_on_line = ctx.alignment.column == ctx.alignment.indent;
    bool const may_be_top_level = ctx.next_char == '{' || ctx.next_char == '=' || ctx.error_at == ctx.begin;
    if (!ctx.is_in_block() || !is_first_on_line || !may_be_top_level)
        return false;
    bool const is_outdented =
        ctx.alignment.indent == 0 || ctx.alignment.indent < indent_of(last_line(trim(ctx.preceding_text())));
    if (!is_outdented || !graph_ends_before(ctx.begin, ctx.parse_state.scope.blocks, ctx.trial))
        return false;
    ctx.result.statement_end = ctx.begin;
    ctx.result.ends_graph = true;
    return ctx.suggest({ctx.begin, 0}, "}\n") &&
           ctx.report(displayed_token(ctx.statement_text()),
                      {"the graph before this is not closed: a '}' is missing"});
}

} // namespace ridley::detail::hints

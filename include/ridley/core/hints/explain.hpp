#pragma once

// Chooses the message for a syntax error: that of a hint, that of the grammar, or the list of expected tokens.

#include <ridley/core/hints/error_context.hpp>
#include <ridley/core/hints/hint.hpp>

namespace ridley::detail::hints {

/// Runs the hints in order until one recognises the mistake or needs more input, and tells whether that happened.
RIDLEY_COLD inline bool run_hints(std::span<hint const> table, error_context& ctx) {
    for (hint const& each : table) {
        ctx.result.cause.code = each.code;
        if ((each.applies_to(ctx.dialect) && each.recognise(ctx)) || ctx.ahead.has_hit_end())
            return true;
    }
    return false;
}

/// Returns advice to append to the general message, if the error is in a value that seems to lack its quotes.
RIDLEY_COLD inline std::string_view advice_on_unquoted_text(error_context const& ctx) {
    if (ctx.is_between_digits())
        return "; a date or other text needs quotes";
    bool const is_bare_word = is_pn_chars_base(ctx.next_char) && !is_one_of(':', ctx.token) && !ctx.token_is("a");
    if (!is_bare_word || !ctx.expects(triple_part::object))
        return "";
    return equal_ignoring_case(ctx.token, "true") || equal_ignoring_case(ctx.token, "false")
               ? "; a truth value is in lower case"
               : "; text needs quotes, and a name needs a prefix";
}

/// Reports the general message "expected …, found …", for an error that no hint has recognised.
RIDLEY_COLD inline void report_expected_tokens(error_context& ctx) {
    std::string const& expected = ctx.result.expected;
    ctx.result.cause.code = ctx.token.empty() ? diagnostic_code::unexpected_end : diagnostic_code::unexpected_token;
    ctx.report(ctx.token.empty() ? ctx.missing_token_location() : ctx.token,
               {expected.empty() ? "unexpected " : "expected ", expected, expected.empty() ? "" : ", found ",
                ctx.describe_token(), advice_on_unquoted_text(ctx)});
}

/// Fills in `ctx.result`. If `ctx.ahead.has_hit_end()` is true afterwards, the result is incomplete, and the caller
/// must try again with more input.
RIDLEY_COLD inline void explain(error_context& ctx, hint_lists const& hints) {
    ctx.result.expected = ctx.parse_state.failure.expected();
    if (run_hints(hints.priority, ctx))
        return;
    if (ctx.grammar_fault != nullptr)
        ctx.result.cause = *ctx.grammar_fault;
    else if (!run_hints(hints.fallback, ctx))
        report_expected_tokens(ctx);
}

} // namespace ridley::detail::hints

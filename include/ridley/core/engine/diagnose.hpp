#pragma once

// Diagnoses the bad statement at the cursor in detail, which is the default reporting policy.

#include <ridley/core/engine/dialect_handlers.hpp>
#include <ridley/core/engine/rejection.hpp>
#include <ridley/core/hints/explain.hpp>

namespace ridley::detail {

/// Makes the object that searches for the end of the bad statement. A line format needs none.
inline void plan_recovery(rejection& bad, skip_plan const& plan, state const& s) {
    if (!s.settings.line_based())
        bad.end_finder = s.settings.dialect.handlers->make_recovery(plan, s);
}

/// Turns the result of the hints into a diagnostic and a plan for recovery.
RIDLEY_COLD inline std::unique_ptr<rejection> make_rejection(error_context& ctx, reporter& reports) {
    explanation& result = ctx.result;
    fault const& cause = result.cause;
    char const* const place = cause.source.data();
    char const* const excerpt_end = end_of(ctx.rest);
    bool const has_grammar_fault = ctx.grammar_fault != nullptr;
    result.plan.error_offset =
        distance(ctx.begin, has_grammar_fault ? std::clamp(place, ctx.begin, ctx.error_at) : ctx.last_token_end);
    result.plan.alignment = ctx.alignment;
    result.plan.is_directive = starts_directive(ctx.statement_text());
    result.plan.starts_with_graph_keyword = starts_with_word(ctx.statement_text(), "GRAPH");

    auto made =
        reject_with(reports.describe(severity::error, {cause.code, cause.source, {cause.message}}, excerpt_end));
    rejection& bad = *made;
    bad.known_end = result.statement_end;
    if (bad.known_end == nullptr)
        plan_recovery(bad, result.plan, ctx.parse_state);
    bad.ends_graph = result.ends_graph;
    bad.ends_parse = means_other_format(cause.code);
    bad.has_missed_text = ctx.has_missed_text();
    bad.error.expected = std::move(result.expected);
    bool const is_grammar_fault =
        has_grammar_fault && ctx.grammar_fault->code == cause.code && !cause.source.empty();
    append(bad.error.found, {is_grammar_fault ? quote(cause.source) : ctx.describe_token()});
    if (result.replaced.data() != nullptr)
        reports.suggest(bad.error, result.replaced, result.replacement);
    if (result.ends_graph)
        bad.has_missed_text = !reports.relate_to_block(bad.error, "opened here");
    else if (!result.related_label.empty())
        reports.relate(bad.error, result.related_label, result.related, excerpt_end);
    else if (!has_grammar_fault && !ctx.token.empty() && place < ctx.error_at &&
             has_line_end(between(place, ctx.error_at)))
        reports.relate(bad.error, "noticed here", ctx.token, excerpt_end);
    return made;
}

/// Diagnoses the statement at the cursor, in which the grammar has failed at `trial.ahead.start()`. Returns null if
/// the caller must try again with more input.
RIDLEY_COLD inline std::unique_ptr<rejection> diagnose_failure(state const& s, progress const& so_far,
                                                               reporter& reports, trial_parser& trial) {
    char const* const excerpt_end = find_excerpt_end(trial.ahead.start(), s.input, so_far);
    if (excerpt_end == nullptr)
        return nullptr;
    error_context ctx(s, so_far, trial, reports, excerpt_end);
    hints::explain(ctx, s.settings.dialect.handlers->hints);
    return trial.ahead.has_hit_end() ? nullptr : make_rejection(ctx, reports);
}

/// Diagnoses a statement that exceeds the size limit. `opening` is as for `source_of_excess`.
RIDLEY_COLD inline std::unique_ptr<rejection> diagnose_too_large(state const& s, reporter& reports,
                                                                 std::string_view opening) {
    std::string_view const source = source_of_excess(s, opening);
    std::string_view const subject = opening.empty()  ? "this statement"
                                     : opening == "<" ? "this IRI"
                                                      : "this string";
    auto made =
        reject_with(reports.describe(severity::error,
                                     {diagnostic_code::statement_too_large,
                                      source,
                                      {subject, " needs more than the limit of ", number(s.output.limit()),
                                       " bytes; ", opening.empty() ? "" : "close it if it was left open, or ",
                                       "raise limits.max_statement_bytes or --max-statement-bytes"}},
                                     source.data() + opening.size()));
    plan_recovery(*made, {.alignment = alignment_at(s.input.cursor(), reports, s.settings.line_based())}, s);
    return made;
}

} // namespace ridley::detail

#pragma once

// Makes the diagnostics for the statement at the cursor. A statement that has failed or is too large gets an error.
// For a statement that has matched, this publishes the warnings and computes the source positions.

#include <ridley/core/hints/hint_table.hpp>

#include <cstdlib>

namespace ridley::detail {

/// Returns the end of the text that the diagnostic for an error at `at` inspects and quotes. That is the end of the
/// line, but at most `max_excerpt_size` bytes after `at`. It returns null if some of that text has yet to arrive.
RIDLEY_COLD inline char const* find_excerpt_end(char const* at, input_window const& input,
                                                progress const& so_far) noexcept {
    char const* const last = end_of(input.pending());
    char const* const limit = at + std::min(distance(at, last), max_excerpt_size);
    // A JSON document is recognised by its first key, which may be on a later line than its opening brackets.
    if (at != limit && (*at == '{' || *at == '[') && so_far.entries == 0 && !so_far.starts_midway)
        while (at != limit && is_one_of(*at, "{[ \t\r\n"))
            ++at;
    char const* const excerpt_end = find_long_range<line_end>(at, limit);
    return excerpt_end != last || input.is_complete() ? excerpt_end : nullptr;
}

/// Holds the error of a bad statement, and what recovery needs in order to skip the statement.
struct rejection {
    diagnostic error;
    skip_plan plan;
    char const* known_end = nullptr; // This is the statement's end, or null if recovery must search for it.
    bool ends_graph = false;         // The open graph lacks its '}', and has to be closed at `known_end`.
    /// The diagnosis needed text from before the position where this parser started. A parser that had read the
    /// whole document might report a different error.
    bool has_missed_text = false;
};

/// Turns the result of the hints into a diagnostic and a plan for recovery.
RIDLEY_COLD inline rejection make_rejection(error_context& ctx, reporter& reports) {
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

    rejection bad{reports.describe(severity::error, {cause.code, cause.source, {cause.message}}, excerpt_end),
                  result.plan, result.statement_end, result.ends_graph, ctx.has_missed_text()};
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
    return bad;
}

/// Diagnoses the statement at the cursor, in which the grammar has failed at `trial.ahead.start()`. If
/// `trial.ahead.has_hit_end()` is true afterwards, the result is empty, and the caller must retry with more input.
RIDLEY_COLD inline rejection diagnose_failure(state const& s, progress const& so_far, reporter& reports,
                                              trial_parser& trial, char const* excerpt_end) {
    error_context ctx(s, so_far, trial, reports, excerpt_end);
    hints::explain(ctx);
    return trial.ahead.has_hit_end() ? rejection{} : make_rejection(ctx, reports);
}

/// Diagnoses a statement that exceeds the size limit. If one string or IRI is responsible, `opening` is its opening
/// quotes or '<', and the error points there. Otherwise `opening` is empty, and the error points at the statement.
RIDLEY_COLD inline rejection diagnose_too_large(state const& s, reporter& reports, std::string_view opening) {
    std::string_view const start(s.input.cursor(), 1);
    std::string_view const source = opening.empty() ? start : opening;
    return {reports.describe(severity::error,
                             {diagnostic_code::statement_too_large,
                              source,
                              {opening.empty()  ? "this statement"
                               : opening == "<" ? "this IRI"
                                                : "this string",
                               " needs more than the limit of ", number(s.output.limit()), " bytes; ",
                               opening.empty() ? "" : "close it if it was left open, or ",
                               "raise limits.max_statement_bytes or --max-statement-bytes"}},
                             source.data() + opening.size()),
            {.alignment = alignment_at(start.data(), reports, s.settings.line_based())}};
}

/// Diagnoses the failure of the action that a dialect runs at the end of the document.
RIDLEY_COLD inline diagnostic diagnose_document_end(state const& s, reporter& reports, bool is_too_large) {
    fault why{diagnostic_code::unexpected_end, {}, "the document may not end here"};
    if (is_too_large)
        why.assign({diagnostic_code::statement_too_large,
                    {},
                    {"what the end of the document states needs more than limits.max_statement_bytes"}});
    else if (s.failure.cause() != nullptr)
        why = *s.failure.cause();
    return reports.describe(severity::error, {why.code, {s.input.cursor(), 0}, {why.message}}, s.input.cursor());
}

/// Orders pointers to output entries by their position in the input, for `std::qsort`. Entries at the same position
/// keep the order in which they were added.
inline int compare_by_position(void const* left, void const* right) noexcept {
    output_entry const* const a = *static_cast<output_entry const* const*>(left);
    output_entry const* const b = *static_cast<output_entry const* const*>(right);
    std::ptrdiff_t const difference = a->event->source.data() - b->event->source.data();
    return (difference != 0 ? difference : a - b) < 0 ? -1 : a != b ? 1 : 0;
}

/// Computes the line and column of each position event in `items`, and publishes each warning. This takes one pass
/// over the text of the statement, which ends at `stop`.
RIDLEY_COLD inline void locate_events(std::span<output_entry> items, reporter& reports, char const* stop) {
    // The locator can only move forward, but quads are in the order in which their objects end. So sort first.
    byte_block const memory(items.size() * sizeof(void*));
    auto* const in_order = reinterpret_cast<output_entry const**>(memory.data());
    std::size_t size = 0;
    for (output_entry const& item : items)
        if (item.is(event::kind::position) || item.is(event::kind::warning))
            in_order[size++] = &item;
    if (size == 0)
        return;
    // std::sort would increase the compile time and the code size of every program that uses the library.
    std::qsort(in_order, size, sizeof(void*), compare_by_position);
    locator from = reports.here();
    for (output_entry const* const item : std::span(in_order, size)) {
        event& current = *item->event;
        if (current.what == event::kind::position)
            current.where = from.advance(current.source.data());
        else
            reports.publish(
                reports.describe(severity::warning, {current.code, current.source, {current.text}}, stop, from));
    }
}

} // namespace ridley::detail

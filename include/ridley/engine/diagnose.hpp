#pragma once

// Makes the diagnostics for the statement at the cursor: the error of one that failed or is too large, and the
// warnings and positions of one that matched.

#include <ridley/diagnostic/explainer.hpp>
#include <ridley/engine/skipper.hpp>

#include <cstdlib>

namespace ridley::detail {

/// The end of the text after an error that its diagnostic looks at: the rest of the line, within reason. Null if
/// that has not all arrived.
RIDLEY_COLD inline char const* horizon_of(char const* at, window const& input, progress const& stated) noexcept {
    char const* const last = end_of(input.pending());
    char const* const most = at + std::min(distance(at, last), excerpt_reach);
    // JSON shows itself only after its first brackets.
    if (at != most && (*at == '{' || *at == '[') && stated.entries == 0 && !stated.starts_midway)
        while (at != most && is_one_of(*at, "{[ \t\r\n"))
            ++at;
    char const* const horizon = find_far<line_end>(at, most);
    return horizon != last || input.is_complete() ? horizon : nullptr;
}

inline bool ends_at_brace(open_blocks const& blocks) noexcept {
    return !blocks.empty() && (blocks.innermost().words->is_graph || blocks.innermost().words->closing == "'}'");
}

/// For a statement that starts with `text`, and is good up to `at`.
RIDLEY_COLD inline recovery::plan plan_recovery(state const& s, reporter& reports, std::string_view text,
                                                char const* at) {
    return {.least = distance(text.data(), at),
            .indent = reports.advance(text.data()).where.column - 1,
            .one_line = s.settings.line_based() || text.starts_with('#'),
            .is_directive = starts_directive(text),
            .has_graphs = s.settings.dialect.traits.has_graphs,
            .in_graph = ends_at_brace(s.scope.blocks),
            .has_own_comments = s.settings.dialect.own_comment.function != nullptr};
}

RIDLEY_COLD inline rejection diagnose_failure(state const& s, progress const& stated, reporter& reports,
                                              char const* reach, char const* horizon) {
    char const* const begin = s.input.cursor();
    char const* const last_end = s.token_end(begin, reach);
    // In TriG, the '{' of JSON has already opened a graph.
    bool const is_first =
        !stated.starts_midway && stated.entries == (s.scope.blocks.empty() ? 0 : 1) && reports.outcome();
    explainer why({s.settings.dialect.traits, s.failure, begin, reach, last_end, horizon,
                   reach == end_of(s.input.pending()), is_first, stated.follows_directive(),
                   !s.settings.enables(switches::repair_encoding), s.input.is_transcoded()});
    fault const& cause = why.cause();
    bool const is_the_grammars = s.failure.cause() != nullptr && s.failure.cause()->code == cause.code;

    rejection bad{
        reports.describe(severity::error, {cause.code, cause.source, {cause.message}}, horizon),
        plan_recovery(s, reports, between(begin, horizon), is_the_grammars ? cause.source.data() : last_end)};
    append(bad.error.expected, {s.failure.expected()});
    append(bad.error.found, {is_the_grammars && !cause.source.empty() ? quote(cause.source) : why.found()});
    bad.plan.in_long_string = why.blames_long_string();
    // A directive is not lost with the statement before it that lacks a '.'.
    if (reach != begin && !s.settings.line_based() && starts_directive(between(reach, horizon)) &&
        has_line_end(between(last_end, reach)))
        bad.known_end = reach;
    return bad;
}

/// `opening` is that of the token to blame, or is empty.
RIDLEY_COLD inline rejection diagnose_too_large(state const& s, reporter& reports, std::string_view opening) {
    std::string_view const start(s.input.cursor(), 1);
    std::string_view const source = opening.empty() ? start : opening;
    return {reports.describe(severity::error,
                             {diagnostic_code::statement_too_large,
                              source,
                              {opening.empty()  ? "this statement"
                               : opening == "<" ? "this IRI"
                                                : "this string",
                               " needs more than the limit of ", number(s.journal.limit()), " bytes; ",
                               opening.empty() ? "" : "close it if it was left open, or ",
                               "raise limits.max_statement_bytes or --max-statement-bytes"}},
                             source.data() + opening.size()),
            plan_recovery(s, reports, start, start.data())};
}

/// For an action at the end of the document that has failed.
RIDLEY_COLD inline diagnostic diagnose_ending(state const& s, reporter& reports, bool is_too_large) {
    fault why{diagnostic_code::unexpected_end, {}, "the document may not end here"};
    if (is_too_large)
        why.assign({diagnostic_code::statement_too_large,
                    {},
                    {"what the end of the document states needs more than limits.max_statement_bytes"}});
    else if (s.failure.cause() != nullptr)
        why = *s.failure.cause();
    return reports.describe(severity::error, {why.code, {s.input.cursor(), 0}, {why.message}}, s.input.cursor());
}

inline int compare_places(void const* left, void const* right) noexcept {
    journal_entry const* const a = *static_cast<journal_entry const* const*>(left);
    journal_entry const* const b = *static_cast<journal_entry const* const*>(right);
    std::ptrdiff_t const apart = a->event->source.data() - b->event->source.data();
    return (apart != 0 ? apart : a - b) < 0 ? -1 : a != b ? 1 : 0;
}

/// Works out positions and publishes warnings, in one pass over a statement that ends at `stop`.
RIDLEY_COLD inline void locate_events(std::span<journal_entry> items, reporter& reports, char const* stop) {
    // Quads come in the order that their objects end, and the locator only moves forward.
    byte_block const memory(items.size() * sizeof(void*));
    auto* const in_order = reinterpret_cast<journal_entry const**>(memory.data());
    std::size_t size = 0;
    for (journal_entry const& item : items)
        if (item.is(event::kind::position) || item.is(event::kind::warning))
            in_order[size++] = &item;
    if (size == 0)
        return;
    std::qsort(in_order, size, sizeof(void*), compare_places); // std::sort would add to every user's build.
    locator from = reports.here();
    for (journal_entry const* const item : std::span(in_order, size)) {
        event& said = *item->event;
        if (said.what == event::kind::position)
            said.where = from.advance(said.source.data());
        else
            reports.publish(reports.describe(severity::warning, {said.code, said.source, {said.text}}, stop, from));
    }
}

} // namespace ridley::detail

#pragma once

// Makes the diagnostics for the statement at the cursor: the error of one that failed or is too large, and the
// warnings and positions of one that matched.

#include <ridley/core/hints/catalogue.hpp>

#include <cstdlib>

namespace ridley::detail {

/// The end of the text after an error that its diagnostic looks at: the rest of the line, within reason. Null if
/// that has not all arrived.
RIDLEY_COLD inline char const* find_excerpt_end(char const* at, input_window const& input,
                                                progress const& stated) noexcept {
    char const* const last = end_of(input.pending());
    char const* const most = at + std::min(distance(at, last), max_excerpt_size);
    // JSON shows itself only after its first brackets.
    if (at != most && (*at == '{' || *at == '[') && stated.entries == 0 && !stated.starts_midway)
        while (at != most && is_one_of(*at, "{[ \t\r\n"))
            ++at;
    char const* const excerpt_end = find_far<line_end>(at, most);
    return excerpt_end != last || input.is_complete() ? excerpt_end : nullptr;
}

/// A bad statement: its error, and how to find its end.
struct rejection {
    diagnostic error;
    skip_plan plan;
    char const* known_end = nullptr; // If there is no need to look for it.
    bool ends_graph = false;
    bool has_missed_text = false; // A parser that had read all before it might have said something else.
};

RIDLEY_COLD inline rejection rejection_in(error_context& s, reporter& reports) {
    finding& found = s.found;
    fault const& cause = found.cause;
    char const* const place = cause.source.data();
    char const* const excerpt_end = end_of(s.rest);
    found.plan.fault = distance(s.begin, s.known != nullptr ? std::clamp(place, s.begin, s.here) : s.last_end);
    found.plan.margin = s.margin;
    found.plan.is_directive = starts_directive(between(s.begin, excerpt_end));
    found.plan.names_graph = starts_with_word(between(s.begin, excerpt_end), "GRAPH");

    rejection bad{reports.describe(severity::error, {cause.code, cause.source, {cause.message}}, excerpt_end),
                  found.plan, found.end, found.ends_graph, s.has_missed_text()};
    bad.error.expected = std::move(found.expected);
    bool const is_the_grammars = s.known != nullptr && s.known->code == cause.code && !cause.source.empty();
    append(bad.error.found, {is_the_grammars ? quote(cause.source) : s.token_in_words()});
    if (found.replaced.data() != nullptr)
        reports.suggest(bad.error, found.replaced, found.replacement);
    if (found.ends_graph)
        bad.has_missed_text = !reports.relate_to_block(bad.error, "opened here");
    else if (!found.second_label.empty())
        reports.relate(bad.error, found.second_label, found.second, excerpt_end);
    else if (s.known == nullptr && !s.token.empty() && place < s.here && has_line_end(between(place, s.here)))
        reports.relate(bad.error, "noticed here", s.token, excerpt_end);
    return bad;
}

/// For the statement that the grammar has given up on at the start of the trial's sight. The result is void if that
/// is starved.
RIDLEY_COLD inline rejection diagnose_failure(state const& s, progress const& stated, reporter& reports,
                                              trial_parser& judge, char const* excerpt_end) {
    error_context failed(s, stated, judge, reports, excerpt_end);
    hints::explain(failed);
    return judge.ahead.has_hit_end() ? rejection{} : rejection_in(failed, reports);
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
                               " needs more than the limit of ", number(s.output.limit()), " bytes; ",
                               opening.empty() ? "" : "close it if it was left open, or ",
                               "raise limits.max_statement_bytes or --max-statement-bytes"}},
                             source.data() + opening.size()),
            {.margin = margin_at(start.data(), reports, s.settings.line_based())}};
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
    output_entry const* const a = *static_cast<output_entry const* const*>(left);
    output_entry const* const b = *static_cast<output_entry const* const*>(right);
    std::ptrdiff_t const apart = a->event->source.data() - b->event->source.data();
    return (apart != 0 ? apart : a - b) < 0 ? -1 : a != b ? 1 : 0;
}

/// Works out positions and publishes warnings, in one pass over a statement that ends at `stop`.
RIDLEY_COLD inline void locate_events(std::span<output_entry> items, reporter& reports, char const* stop) {
    // Quads come in the order that their objects end, and the locator only moves forward.
    byte_block const memory(items.size() * sizeof(void*));
    auto* const in_order = reinterpret_cast<output_entry const**>(memory.data());
    std::size_t size = 0;
    for (output_entry const& item : items)
        if (item.is(event::kind::position) || item.is(event::kind::warning))
            in_order[size++] = &item;
    if (size == 0)
        return;
    std::qsort(in_order, size, sizeof(void*), compare_places); // std::sort would add to every user's build.
    locator from = reports.here();
    for (output_entry const* const item : std::span(in_order, size)) {
        event& said = *item->event;
        if (said.what == event::kind::position)
            said.where = from.advance(said.source.data());
        else
            reports.publish(reports.describe(severity::warning, {said.code, said.source, {said.text}}, stop, from));
    }
}

} // namespace ridley::detail

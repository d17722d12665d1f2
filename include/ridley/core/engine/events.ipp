#pragma once

// The parts of the engine for statements that produce more than quads and directives: comments, source positions,
// warnings, and the output of the actions at the end of a document.

#include <ridley/core/engine/engine_parts.hpp>

#include <cstdlib>

// NOLINTBEGIN(misc-definitions-in-headers): these functions are inline unless they are compiled separately.
namespace ridley::detail {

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

RIDLEY_DECL void finish_events(statement_parser& parser, reporter& reports, char const* begin) {
    state const& s = parser.current();
    if (!s.statement.comments().empty())
        parser.add_comment_events(s.input.cursor());
    if (s.settings.wants_positions || s.output.has_warned()) {
        reports.advance(begin);
        locate_events(s.output.of_statement(), reports, s.input.cursor());
    }
    if (s.settings.wants_comments)
        for (output_entry const& item : s.output.of_statement())
            if (item.is(event::kind::comment))
                item.event->is_trailing = reports.follows_text(item.event->source.data());
}

/// The actions run as if they were a statement with no text.
RIDLEY_COLD RIDLEY_DECL bool run_final_actions(statement_parser& parser, reporter& reports) {
    state const& s = parser.current();
    char const* const end = s.input.cursor();
    parser.update_end();
    parser.set_rule(s.settings.dialect.document_end);
    attempt_result const attempted = parser.classify_without_text(parser.attempt());
    if (attempted.is == attempt_result::kind::matched)
        return true;
    diagnostic_code code = diagnostic_code::unexpected_end;
    std::string_view why = "the document may not end here";
    if (attempted.is == attempt_result::kind::too_large) {
        code = diagnostic_code::statement_too_large;
        why = "what the end of the document states needs more than limits.max_statement_bytes";
    } else if (fault const* const cause = s.failure.cause()) {
        code = cause->code;
        why = cause->message;
    }
    reports.advance(end);
    reports.publish(reports.describe(severity::error, {code, {end, 0}, {why}}, end));
    return false;
}

} // namespace ridley::detail
// NOLINTEND(misc-definitions-in-headers)

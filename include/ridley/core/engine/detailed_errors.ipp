#pragma once

// The parts of the engine for the default reporting policy, `detailed`.

#include <ridley/core/engine/apply_options.hpp>
#include <ridley/core/engine/diagnose.hpp>
#include <ridley/core/engine/engine_parts.hpp>

// NOLINTBEGIN(misc-definitions-in-headers): these functions are inline unless they are compiled separately.
namespace ridley::detail {

RIDLEY_COLD RIDLEY_DECL std::string apply_options_in_detail(statement_parser& parser, options const& given) {
    return apply_options<true>(parser, given);
}

RIDLEY_COLD RIDLEY_DECL std::unique_ptr<rejection>
diagnose_in_detail(statement_parser& parser, attempt_result const& attempted, reporter& reports) {
    state const& s = parser.current();
    if (attempted.is == attempt_result::kind::too_large)
        return diagnose_too_large(s, reports, attempted.opening);
    if (attempted.is == attempt_result::kind::failed && s.failure.cause() == nullptr)
        parser.list_expected_at(attempted.at);
    trial_parser trial(&parser, lookahead_window(attempted.at, s.input));
    return diagnose_failure(s, parser.progress(), reports, trial);
}

/// Adds the message to a diagnostic, and an excerpt from `text` unless that view is null.
RIDLEY_COLD RIDLEY_DECL void add_details(diagnostic& report, fault_view const& cause, std::string_view text) {
    append(report.message, cause.words);
    if (text.data() != nullptr)
        report.excerpt_span = extract_excerpt(report.excerpt, cause.source, report.column, text);
}

RIDLEY_COLD RIDLEY_DECL void report_bom_in_detail(input_window const& input, severity level, reporter& reports) {
    bool const utf16 = input.is_transcoded();
    reports.publish(
        reports.describe(level,
                         {utf16 ? diagnostic_code::utf16 : diagnostic_code::byte_order_mark,
                          {input.cursor(), utf8_bom.size()},
                          {utf16 ? "the text is UTF-16, not UTF-8" : "the text starts with a byte order mark",
                           level == severity::error ? "; save it as UTF-8 without a mark" : "; transcoded"}},
                         input.cursor()));
}

} // namespace ridley::detail
// NOLINTEND(misc-definitions-in-headers)

#pragma once

// The parts of the engine for the reporting policy `terse`.

#include <ridley/core/attempt/other_format.hpp>
#include <ridley/core/engine/apply_options.hpp>
#include <ridley/core/engine/engine_parts.hpp>

// NOLINTBEGIN(misc-definitions-in-headers): these functions are inline unless they are compiled separately.
namespace ridley::detail {

RIDLEY_COLD RIDLEY_DECL std::string apply_options_tersely(statement_parser& parser, options const& given) {
    return apply_options<false>(parser, given);
}

RIDLEY_COLD RIDLEY_DECL std::unique_ptr<rejection>
diagnose_tersely(statement_parser& parser, attempt_result const& attempted, reporter& reports) {
    state const& s = parser.current();
    diagnostic_code code = diagnostic_code::statement_too_large;
    char const* at = source_of_excess(s, attempted.opening).data();
    if (attempted.is != attempt_result::kind::too_large) {
        fault const* const cause = s.failure.cause();
        bool const is_at_end = attempted.at == end_of(s.input.pending());
        if (is_at_end && !s.input.is_complete())
            return nullptr;
        at = cause != nullptr ? std::max(cause->source.data(), s.input.cursor()) : attempted.at;
        code = cause != nullptr ? cause->code
               : is_at_end      ? diagnostic_code::unexpected_end
                                : diagnostic_code::unexpected_token;
    }
    auto made = reject_with(reports.describe_position(severity::error, code, {at, 0}));
    made->ends_parse = means_other_format(code);
    return made;
}

/// `keep_going` must stop at the same inputs as under `detailed`, or it would give other quads.
RIDLEY_COLD RIDLEY_DECL bool check_format(statement_parser& parser, attempt_result const& attempted,
                                          rejection& rejected) {
    state const& s = parser.current();
    if (attempted.is == attempt_result::kind::too_large || !parser.progress().is_at_start(s.scope))
        return true;
    char const* const excerpt_end = find_excerpt_end(attempted.at, s.input, parser.progress());
    if (excerpt_end == nullptr)
        return false;
    lookahead_window ahead(attempted.at, s.input);
    rejected.ends_parse = rejected.ends_parse || is_other_format(between(s.input.cursor(), excerpt_end), ahead);
    return !ahead.has_hit_end();
}

RIDLEY_COLD RIDLEY_DECL void report_bom_tersely(input_window const& input, severity level, reporter& reports) {
    diagnostic_code const code = input.is_transcoded() ? diagnostic_code::utf16 : diagnostic_code::byte_order_mark;
    reports.publish(reports.describe_position(level, code, {input.cursor(), utf8_bom.size()}));
}

} // namespace ridley::detail
// NOLINTEND(misc-definitions-in-headers)

#pragma once

// The repairs between statements, which skip a byte order mark (BOM) or an extra '.' after a directive.

#include <ridley/core/engine/engine_parts.hpp>

// NOLINTBEGIN(misc-definitions-in-headers): these functions are inline unless they are compiled separately.
namespace ridley::detail {

RIDLEY_COLD RIDLEY_DECL char const* skip_stray_text(statement_parser& parser, reporter& reports) {
    parse_settings const& settings = parser.current().settings;
    progress& so_far = parser.progress();
    std::string_view const text = parser.current().input.pending();
    bool const is_bom = settings.enables(switches::repair_byte_order_marks) && text.starts_with(utf8_bom);
    bool const is_dot =
        settings.enables(switches::repair_directive_dots) && text.starts_with('.') && so_far.follows_directive();
    if (!is_bom && !is_dot)
        return nullptr;
    if (is_dot)
        so_far.entries_at_directive = 0;
    std::string_view const source = text.substr(0, is_bom ? utf8_bom.size() : 1);
    reports.publish(reports.describe(
        severity::warning,
        {is_bom ? diagnostic_code::byte_order_mark : diagnostic_code::directive_dot,
         source,
         {is_bom ? "a byte order mark between statements" : "an extra '.' follows a directive", "; skipped"}},
        end_of(source)));
    return end_of(source);
}

} // namespace ridley::detail
// NOLINTEND(misc-definitions-in-headers)

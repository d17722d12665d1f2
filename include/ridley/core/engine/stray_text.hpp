#pragma once

// Handles text that belongs to no statement and is skipped: a byte order mark (BOM) and, if repairs are on, an
// extra '.' after a directive.

#include <ridley/core/attempt/checkpoint.hpp>
#include <ridley/core/state/input_window.hpp>

namespace ridley::detail {

/// Tells whether the pending input is the beginning of a byte order mark, so that more input is needed to decide.
inline bool may_be_partial_bom(input_window const& input) noexcept {
    return !input.is_complete() && input.pending().size() < utf8_bom.size() &&
           utf8_bom.starts_with(input.pending());
}

/// Publishes any warning or error for the byte order mark at the start of a document, and returns true if the
/// strictness refuses the mark. UTF-16 input has already been converted to UTF-8 at this point, including its mark.
RIDLEY_COLD inline bool report_initial_bom(input_window const& input, parse_settings const& settings,
                                           reporter& reports) {
    bool const utf16 = input.is_transcoded();
    bool const refused = settings.enables(utf16 ? switches::refuse_utf16 : switches::refuse_byte_order_mark);
    if (refused || utf16)
        reports.publish(
            reports.describe(refused ? severity::error : severity::warning,
                             {utf16 ? diagnostic_code::utf16 : diagnostic_code::byte_order_mark,
                              {input.cursor(), utf8_bom.size()},
                              {utf16 ? "the text is UTF-16, not UTF-8" : "the text starts with a byte order mark",
                               refused ? "; save it as UTF-8 without a mark" : "; transcoded"}},
                             input.cursor()));
    return refused;
}

/// Performs the repairs that apply between statements. If a byte order mark or an extra '.' is at the cursor and
/// the strictness allows skipping it, publishes a warning and returns the end of that text. Otherwise returns null.
RIDLEY_COLD inline char const* repair_stray_text(input_window const& input, parse_settings const& settings,
                                                 progress& so_far, reporter& reports) {
    std::string_view const text = input.pending();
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

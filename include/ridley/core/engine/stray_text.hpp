#pragma once

// Text outside any statement that is passed over: a byte order mark, and with repairs an extra '.'.

#include <ridley/core/attempt/checkpoint.hpp>
#include <ridley/core/state/input_window.hpp>

namespace ridley::detail {

/// Whether more input has to tell if a byte order mark is at the cursor.
inline bool may_be_partial_bom(input_window const& input) noexcept {
    return !input.is_complete() && input.pending().size() < utf8_mark.size() &&
           utf8_mark.starts_with(input.pending());
}

/// Reports on the mark that starts a document, and tells whether the strictness refuses it. UTF-16 arrives here
/// transcoded, mark and all.
RIDLEY_COLD inline bool report_initial_bom(input_window const& input, parse_settings const& settings,
                                           reporter& reports) {
    bool const utf16 = input.is_transcoded();
    bool const refused = settings.enables(utf16 ? switches::refuse_utf16 : switches::refuse_byte_order_mark);
    if (refused || utf16)
        reports.publish(
            reports.describe(refused ? severity::error : severity::warning,
                             {utf16 ? diagnostic_code::utf16 : diagnostic_code::byte_order_mark,
                              {input.cursor(), utf8_mark.size()},
                              {utf16 ? "the text is UTF-16, not UTF-8" : "the text starts with a byte order mark",
                               refused ? "; save it as UTF-8 without a mark" : "; transcoded"}},
                             input.cursor()));
    return refused;
}

/// The repairs between statements. Warns about stray text at the cursor and returns its end, or else null.
RIDLEY_COLD inline char const* repair_stray_text(input_window const& input, parse_settings const& settings,
                                                 progress& so_far, reporter& reports) {
    std::string_view const text = input.pending();
    bool const is_bom = settings.enables(switches::repair_byte_order_marks) && text.starts_with(utf8_mark);
    bool const is_dot =
        settings.enables(switches::repair_directive_dots) && text.starts_with('.') && so_far.follows_directive();
    if (!is_bom && !is_dot)
        return nullptr;
    if (is_dot)
        so_far.entries_at_directive = 0;
    std::string_view const source = text.substr(0, is_bom ? utf8_mark.size() : 1);
    reports.publish(reports.describe(
        severity::warning,
        {is_bom ? diagnostic_code::byte_order_mark : diagnostic_code::directive_dot,
         source,
         {is_bom ? "a byte order mark between statements" : "an extra '.' follows a directive", "; skipped"}},
        end_of(source)));
    return end_of(source);
}

} // namespace ridley::detail

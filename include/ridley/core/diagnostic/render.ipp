#pragma once

// Formats a diagnostic's message and its underlined source line. With separate compilation, only one translation
// unit includes this file.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/diagnostic/render.hpp>

#include <algorithm>

// NOLINTBEGIN(misc-definitions-in-headers): these functions are inline unless they are compiled separately.
namespace ridley::detail {

/// Returns the number of columns that a character occupies in a terminal: 0 for a combining mark, 2 for East Asian
/// scripts and emoji, and otherwise 1.
constexpr std::size_t cell_width(char32_t c) noexcept {
    if ((c >= 0x300 && c <= 0x36F) || c == 0x200C || c == 0x200D || (c >= 0xFE00 && c <= 0xFE0F))
        return 0;
    bool const wide = (c >= 0x1100 && c <= 0x115F) || (c >= 0x2E80 && c <= 0xA4CF) ||
                      (c >= 0xAC00 && c <= 0xD7A3) || (c >= 0xF900 && c <= 0xFAFF) ||
                      (c >= 0xFF01 && c <= 0xFF60) || (c >= 0x1F300 && c <= 0x1FAFF) ||
                      (c >= 0x20000 && c <= 0x3FFFD);
    return wide ? 2 : 1;
}

inline std::size_t cell_width(std::string_view utf8) noexcept {
    std::size_t width = 0;
    for (char const* at = utf8.data(); at < end_of(utf8); at += sequence_length(*at))
        width += cell_width(decode_utf8(at, end_of(utf8)).value);
    return width;
}

inline std::string_view style(render_options const& options, std::string_view sequence = "\x1B[0m") noexcept {
    return options.colour ? sequence : "";
}

inline std::string_view style(render_options const& options, severity level) noexcept {
    return style(options, level == severity::error ? "\x1B[1;31m" : "\x1B[1;35m");
}

RIDLEY_COLD RIDLEY_DECL std::string headline(diagnostic const& report, render_options const& options) {
    return to_text({style(options, "\x1B[1m"), printable(report.source), report.source.empty() ? "" : ":",
                    number(report.line), ":", number(report.column), ":", style(options), " ",
                    style(options, report.severity), to_string(report.severity), ":", style(options), " ",
                    printable(report.message), report.message.empty() ? "[" : " [", to_string(report.code), "]"});
}

/// A line of the input, with the span to underline and the colour of the underline.
struct marked_line {
    std::uint64_t line;
    std::string_view excerpt;
    byte_span span;
    std::string_view colour;
    // Only a related place has a label. Such a place is underlined with "---" in place of "^~~".
    std::string_view label{};
};

RIDLEY_COLD inline void append_marked(std::string& out, marked_line const& place, std::size_t margin,
                                      render_options const& options) {
    constexpr std::size_t context = 60;
    std::string line(place.excerpt);
    std::replace(line.begin(), line.end(), '\t', ' ');
    std::string_view const text = line;
    auto const begin = static_cast<std::size_t>(std::min<std::uint64_t>(place.span.begin, text.size()));
    auto const end = static_cast<std::size_t>(std::clamp<std::uint64_t>(place.span.end, begin, text.size()));
    std::size_t const from = begin > context ? truncate_utf8(text, begin - context).size() : 0;
    std::size_t const to = std::max(begin, truncate_utf8(text, begin + context).size());

    std::string const before = to_text({from != 0 ? "..." : "", printable(text.substr(from, begin - from))});
    std::size_t const marked = cell_width(printable(text.substr(begin, std::min(end, to) - begin)));
    std::string const line_number = to_text({number(place.line)});
    append(out,
           {std::string(margin - line_number.size(), ' '), line_number, " | ", before,
            printable(text.substr(begin, to - begin)), to < text.size() ? "...\n" : "\n", std::string(margin, ' '),
            " | ", std::string(cell_width(before), ' '), place.colour, place.label.empty() ? "^" : "-",
            std::string(marked != 0 ? marked - 1 : 0, place.label.empty() ? '~' : '-'),
            place.label.empty() ? "" : " ", printable(place.label), style(options), "\n"});
}

RIDLEY_COLD RIDLEY_DECL std::string rendering(diagnostic const& report, render_options const& options) {
    std::string text = headline(report, options) + '\n';
    related_place const* const other = report.related ? &*report.related : nullptr;
    std::size_t const margin =
        to_text({" ", number(std::max(report.line, other != nullptr ? other->line : 0))}).size();
    if (!report.excerpt.empty())
        append_marked(text, {report.line, report.excerpt, report.excerpt_span, style(options, report.severity)},
                      margin, options);
    if (other != nullptr)
        append_marked(
            text, {other->line, other->excerpt, other->excerpt_span, style(options, "\x1B[1;36m"), other->label},
            margin, options);
    if (suggested_edit const* const edit = report.suggestion ? &*report.suggestion : nullptr)
        append(text, {"  suggestion: at ", number(edit->line), ":", number(edit->column),
                      edit->text.empty()                   ? ", delete"
                      : edit->span.begin == edit->span.end ? ", insert "
                                                           : ", replace with ",
                      edit->text.empty() ? message_part("") : quote(edit->text), "\n"});
    if (report.skipped.begin != report.skipped.end)
        append(text, {"  skipped bytes ", number(report.skipped.begin), " to ", number(report.skipped.end), "\n"});
    return text;
}

} // namespace ridley::detail
// NOLINTEND(misc-definitions-in-headers)

#pragma once

// Lays out a diagnostic's text and its marked line. Under separate compilation only one file has this.

#include <ridley/diagnostic/message.hpp>
#include <ridley/diagnostic/render.hpp>

#include <algorithm>

// NOLINTBEGIN(misc-definitions-in-headers): they are inline unless one file alone has them.
namespace ridley::detail {

/// The terminal cells of a character: none for a combining mark, two for East Asian scripts and emoji.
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
                    printable(report.message), " [", to_string(report.code), "]"});
}

RIDLEY_COLD inline std::string marked_excerpt(diagnostic const& report, render_options const& options) {
    constexpr std::size_t context = 60;
    std::string line = report.excerpt;
    std::replace(line.begin(), line.end(), '\t', ' ');
    std::string_view const text = line;
    auto const begin = static_cast<std::size_t>(std::min<std::uint64_t>(report.excerpt_span.begin, text.size()));
    auto const end =
        static_cast<std::size_t>(std::clamp<std::uint64_t>(report.excerpt_span.end, begin, text.size()));
    std::size_t const from = begin > context ? clip(text, begin - context).size() : 0;
    std::size_t const to = std::max(begin, clip(text, begin + context).size());

    std::string const before = to_text({from != 0 ? "..." : "", printable(text.substr(from, begin - from))});
    std::size_t const marked = cell_width(printable(text.substr(begin, std::min(end, to) - begin)));
    std::string const margin = to_text({" ", number(report.line)});
    return to_text({margin, " | ", before, printable(text.substr(begin, to - begin)),
                    to < text.size() ? "...\n" : "\n", std::string(margin.size(), ' '), " | ",
                    std::string(cell_width(before), ' '), style(options, report.severity), "^",
                    std::string(marked != 0 ? marked - 1 : 0, '~'), style(options), "\n"});
}

RIDLEY_COLD RIDLEY_DECL std::string rendering(diagnostic const& report, render_options const& options) {
    std::string text = headline(report, options) + '\n';
    if (!report.excerpt.empty())
        text += marked_excerpt(report, options);
    if (report.skipped.begin != report.skipped.end)
        append(text, {"  skipped bytes ", number(report.skipped.begin), " to ", number(report.skipped.end), "\n"});
    return text;
}

} // namespace ridley::detail
// NOLINTEND(misc-definitions-in-headers)

#pragma once

// The result of scanning a page, and the test for a Turtle script. The HTML and XHTML scanners share both.

#include <ridley/extras/html/decoded_text.hpp>

namespace ridley::detail::pages {

struct scan_result {
    std::optional<decoded_text> href;  // The `href` of the `base` element that sets the page's base.
    std::vector<decoded_text> scripts; // The text of each Turtle script, in source order.
    std::optional<fault> final_error;  // The error that ended the scan early, so that scripts may be missing.
};

/// Checks whether a script's `type` attribute names Turtle. If it does, returns an empty text positioned at
/// `start`, to which the caller appends the script's content. If the type has a character reference that cannot be
/// decoded and might name Turtle, as in "text/&t;", returns a text that carries that error. Otherwise returns
/// nothing.
inline std::optional<decoded_text> turtle_script(std::optional<std::string_view> type, decoding_rules rules,
                                                 char const* start) {
    constexpr std::string_view turtle = "text/turtle";
    if (!type)
        return std::nullopt;
    decoded_text decoded(*type, rules);
    cursor in(decoded.text());
    in.take_all(white_space);
    std::string_view const essence = in.take_until(" \t\n\f\r;&");
    in.take_all(white_space);
    if (in.at("&") && decoded.error() && starts_ignoring_case(turtle, essence))
        return decoded;
    if ((in.at_end() || in.at(";")) && equal_ignoring_case(essence, turtle))
        return decoded_text(start);
    return std::nullopt;
}

} // namespace ridley::detail::pages

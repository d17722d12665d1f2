#pragma once

// What a scanner finds in a page, and the one test of what is Turtle.

#include <ridley/extras/html/extract.hpp>

namespace ridley::detail::pages {

struct contents {
    std::optional<extract> href;  // Of the base element that counts.
    std::vector<extract> scripts; // The Turtle ones, in the order of the text.
    std::optional<fault> ending;  // Why there may be more than these.
};

/// The empty text of a script that starts at `start`, if its type attribute names Turtle. Where a reference that
/// cannot be decoded may do so, the text has that flaw.
inline std::optional<extract> turtle_script(std::optional<std::string_view> type, notation written,
                                            char const* start) {
    constexpr std::string_view turtle = "text/turtle";
    if (!type)
        return std::nullopt;
    extract decoded(*type, written);
    cursor in(decoded.text());
    in.take_all(white_space);
    std::string_view const essence = in.take_until(" \t\n\f\r;&");
    in.take_all(white_space);
    if (in.at("&") && decoded.flaw() && starts_ignoring_case(turtle, essence))
        return decoded;
    if ((in.at_end() || in.at(";")) && equal_ignoring_case(essence, turtle))
        return extract(start);
    return std::nullopt;
}

} // namespace ridley::detail::pages

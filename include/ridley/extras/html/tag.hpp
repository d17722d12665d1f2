#pragma once

// Reads a start tag or an end tag by HTML's rules, which also read every well-formed XML tag correctly. A tag keeps
// its attributes as a view of the page, and searches that view when a value is requested.

#include <ridley/extras/html/cursor.hpp>

#include <optional>

namespace ridley::detail::pages {

/// Tells whether a '<' followed by the character `c` starts markup (a tag, a comment or a declaration) rather than
/// text.
constexpr bool starts_tag(char c) noexcept { return is_letter(c) || is_one_of(c, "!?/"); }

/// Tells whether `name` is in `words`, which is a list separated by single spaces.
constexpr bool is_among(std::string_view name, std::string_view words) noexcept {
    for (std::size_t start = 0, end = 0; start < words.size(); start = end + 1) {
        end = std::min(words.find(' ', start), words.size());
        if (words.substr(start, end - start) == name)
            return true;
    }
    return false;
}

struct attribute {
    std::string_view name;
    std::string_view value; // The value is not decoded, and does not include its quotes.
};

/// Consumes and returns the next attribute. Returns nothing at the end of the tag.
inline std::optional<attribute> take_attribute(cursor& in) noexcept {
    in.take_all(" \t\n\f\r/");
    if (in.at_end() || in.at(">"))
        return std::nullopt;
    std::string_view const name = in.take(in.rest().find_first_of(" \t\n\f\r/>=", 1));
    in.take_all(white_space);
    if (!in.at("="))
        return attribute{name, in.take(0)};
    in.take(1);
    in.take_all(white_space);
    return attribute{name, in.at_quote() ? in.take_quoted() : in.take_until(" \t\n\f\r>")};
}

struct tag {
    std::string_view opening; // The text from the '<' to the end of the name, such as "</div".
    std::string_view name;
    std::string_view attributes;
    bool is_self_closing = false;

    bool is_end() const noexcept { return opening.starts_with("</"); }

    /// Returns the value of the first attribute called `wanted`. Attribute names are case-sensitive in XML but not
    /// in HTML.
    std::optional<std::string_view> value_of(std::string_view wanted, bool case_sensitive = false) const noexcept {
        cursor in(attributes);
        while (std::optional<attribute> const next = take_attribute(in))
            if (case_sensitive ? next->name == wanted : equal_ignoring_case(next->name, wanted))
                return next->value;
        return std::nullopt;
    }
};

/// Consumes and returns the tag that starts at the cursor. Returns nothing if the page ends inside the tag.
inline std::optional<tag> take_tag(cursor& in) noexcept {
    char const* const start = in.here();
    in.take(in.at("</") ? 2 : 1);
    std::string_view const name = in.take_until(name_ends);
    char const* last = in.here();
    while (take_attribute(in))
        last = in.here();
    // A '/' at the end of an unquoted value belongs to the value, so `<a b=c/>` is not self-closing.
    tag const found{between(start, end_of(name)), name, between(end_of(name), last),
                    in.here() != last && in.here()[-1] == '/'};
    in.close(found.opening, 1);
    return in.unclosed().empty() ? std::optional(found) : std::nullopt;
}

} // namespace ridley::detail::pages

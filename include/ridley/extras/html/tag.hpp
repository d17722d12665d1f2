#pragma once

// A start or end tag, by HTML's rules, which also read every well-formed tag of XML. Attributes stay in the page
// until someone asks for one.

#include <ridley/extras/html/cursor.hpp>

#include <optional>

namespace ridley::detail::pages {

/// Whether a '<' before this character is markup of some kind, and not text.
constexpr bool starts_tag(char c) noexcept { return is_letter(c) || is_one_of(c, "!?/"); }

/// Whether a name is one of these words, which single spaces divide.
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
    std::string_view value; // As written, without its quotes.
};

/// The next attribute, or none where the tag ends.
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
    std::string_view opening; // From the '<' to the end of the name.
    std::string_view name;
    std::string_view attributes;
    bool closes_itself = false;

    bool is_end() const noexcept { return opening.starts_with("</"); }

    /// The value of the first attribute of this name. HTML ignores its letter case, and XML does not.
    std::optional<std::string_view> value_of(std::string_view wanted, bool exactly = false) const noexcept {
        cursor in(attributes);
        while (std::optional<attribute> const next = take_attribute(in))
            if (exactly ? next->name == wanted : equal_ignoring_case(next->name, wanted))
                return next->value;
        return std::nullopt;
    }
};

/// The tag that starts here, or none if the page ends inside it.
inline std::optional<tag> take_tag(cursor& in) noexcept {
    char const* const start = in.here();
    in.take(in.at("</") ? 2 : 1);
    std::string_view const name = in.take_until(name_ends);
    char const* last = in.here();
    while (take_attribute(in))
        last = in.here();
    // A '/' that ends an unquoted value is part of it.
    tag const found{between(start, end_of(name)), name, between(end_of(name), last),
                    in.here() != last && in.here()[-1] == '/'};
    in.close(found.opening, 1);
    return in.unclosed().empty() ? std::optional(found) : std::nullopt;
}

} // namespace ridley::detail::pages

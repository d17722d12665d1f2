#pragma once

// Reads the DOCTYPE of an XML page. Its declarations are not applied. Instead, the reader records the declarations
// that could change the page's scripts or base, so that the scanner can report an error.

#include <ridley/extras/html/xml_elements.hpp>

namespace ridley::detail::pages {

/// Skips a comment or a processing instruction if one starts at the cursor, and returns whether it did.
inline bool skip_comment_or_instruction(cursor& in) noexcept {
    if (in.at("<!--"))
        in.take_section("<!--", "-->");
    else if (in.at("<?"))
        in.take_section("<?", "?>");
    else
        return false;
    return true;
}

class xml_doctype {
public:
    /// Tells whether a declared entity might expand to a `script` or `base` element.
    bool hides_elements() const noexcept { return hides_elements_; }

    /// If the DTD gives a default value to an attribute that the scanner reads, returns that attribute's name.
    /// Otherwise returns an empty view.
    std::string_view defaulted_attribute() const noexcept { return defaulted_; }

    void read(cursor& in) {
        std::string_view const opening = in.take_until(" \t\r\n[>");
        while (!take_word(in).empty()) {
        }
        if (in.at("[")) {
            while (in.take_until("<]"), in.at("<"))
                if (!skip_comment_or_instruction(in))
                    declaration(in);
            in.take_until(">");
        }
        in.close(opening, 1);
    }

private:
    /// Consumes and returns the next name or quoted literal, including the quotes. Returns an empty view at the '>'
    /// that ends the declaration, and at the '[' that starts the internal subset.
    static std::string_view take_word(cursor& in) noexcept {
        in.take_all(white_space);
        char const* const first = in.here();
        in.at_quote() ? in.take_quoted() : in.take_until(" \t\n\f\r\"'[>");
        return between(first, in.here());
    }

    static bool is_literal(std::string_view word) noexcept { return !word.empty() && is_one_of(word[0], "\"'"); }

    void declaration(cursor& in) {
        std::string_view const keyword = take_word(in);
        std::string_view const name = take_word(in);
        if (keyword == "<!ENTITY")
            entity(in, name == "%");
        else if (keyword == "<!ATTLIST")
            attribute_list(in, name.substr(name.find(':') + 1));
        while (!take_word(in).empty()) {
        }
    }

    void entity(cursor& in, bool is_parameter) {
        if (is_parameter)
            take_word(in);
        std::string_view const definition = take_word(in);
        // The entity is defined in another file, so it could contain anything. An external parameter entity is
        // ignored, just as an external DTD is.
        if (!is_literal(definition)) {
            hides_elements_ = hides_elements_ || !is_parameter;
            return;
        }
        decoded_text const value(definition, xml_text);
        auto const has = [&value](std::string_view part) {
            return value.text().find(part) != std::string_view::npos;
        };
        hides_elements_ = hides_elements_ || (has("<") && (is_parameter || has("script") || has("base")));
    }

    void attribute_list(cursor& in, std::string_view element) {
        std::string_view name = take_word(in);
        for (std::string_view word = name; !word.empty(); word = take_word(in)) {
            if (!is_literal(word) && word != "#IMPLIED" && word != "#REQUIRED")
                continue;
            // A default that declares the XHTML namespace, as XHTML's own DTD does, is harmless: the scanner
            // assumes that namespace anyway.
            bool const is_foreign_namespace = name.starts_with("xmlns") && word.find(xhtml_namespace) != 1;
            if (is_literal(word) && defaulted_.empty() &&
                (is_foreign_namespace || (element == "script" && name == "type") ||
                 (element == "base" && name == "href")))
                defaulted_ = name;
            name = take_word(in);
        }
    }

    bool hides_elements_ = false;
    std::string_view defaulted_;
};

} // namespace ridley::detail::pages

#pragma once

// Extracts the base IRI and the decoded Turtle scripts from the text of a page, without parsing the scripts.

#include <ridley/extras/html/base_url.hpp>
#include <ridley/extras/html/html_scanner.hpp>
#include <ridley/extras/html/unreadable.hpp>
#include <ridley/extras/html/xml_scanner.hpp>

namespace ridley {

/// Selects whether `parse_html` reads a page by the rules of HTML or of XHTML.
enum class markup : std::uint8_t { html, xhtml };

namespace detail::pages {

struct page_scripts {
    std::string base;
    std::vector<decoded_text> scripts; // A script that has an `error()` must not be parsed.
    std::optional<fault> final_error;  // This error is reported after the scripts have been parsed.
};

inline page_scripts scan_page(std::string_view text, markup language, std::string const& page_url) {
    if (std::optional<fault> error = detect_unreadable_input(text))
        return {page_url, {}, std::move(error)};
    scan_result found = language == markup::xhtml ? xml_scanner(text).scan() : html_scanner(text).scan();
    if (found.href && found.href->error() && !found.scripts.empty())
        return {page_url, {}, found.href->error()};
    return {found.href ? base_url(found.href->text(), page_url) : page_url, std::move(found.scripts),
            std::move(found.final_error)};
}

} // namespace detail::pages
} // namespace ridley

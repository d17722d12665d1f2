#pragma once

// From the text of a page to the documents in it, as plain values.

#include <ridley/extras/html/base_url.hpp>
#include <ridley/extras/html/html_scanner.hpp>
#include <ridley/extras/html/unreadable.hpp>
#include <ridley/extras/html/xml_scanner.hpp>

namespace ridley {

/// The rules that a page is read by.
enum class markup : std::uint8_t { html, xhtml };

namespace detail::pages {

struct documents {
    std::string base;
    std::vector<extract> scripts; // One that has a flaw is not to be parsed.
    std::optional<fault> ending;  // To be reported after them.
};

inline documents scan_page(std::string_view text, markup language, std::string const& own_base) {
    if (std::optional<fault> refusal = unreadable(text))
        return {own_base, {}, std::move(refusal)};
    contents found = language == markup::xhtml ? xml_scanner(text).scan() : html_scanner(text).scan();
    if (found.href && found.href->flaw() && !found.scripts.empty())
        return {own_base, {}, found.href->flaw()};
    return {found.href ? base_url(found.href->text(), own_base) : own_base, std::move(found.scripts),
            std::move(found.ending)};
}

} // namespace detail::pages
} // namespace ridley

#pragma once

// The categories of elements that the tree construction rules of the HTML standard refer to.

#include <ridley/extras/html/tag.hpp>

namespace ridley::detail::pages {

/// A bit mask of the categories that an element belongs to.
using category_set = std::uint32_t;

namespace category {
enum : category_set {
    // The first `indexed_count` categories are indexed: `open_elements` finds the innermost open element of each in
    // constant time.
    html = 1 << 0,
    special = 1 << 1,
    bounds_scope = 1 << 2,
    bounds_item = 1 << 3, // A new `li`, `dd` or `dt` does not close a list item outside this element.
    heading = 1 << 4,
    sets_mode = 1 << 5,

    svg = 1 << 6,
    html_integration_point = 1 << 7,        // HTML content is allowed inside this SVG or MathML element.
    mathml_text_integration_point = 1 << 8, // A MathML token element, such as `mi`, which may contain HTML.
    block = 1 << 9,                         // The element's end tag closes every element that is open inside it.
    closes_p = 1 << 10,
    formatting = 1 << 11,
    marker = 1 << 12, // Formatting elements from outside are not reopened inside this element.
    is_void = 1 << 13,
    text_only = 1 << 14,
    metadata = 1 << 15,
    table_part = 1 << 16,
    implied_end = 1 << 17,
    ends_foreign_content = 1 << 18,
    clears_frameset_ok = 1 << 19,
    skips_reopening = 1 << 20, // The element's start tag does not reopen formatting elements.
};
inline constexpr std::size_t indexed_count = 6;
} // namespace category

/// The elements whose content is plain text, even where it looks like a tag. `noscript` is not among them, because
/// pages are read as a browser would read them with scripting disabled.
inline constexpr std::string_view text_elements = "iframe noembed noframes script style textarea title xmp";

constexpr category_set html_categories(std::string_view name) noexcept {
    using namespace category;
    struct set {
        category_set given;
        std::string_view names;
    };
    constexpr category_set barrier = special | bounds_item;
    constexpr category_set paragraph = closes_p | skips_reopening;
    constexpr std::array<set, 21> sets{{
        {special | block | paragraph, "address div p"},
        {barrier | block | paragraph,
         "article aside blockquote center dd details dir dl dt fieldset figcaption figure footer header hgroup li "
         "listing main menu nav ol pre search section summary ul"},
        {block | paragraph, "dialog"},
        {barrier | heading | paragraph | ends_foreign_content, "h1 h2 h3 h4 h5 h6"},
        {barrier | paragraph, "form hr plaintext"},
        {closes_p, "xmp"},
        {barrier | block, "applet button marquee object"},
        {barrier | sets_mode, "caption select table tbody td template tfoot th thead tr"},
        {bounds_scope | marker, "applet caption marquee object td template th"},
        {bounds_scope, "table"},
        {formatting, "a b big code em font i nobr s small strike strong tt u"},
        {is_void, "area base basefont bgsound br embed hr image img input keygen link meta param source track wbr"},
        {text_only, text_elements},
        {metadata | skips_reopening, "base basefont bgsound link meta noframes script style template title"},
        {skips_reopening, "iframe noembed param rb rp rt rtc source table textarea track"},
        {table_part, "caption col colgroup tbody td tfoot th thead tr"},
        {implied_end, "dd dt li optgroup option p rb rp rt rtc"},
        {ends_foreign_content,
         "b big blockquote body br center code dd div dl dt em embed head hr i img li listing menu "
         "meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul var"},
        {clears_frameset_ok, "applet area body br button dd dt embed hr iframe image img keygen li listing marquee "
                             "object pre select table template textarea wbr xmp"},
        {barrier, "noscript"},
        {barrier | bounds_scope | sets_mode, "html"},
    }};
    category_set all = html;
    for (set const& next : sets)
        all |= is_among(name, next.names) ? next.given : 0;
    return all;
}

/// Returns the categories of an SVG or MathML element. `name` must be in lower case, as `open_elements::name` makes
/// it.
constexpr category_set foreign_categories(std::string_view name, bool in_svg) noexcept {
    using namespace category;
    constexpr category_set barrier = special | bounds_item | bounds_scope;
    if (in_svg)
        return svg | (is_among(name, "desc foreignobject title") ? barrier | html_integration_point : 0);
    if (is_among(name, "mi mn mo ms mtext"))
        return barrier | mathml_text_integration_point;
    return name == "annotation-xml" ? barrier : 0;
}

} // namespace ridley::detail::pages

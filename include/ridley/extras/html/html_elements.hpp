#pragma once

// The sets of elements that HTML's tree construction names.

#include <ridley/extras/html/tag.hpp>

namespace ridley::detail::pages {

/// A set of the sets that an element is in.
using traits = std::uint32_t;

namespace trait {
enum : traits {
    // The stack of open elements finds the innermost of each of these at once.
    html = 1 << 0,
    special = 1 << 1,
    bounds_scope = 1 << 2,
    bounds_item = 1 << 3, // Ends the search for a list item that a new one closes.
    heading = 1 << 4,
    sets_mode = 1 << 5,

    svg = 1 << 6,
    holds_html = 1 << 7,      // An HTML integration point.
    holds_math_text = 1 << 8, // A MathML text integration point.
    block = 1 << 9,           // Its end tag closes all that is open inside it.
    closes_p = 1 << 10,
    formatting = 1 << 11,
    marker = 1 << 12, // Formatting does not leak into it.
    empty = 1 << 13,
    holds_text = 1 << 14,
    metadata = 1 << 15,
    table_part = 1 << 16,
    implied_end = 1 << 17,
    leaves_foreign = 1 << 18,
    rules_out_frames = 1 << 19,
    stays_unformatted = 1 << 20, // Its start tag does not reopen formatting elements.
};
inline constexpr std::size_t indexed = 6;
} // namespace trait

/// The elements in which a tag is only text. `noscript` is not one, since scripting is off.
inline constexpr std::string_view text_elements = "iframe noembed noframes script style textarea title xmp";

constexpr traits html_traits(std::string_view name) noexcept {
    using namespace trait;
    struct set {
        traits given;
        std::string_view names;
    };
    constexpr traits barrier = special | bounds_item;
    constexpr traits paragraph = closes_p | stays_unformatted;
    constexpr std::array<set, 21> sets{{
        {special | block | paragraph, "address div p"},
        {barrier | block | paragraph,
         "article aside blockquote center dd details dir dl dt fieldset figcaption figure footer header hgroup li "
         "listing main menu nav ol pre search section summary ul"},
        {block | paragraph, "dialog"},
        {barrier | heading | paragraph | leaves_foreign, "h1 h2 h3 h4 h5 h6"},
        {barrier | paragraph, "form hr plaintext"},
        {closes_p, "xmp"},
        {barrier | block, "applet button marquee object"},
        {barrier | sets_mode, "caption select table tbody td template tfoot th thead tr"},
        {bounds_scope | marker, "applet caption marquee object td template th"},
        {bounds_scope, "table"},
        {formatting, "a b big code em font i nobr s small strike strong tt u"},
        {empty, "area base basefont bgsound br embed hr image img input keygen link meta param source track wbr"},
        {holds_text, text_elements},
        {metadata | stays_unformatted, "base basefont bgsound link meta noframes script style template title"},
        {stays_unformatted, "iframe noembed param rb rp rt rtc source table textarea track"},
        {table_part, "caption col colgroup tbody td tfoot th thead tr"},
        {implied_end, "dd dt li optgroup option p rb rp rt rtc"},
        {leaves_foreign, "b big blockquote body br center code dd div dl dt em embed head hr i img li listing menu "
                         "meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul var"},
        {rules_out_frames, "applet area body br button dd dt embed hr iframe image img keygen li listing marquee "
                           "object pre select table template textarea wbr xmp"},
        {barrier, "noscript"},
        {barrier | bounds_scope | sets_mode, "html"},
    }};
    traits all = html;
    for (set const& next : sets)
        all |= is_among(name, next.names) ? next.given : 0;
    return all;
}

/// The name is in lower case, as the tokenizer leaves it.
constexpr traits foreign_traits(std::string_view name, bool in_svg) noexcept {
    using namespace trait;
    constexpr traits barrier = special | bounds_item | bounds_scope;
    if (in_svg)
        return svg | (is_among(name, "desc foreignobject title") ? barrier | holds_html : 0);
    if (is_among(name, "mi mn mo ms mtext"))
        return barrier | holds_math_text;
    return name == "annotation-xml" ? barrier : 0;
}

} // namespace ridley::detail::pages

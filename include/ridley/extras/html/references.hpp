#pragma once

// Decodes character references such as `&lt;` and `&#233;`, by the rules of HTML and of XML.

#include <ridley/extras/html/tag.hpp>

namespace ridley::detail::pages {

/// A decoded reference: its length in the page, and its character. The default value is an '&' that stands for
/// itself.
struct character_reference {
    std::size_t size = 1;
    char32_t value = '&';
    std::string_view error{}; // If the reference cannot be decoded, this says why.
};

/// Returns the character for one of XML's five predefined entity names, or 0 for any other name.
constexpr char32_t predefined_entity(std::string_view name) noexcept {
    constexpr std::array<std::string_view, 5> names{"lt", "gt", "amp", "quot", "apos"};
    return U"<>&\"'"[std::find(names.begin(), names.end(), name) - names.begin()];
}

/// Reads the "&#" and the digits at the start of `text`, but not the ';' after them. The size of the result is 0 if
/// there are no digits.
constexpr character_reference numeric_reference(std::string_view text,
                                                std::string_view hex_prefix_letters) noexcept {
    bool const hexadecimal = text.size() > 2 && is_one_of(text[2], hex_prefix_letters);
    std::size_t const first = hexadecimal ? 3 : 2;
    std::size_t end = first;
    char32_t value = 0;
    for (; end < text.size() && (hexadecimal ? is_hex(text[end]) : is_digit(text[end])); ++end)
        value = std::min<char32_t>(value * (hexadecimal ? 16 : 10) + hex_value(text[end]), last_code_point + 1);
    return {end == first ? 0 : end, value};
}

constexpr bool is_xml_character(char32_t c) noexcept {
    return c < ' ' ? c == '\t' || c == '\n' || c == '\r'
                   : c <= last_code_point && !is_surrogate(c) && c != 0xFFFE && c != 0xFFFF;
}

/// Decodes the reference at the start of `text` by XML's rules, under which every '&' must start a valid reference.
constexpr character_reference xml_reference(std::string_view text) noexcept {
    using name_byte = any_of<letters, digits, high_bytes, bytes<'-', '.'>, bytes<':'>, bytes<'_'>, bytes<'#'>>;
    std::size_t end = 1;
    while (end < text.size() && name_byte::contains(text[end]))
        ++end;
    bool const is_numeric = text.starts_with("&#");
    character_reference const numeric = is_numeric ? numeric_reference(text, "x") : character_reference{};
    if (end == 1 || !text.substr(end).starts_with(';') || (is_numeric && numeric.size != end))
        return {end, 0, "is not a well-formed reference; write '&' as '&amp;', or use a CDATA section"};
    if (is_numeric)
        return {end + 1, numeric.value, is_xml_character(numeric.value) ? "" : "is a character that XML forbids"};
    char32_t const value = predefined_entity(text.substr(1, end - 1));
    return {end + 1, value,
            value != 0 ? ""
                       : "is not a reference that XML defines, and a DTD's entities are not expanded; write its "
                         "text, or a character's number as '&#...;'"};
}

/// Returns the character that HTML gives to the numeric reference `c`. Invalid numbers become U+FFFD, and the
/// numbers 128 to 159 are read as Windows-1252.
constexpr char32_t html_character(char32_t c) noexcept {
    if (c == 0 || c > last_code_point || is_surrogate(c))
        return replacement_character;
    return c > 0xFF ? c : from_windows_1252(static_cast<char>(c));
}

/// Returns the character for one of XML's five entity names, or 0. HTML also accepts four of those names in
/// capitals.
constexpr char32_t html_entity(std::string_view name) noexcept {
    constexpr std::array<std::string_view, 4> capitals{"LT", "GT", "AMP", "QUOT"};
    auto const index = std::find(capitals.begin(), capitals.end(), name) - capitals.begin();
    return index < std::ssize(capitals) ? U"<>&\""[index] : predefined_entity(name);
}

/// HTML accepts some legacy entity names, such as `copy`, without a closing ';'. Returns the length of the longest
/// such name that `name` starts with, or 0 if there is none.
constexpr std::size_t legacy_name_size(std::string_view name) noexcept {
    constexpr std::string_view legacy_names =
        "lt gt amp quot LT GT AMP QUOT COPY REG nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo "
        "not shy reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 "
        "iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc "
        "Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig "
        "agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth "
        "ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";
    for (name = name.substr(0, 6); name.size() > 1; name.remove_suffix(1))
        if (is_among(name, legacy_names))
            return name.size();
    return 0;
}

/// Decodes the reference at the start of `text` by HTML's rules, under which an '&' that starts no reference is
/// ordinary text.
constexpr character_reference html_reference(std::string_view text, bool in_attribute) noexcept {
    if (text.starts_with("&#")) {
        character_reference const numeric = numeric_reference(text, "xX");
        if (numeric.size == 0)
            return {};
        return {numeric.size + (text.substr(numeric.size).starts_with(';') ? 1 : 0), html_character(numeric.value)};
    }
    std::size_t end = 1;
    while (end < text.size() && is_alphanumeric(text[end]))
        ++end;
    std::string_view name = text.substr(1, end - 1);
    bool const is_closed = end > 1 && is_letter(name[0]) && text.substr(end).starts_with(';');
    if (!is_closed) {
        name = name.substr(0, legacy_name_size(name));
        // In an attribute, a legacy name followed by '=', a letter or a digit is not a reference. For example,
        // "copy" in "?a&copy=1" is the name of a query parameter.
        if (name.empty() || (in_attribute && (name.size() + 1 < end || text.substr(end).starts_with('='))))
            return {};
    }
    char32_t const value = html_entity(name);
    return {name.size() + (is_closed ? 2 : 1), value,
            value != 0 ? ""
                       : "is not a reference that XML defines; write the character, or its number as '&#...;'"};
}

} // namespace ridley::detail::pages

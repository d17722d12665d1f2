#pragma once

// Small helper functions for ASCII text, and the character classes that Turtle uses for names.

#include <ridley/core/scan/unicode.hpp>

#include <string>
#include <string_view>

namespace ridley::detail {

constexpr bool is_letter(char c) noexcept { return letters::holds(byte(c)); }
constexpr bool is_digit(char c) noexcept { return digits::holds(byte(c)); }
constexpr bool is_alphanumeric(char c) noexcept { return any_of<letters, digits>::contains(c); }
constexpr bool is_space(char c) noexcept { return !not_space::contains(c); }
constexpr bool is_hex(char c) noexcept { return is_digit(c) || bytes<'a', 'f', 0x20>::holds(byte(c)); }
constexpr unsigned hex_value(char c) noexcept { return is_digit(c) ? byte(c) - 0x30U : (byte(c) | 0x20U) - 0x57U; }
constexpr char to_lower(char c) noexcept { return is_letter(c) ? static_cast<char>(c | 0x20) : c; }

/// Returns whether `set` contains `c`. Most sets have only a few bytes, and for those a loop is faster than memchr.
constexpr bool is_one_of(char c, std::string_view set) noexcept {
    for (char const member : set)
        if (member == c)
            return true;
    return false;
}

constexpr bool equal_ignoring_case(std::string_view a, std::string_view b) noexcept {
    if (a.size() != b.size())
        return false;
    for (std::size_t i = 0; i < a.size(); ++i)
        if (to_lower(a[i]) != to_lower(b[i]))
            return false;
    return true;
}

RIDLEY_NOINLINE constexpr bool starts_ignoring_case(std::string_view text, std::string_view start) noexcept {
    return equal_ignoring_case(text.substr(0, start.size()), start);
}

constexpr std::string_view between(char const* first, char const* last) noexcept {
    return {first, distance(first, last)};
}

constexpr char const* end_of(std::string_view text) noexcept { return text.data() + text.size(); }

constexpr std::string_view trim(std::string_view text) noexcept {
    while (!text.empty() && is_space(text.front()))
        text.remove_prefix(1);
    while (!text.empty() && is_space(text.back()))
        text.remove_suffix(1);
    return text;
}

/// Formats the lowest `width` hexadecimal digits of `value` in upper case, with leading zeros.
RIDLEY_COLD inline std::string to_hex(std::uint32_t value, std::size_t width) {
    std::string text(width, '0');
    for (; width != 0; value >>= 4)
        text[--width] = "0123456789ABCDEF"[value & 15];
    return text;
}

RIDLEY_NOINLINE constexpr bool is_pn_chars_base(char32_t c) noexcept {
    if (c < 0x80)
        return is_letter(static_cast<char>(c));
    if (c < 0x2000)
        return c >= 0xC0 && c != 0xD7 && c != 0xF7 && (c < 0x300 || c >= 0x370) && c != 0x37E;
    return c == 0x200C || c == 0x200D || (c >= 0x2070 && c <= 0x218F) || (c >= 0x2C00 && c <= 0x2FEF) ||
           (c >= 0x3001 && c <= 0xD7FF) || (c >= 0xF900 && c <= 0xFDCF) || (c >= 0xFDF0 && c <= 0xFFFD) ||
           (c >= 0x10000 && c <= 0xEFFFF);
}

constexpr bool is_pn_chars(char32_t c) noexcept {
    if (c < 0x80)
        return !name_stop::contains(static_cast<char>(c));
    return is_pn_chars_base(c) || c == 0xB7 || (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040;
}

/// Returns whether `c` may be the first character of a local name or of a blank node label.
constexpr bool is_label_start(char32_t c) noexcept {
    return is_pn_chars_base(c) || c == '_' || (c >= '0' && c <= '9');
}

/// Returns whether `text` is empty or is a valid prefix name or blank node label. The two kinds of name differ only
/// in their first character, which `may_start` tests.
RIDLEY_NOINLINE inline bool is_name(std::string_view text, bool (*may_start)(char32_t) noexcept) noexcept {
    for (char const* at = text.data(); at != end_of(text); at += sequence_length(*at)) {
        char32_t const c = decode_utf8(at, end_of(text)).value;
        if (at == text.data() ? !may_start(c) : !is_pn_chars(c) && c != '.')
            return false;
    }
    return !text.ends_with('.');
}

/// The characters that may follow a backslash in a string (the ECHAR production). The character at the same index
/// in `echar_values` is what the escape stands for.
inline constexpr std::string_view echar_letters = "tbnrf\"'\\";
inline constexpr std::string_view echar_values = "\t\b\n\r\f\"'\\";

/// The characters that may follow a backslash in a local name (the PN_LOCAL_ESC production).
using local_escapes =
    any_of<bytes<'!'>, bytes<'#', '/'>, bytes<';'>, bytes<'='>, bytes<'?', '@'>, bytes<'_'>, bytes<'~'>>;

/// Returns whether `c` is a space character outside ASCII, such as the no-break space. These look like white space,
/// but the RDF grammars do not accept them as white space.
constexpr bool is_unicode_space(char32_t c) noexcept {
    return c == 0x85 || c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x2028 || c == 0x2029 || c == 0x202F ||
           c == 0x205F || c == 0x3000;
}

} // namespace ridley::detail

#pragma once

// Escapes characters, both for strings in RDF output and for text that is shown to people.

#include <ridley/core/scan/scan.hpp>

namespace ridley::detail {

RIDLEY_COLD inline std::string numeric_escape(char32_t c) {
    std::string text = to_hex(c, c > 0xFFFF ? 10 : 6);
    text[0] = '\\';
    text[1] = c > 0xFFFF ? 'U' : 'u';
    return text;
}

/// Returns the escape sequence for `c` inside a string: a short one such as `\n` if there is one, and a numeric one
/// otherwise.
RIDLEY_COLD inline std::string string_escape(char32_t c) {
    std::size_t const index = c < 0x80 ? echar_values.find(static_cast<char>(c)) : std::string_view::npos;
    return index == std::string_view::npos ? numeric_escape(c) : std::string{'\\', echar_letters[index]};
}

/// Returns whether `c` could control a terminal, or could hide or reorder the text around it.
constexpr bool is_unprintable(char32_t c) noexcept {
    return c < 0x20 || (c >= 0x7F && c < 0xA0) || c == 0x61C || c == 0x200B || c == 0x200E || c == 0x200F ||
           (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069) || c == 0xFEFF || c == 0xFFFE ||
           c == 0xFFFF;
}

/// Converts any bytes to a single line of valid UTF-8 that is safe to print. It escapes invalid bytes, unprintable
/// characters, and the characters listed in `also_escaped`.
RIDLEY_COLD inline std::string printable(std::string_view text, std::string_view also_escaped = {}) {
    std::string out;
    for (char const* at = text.data(); at != end_of(text);) {
        char const* const ascii_start = at;
        while (at != end_of(text) && *at >= ' ' && *at <= '~' &&
               (also_escaped.empty() || !is_one_of(*at, also_escaped)))
            ++at;
        append_text(out, between(ascii_start, at));
        if (at == end_of(text))
            break;
        decoded const c = decode_utf8(at, end_of(text));
        if (c.size == 0) {
            append_text(out, "\\x");
            append_text(out, to_hex(byte(*at), 2));
        } else if (is_unprintable(c.value) || is_one_of(*at, also_escaped)) {
            append_text(out, string_escape(c.value));
        } else {
            append_text(out, {at, c.size});
        }
        at += c.size == 0 ? 1 : c.size;
    }
    return out;
}

/// Truncates `text` to at most `size` bytes, without cutting a UTF-8 character in two.
constexpr std::string_view truncate_utf8(std::string_view text, std::size_t size) noexcept {
    for (int step = 0; step < 3 && size != 0 && size < text.size() && continuation::contains(text[size]); ++step)
        --size;
    return text.substr(0, size);
}

} // namespace ridley::detail

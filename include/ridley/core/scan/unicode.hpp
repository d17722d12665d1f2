#pragma once

// Encodes and decodes single characters of UTF-8.

#include <ridley/core/scan/byte_class.hpp>

#include <string>
#include <string_view>

namespace ridley::detail {

inline constexpr char32_t replacement_character = 0xFFFD;
inline constexpr char32_t last_code_point = 0x10FFFF;
inline constexpr std::string_view utf8_bom = "\xEF\xBB\xBF";

constexpr bool is_high_surrogate(char32_t c) noexcept { return c >= 0xD800 && c <= 0xDBFF; }
constexpr bool is_low_surrogate(char32_t c) noexcept { return c >= 0xDC00 && c <= 0xDFFF; }
constexpr bool is_surrogate(char32_t c) noexcept { return is_high_surrogate(c) || is_low_surrogate(c); }
constexpr char32_t join_surrogates(char32_t high, char32_t low) noexcept {
    return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

/// A decoded code point and the number of bytes that encode it. `size` is 0 if the bytes are not valid UTF-8.
struct decoded {
    char32_t value = 0;
    std::size_t size = 0;
};

constexpr std::size_t sequence_length(char lead) noexcept {
    unsigned const b = byte(lead);
    return b < 0xC0 ? 1 : b < 0xE0 ? 2 : b < 0xF0 ? 3 : 4;
}

/// Decodes the UTF-8 character that starts at `at`. `last` is the end of the text, and must be after `at`.
constexpr decoded decode_utf8(char const* at, char const* last) noexcept {
    unsigned const lead = byte(*at);
    if (lead < 0x80)
        return {lead, 1};
    std::size_t const size = sequence_length(*at);
    if (lead < 0xC2 || lead > 0xF4 || distance(at, last) < size)
        return {};
    char32_t value = lead & (0x7FU >> size);
    for (std::size_t i = 1; i < size; ++i) {
        if ((byte(at[i]) & 0xC0) != 0x80)
            return {};
        value = value << 6 | (byte(at[i]) & 0x3FU);
    }
    bool const overlong = (size == 3 && value < 0x800) || (size == 4 && value < 0x10000);
    return overlong || is_surrogate(value) || value > last_code_point ? decoded{} : decoded{value, size};
}

/// Writes `c` as one to four bytes of UTF-8, and returns the end of those bytes.
constexpr char* encode_utf8(char32_t c, char* out) noexcept {
    auto const put = [&out](char32_t value) { *out++ = static_cast<char>(value); };
    if (c < 0x80) {
        put(c);
        return out;
    }
    if (c < 0x800) {
        put(0xC0 | c >> 6);
    } else {
        if (c < 0x10000) {
            put(0xE0 | c >> 12);
        } else {
            put(0xF0 | c >> 18);
            put(0x80 | (c >> 12 & 0x3F));
        }
        put(0x80 | (c >> 6 & 0x3F));
    }
    put(0x80 | (c & 0x3F));
    return out;
}

/// Does `out += text`. Written in place, that statement would become hundreds of bytes of code at each use.
RIDLEY_NOINLINE inline void append_text(std::string& out, std::string_view text) { out += text; }

RIDLEY_NOINLINE inline void append_utf8(std::string& out, char32_t c) {
    std::array<char, 4> buffer{};
    append_text(out, {buffer.data(), distance(buffer.data(), encode_utf8(c, buffer.data()))});
}

/// Converts a byte of Windows-1252 to its code point. The five bytes that Windows-1252 leaves undefined become the
/// control characters with the same value, as they do in web browsers.
constexpr char32_t from_windows_1252(char c) noexcept {
    constexpr std::u16string_view row_8_and_9 =
        u"\u20AC\u0081\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\u008D\u017D\u008F"
        u"\u0090\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\u009D\u017E\u0178";
    unsigned const b = byte(c);
    return b >= 0x80 && b < 0xA0 ? row_8_and_9[b - 0x80] : b;
}

} // namespace ridley::detail

#pragma once

// Builds the text of a message from its parts, and escapes quoted input so that it is safe to print.

#include <ridley/core/model/escape.hpp>
#include <ridley/core/scan/decimal.hpp>

#include <initializer_list>

namespace ridley::detail {

/// One part of a message. Callers list the parts, and a single function joins them. A chain of string additions at
/// every call site would add seconds to each user's compile time.
struct phrase {
    enum class form : std::uint8_t { words, quotation, character, number, hex };

    std::string_view text;
    std::uint64_t value = 0;
    form shape = form::words;

    constexpr phrase(char const* words) noexcept : text(words) {}
    constexpr phrase(std::string_view words) noexcept : text(words) {}
    phrase(std::string const& words) noexcept : text(words) {}
    constexpr phrase(form how, std::string_view words, std::uint64_t number) noexcept
        : text(words), value(number), shape(how) {}
};

using message = std::initializer_list<phrase>;

/// Makes a message part that shows input text in single quotes. Long text is shortened, and unprintable characters
/// are escaped.
constexpr phrase quote(std::string_view text) noexcept { return {phrase::form::quotation, text, 0}; }
constexpr phrase character(char32_t c) noexcept { return {phrase::form::character, {}, c}; }
constexpr phrase number(std::uint64_t n) noexcept { return {phrase::form::number, {}, n}; }
constexpr phrase hex(std::uint32_t n, std::size_t width) noexcept {
    return {phrase::form::hex, {"00000000", width}, n};
}

RIDLEY_COLD inline void append(std::string& out, message parts) {
    std::size_t size = out.size();
    for (phrase const& part : parts)
        size += part.shape == phrase::form::words ? part.text.size() : 16;
    out.reserve(size);
    for (phrase const& part : parts) {
        auto const c = static_cast<char32_t>(part.value);
        std::array<char, room_for_decimal> buffer;
        char* const first = buffer.data();
        switch (part.shape) {
        case phrase::form::words: out.append(part.text.data(), part.text.size()); break;
        case phrase::form::hex: out.append(to_hex(c, part.text.size())); break;
        case phrase::form::number: out.append(between(first, write_decimal(part.value, first))); break;
        case phrase::form::quotation: {
            std::string_view const shown = clip(part.text, 48);
            (out += '\'').append(printable(shown)).append(shown.size() < part.text.size() ? "...'" : "'");
            break;
        }
        case phrase::form::character:
            append(out, {c == ' ' ? "a space" : quote(between(first, encode_utf8(c, first)))});
            if (c < ' ' || c > '~')
                append(out, {" (U+", hex(c, c > 0xFFFF ? 6 : 4), ")"});
            break;
        }
    }
}

RIDLEY_COLD inline std::string to_text(message parts) {
    std::string out;
    append(out, parts);
    return out;
}

} // namespace ridley::detail

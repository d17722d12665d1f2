#pragma once

// Builds the text of a message from its parts, and escapes quoted input so that it is safe to print.

#include <ridley/core/model/escape.hpp>
#include <ridley/core/scan/decimal.hpp>

#include <initializer_list>

namespace ridley::detail {

/// One part of a message. Callers list the parts, and a single function joins them. A chain of string additions at
/// every call site would add seconds to each user's compile time.
struct message_part {
    enum class form : std::uint8_t { words, quotation, character, number, hex };

    std::string_view text;
    std::uint64_t value = 0;
    form shape = form::words;

    constexpr message_part(char const* words) noexcept : text(words) {}
    constexpr message_part(std::string_view words) noexcept : text(words) {}
    message_part(std::string const& words) noexcept : text(words) {}
    constexpr message_part(form how, std::string_view words, std::uint64_t number) noexcept
        : text(words), value(number), shape(how) {}
};

using message = std::initializer_list<message_part>;

/// Makes a message part that shows input text in single quotes. Long text is shortened, and unprintable characters
/// are escaped.
constexpr message_part quote(std::string_view text) noexcept { return {message_part::form::quotation, text, 0}; }
constexpr message_part character(char32_t c) noexcept { return {message_part::form::character, {}, c}; }
constexpr message_part number(std::uint64_t n) noexcept { return {message_part::form::number, {}, n}; }
constexpr message_part hex(std::uint32_t n, std::size_t width) noexcept {
    return {message_part::form::hex, {"00000000", width}, n};
}

RIDLEY_COLD inline void append(std::string& out, message parts) {
    std::size_t size = out.size();
    for (message_part const& part : parts)
        size += part.shape == message_part::form::words ? part.text.size() : 16;
    out.reserve(size);
    for (message_part const& part : parts) {
        auto const c = static_cast<char32_t>(part.value);
        std::array<char, room_for_decimal> buffer;
        char* const first = buffer.data();
        switch (part.shape) {
        case message_part::form::words: append_text(out, part.text); break;
        case message_part::form::hex: append_text(out, to_hex(c, part.text.size())); break;
        case message_part::form::number: append_text(out, between(first, write_decimal(part.value, first))); break;
        case message_part::form::quotation: {
            std::string_view const shown = truncate_utf8(part.text, 48);
            append(out, {"'", printable(shown), shown.size() < part.text.size() ? "...'" : "'"});
            break;
        }
        case message_part::form::character:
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

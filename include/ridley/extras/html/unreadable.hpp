#pragma once

// Recognises what is no page that we can read. HTML gives any bytes a meaning, so it would pass as an empty one.

#include <ridley/core/diagnostic/sniff.hpp>
#include <ridley/extras/html/fault.hpp>
#include <ridley/extras/html/tag.hpp>
#include <ridley/extras/html/text.hpp>

namespace ridley::detail::pages {

/// The "binary data bytes" of the MIME Sniffing standard.
using binary_byte = any_of<bytes<0, 8>, bytes<0x0B>, bytes<0x0E, 0x1A>, bytes<0x1C, 0x1F>>;

/// The name of the wide encoding whose zeros a text shows around its first tag, or an empty view.
inline std::string_view wide_encoding_of(std::string_view text) noexcept {
    if (text.starts_with(utf32_little_mark) || text.starts_with({"\0\0\xFE\xFF", 4}))
        return "UTF-32";
    auto const has_tag_in_units_of = [text](std::size_t size) {
        std::string_view const padding("\0\0\0", size - 1);
        // Counted from the byte that is '<', both byte orders look alike.
        std::size_t const at = text.find({"<\0", 2});
        std::string_view const units = text.substr(std::min(at, text.size()), 2 * size);
        return units.size() == 2 * size && units.substr(1, size - 1) == padding && starts_tag(units[size]) &&
               units.ends_with(padding);
    };
    return has_tag_in_units_of(4) ? "UTF-32" : has_tag_in_units_of(2) ? "UTF-16 without a byte order mark" : "";
}

/// Whether a text starts with a tag or has a script, in single bytes.
inline bool shows_markup(std::string_view text) noexcept {
    text = trim(text);
    if (text.size() > 1 && text[0] == '<' && starts_tag(text[1]))
        return true;
    for (cursor in(text); in.take_until("<"), !in.at_end(); in.take(1))
        if (in.at_tag("<", "script"))
            return true;
    return false;
}

/// Real pages have stray controls and other encodings, so neither alone makes a text binary.
inline bool is_binary(std::string_view text) noexcept {
    std::size_t const controls = count<binary_byte>(text.data(), end_of(text));
    if (controls == 0)
        return text.find('<') == std::string_view::npos && !is_utf8(text);
    return !shows_markup(text) || (controls > text.size() / 32 && !is_utf8(text));
}

inline std::optional<fault> unreadable(std::string_view text) {
    auto const refusal = [text](diagnostic_code code, message words) {
        return fault{code, text.substr(0, 0), to_text(words)};
    };
    if (starts_as_tar(text))
        return refusal(diagnostic_code::compressed, {tar_advice});
    if (std::string_view const name = compression_of(text); !name.empty())
        return refusal(diagnostic_code::compressed, {"this is ", name, "-compressed data; decompress it first"});
    if (!is_binary(text))
        return std::nullopt;
    if (std::string_view const name = wide_encoding_of(text); !name.empty())
        return refusal(diagnostic_code::other_format, {"this looks like ", name, "; save it as UTF-8"});
    return refusal(diagnostic_code::other_format,
                   {"this looks like binary data, such as a damaged archive, and not like a page in UTF-8"});
}

} // namespace ridley::detail::pages

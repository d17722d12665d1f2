#pragma once

// Detects input that is not a readable page, such as an archive or UTF-32. HTML accepts any sequence of bytes, so
// without this check such input would be read as a page that has no scripts.

#include <ridley/core/diagnostic/sniff.hpp>
#include <ridley/extras/html/errors.hpp>
#include <ridley/extras/html/page_text.hpp>
#include <ridley/extras/html/tag.hpp>

namespace ridley::detail::pages {

/// The bytes that the WHATWG MIME Sniffing standard calls "binary data bytes".
using binary_byte = any_of<bytes<0, 8>, bytes<0x0B>, bytes<0x0E, 0x1A>, bytes<0x1C, 0x1F>>;

/// Guesses from a byte order mark, or from the zero bytes in the first tag, whether `text` is UTF-32 or UTF-16.
/// Returns the name of the encoding, or an empty view if it is neither.
inline std::string_view wide_encoding_of(std::string_view text) noexcept {
    if (text.starts_with(utf32_le_bom) || text.starts_with({"\0\0\xFE\xFF", 4}))
        return "UTF-32";
    auto const has_tag_in_units_of = [text](std::size_t size) {
        std::string_view const padding("\0\0\0", size - 1);
        // Starting from the '<' byte, big-endian and little-endian text have the same pattern of zero bytes.
        std::size_t const at = text.find({"<\0", 2});
        std::string_view const units = text.substr(std::min(at, text.size()), 2 * size);
        return units.size() == 2 * size && units.substr(1, size - 1) == padding && starts_tag(units[size]) &&
               units.ends_with(padding);
    };
    return has_tag_in_units_of(4) ? "UTF-32" : has_tag_in_units_of(2) ? "UTF-16 without a byte order mark" : "";
}

/// Tells whether `text`, read as ASCII, starts with a tag or contains a `<script` tag.
inline bool looks_like_markup(std::string_view text) noexcept {
    text = trim(text);
    if (text.size() > 1 && text[0] == '<' && starts_tag(text[1]))
        return true;
    for (cursor in(text); in.take_until("<"), !in.at_end(); in.take(1))
        if (in.at_tag("<", "script"))
            return true;
    return false;
}

/// Tells whether `text` is binary data. Real pages sometimes contain stray control characters or invalid UTF-8, so
/// neither of those alone is enough.
inline bool is_binary(std::string_view text) noexcept {
    std::size_t const controls = count<binary_byte>(text.data(), end_of(text));
    if (controls == 0)
        return text.find('<') == std::string_view::npos && !is_utf8(text);
    return !looks_like_markup(text) || (controls > text.size() / 32 && !is_utf8(text));
}

inline std::optional<fault> detect_unreadable_input(std::string_view text) {
    auto const error = [text](diagnostic_code code, message text_parts) {
        return fault{code, text.substr(0, 0), to_text(text_parts)};
    };
    if (starts_as_tar(text))
        return error(diagnostic_code::compressed, {tar_advice});
    if (std::string_view const name = compression_of(text); !name.empty())
        return error(diagnostic_code::compressed, {"this is ", name, "-compressed data; decompress it first"});
    if (!is_binary(text))
        return std::nullopt;
    if (std::string_view const name = wide_encoding_of(text); !name.empty())
        return error(diagnostic_code::other_format, {"this looks like ", name, "; save it as UTF-8"});
    return error(diagnostic_code::other_format,
                 {"this looks like binary data, such as a damaged archive, and not like a page in UTF-8"});
}

} // namespace ridley::detail::pages

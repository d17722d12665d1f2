#pragma once

// Recognises from its first bytes whether a text is compressed, is an archive, is in another format, or starts with
// a directive.

#include <ridley/core/scan/characters.hpp>

namespace ridley::detail {

/// Returns the name of the compression format whose signature is at the start of a file, or an empty view if there
/// is no such signature.
RIDLEY_COLD constexpr std::string_view compression_of(std::string_view start) noexcept {
    if (start.starts_with("\x1F\x8B"))
        return "gzip";
    if (start.starts_with("BZh") && start.size() > 4 && is_digit(start[3]) &&
        (start.substr(4).starts_with("1AY&") || start[4] == '\x17'))
        return "bzip2";
    if (start.starts_with("\xFD\x37zXZ"))
        return "xz";
    bool const skippable_frame =
        start.size() > 3 && (start[0] & 0xF0) == 0x50 && start.substr(1, 3) == "\x2A\x4D\x18";
    if (start.starts_with("\x28\xB5\x2F\xFD") || skippable_frame)
        return "zstd";
    return start.starts_with("PK\x03\x04") ? "zip" : "";
}

inline constexpr std::size_t tar_header_size = 512;
inline constexpr std::string_view tar_advice = "this is a tar archive; extract its files first, as with 'tar -xf'";

/// Tells whether a file starts with a tar header. The oldest tar format has no signature. So this function checks
/// the octal fields in the first 156 bytes, and also the checksum if the whole header is available.
RIDLEY_COLD constexpr bool starts_as_tar(std::string_view start) noexcept {
    constexpr std::size_t mode_at = 100, checksum_at = 148, field_size = 8, fields_end = checksum_at + field_size;
    constexpr std::string_view octal_or_padding("01234567 \0", 10);
    if (start.size() < fields_end || start.substr(0, fields_end).find('\0') == std::string_view::npos)
        return false;
    for (std::size_t const at : {mode_at, checksum_at})
        if (start.substr(at, field_size).find_first_not_of(octal_or_padding) != std::string_view::npos)
            return false;
    int stored_sum = 0;
    for (char const c : start.substr(checksum_at, field_size))
        stored_sum = is_digit(c) ? stored_sum * 8 + (c - '0') : stored_sum;
    if (start.size() < tar_header_size)
        return stored_sum != 0;
    int sum = 0, signed_sum = 0; // Some old tar programs summed the bytes as signed values.
    for (std::size_t at = 0; at < tar_header_size; ++at) {
        char const c = at >= checksum_at && at < fields_end ? ' ' : start[at];
        sum += static_cast<unsigned char>(c);
        signed_sum += static_cast<signed char>(c);
    }
    return stored_sum == sum || stored_sum == signed_sum;
}

/// Returns the name of the format if the text starts like HTML, XML or JSON. Otherwise returns an empty view.
RIDLEY_COLD constexpr std::string_view foreign_format_of(std::string_view start) noexcept {
    auto const opens_element = [start](std::string_view tag) {
        return starts_ignoring_case(start, tag) &&
               (start.size() == tag.size() || !is_alphanumeric(start[tag.size()]));
    };
    if (opens_element("<!doctype html") || opens_element("<html") || opens_element("<head") ||
        opens_element("<script"))
        return "HTML";
    if (opens_element("<rdf:RDF") || opens_element("<!doctype rdf") || opens_element("<RDF"))
        return "RDF/XML";
    if (opens_element("<?xml") || start.starts_with("<!--"))
        return "XML, such as RDF/XML";
    std::size_t const key = start.find_first_not_of("[{ \t\r\n");
    if (key == std::string_view::npos || start[key] != '"')
        return "";
    std::string_view const after_key = trim(start.substr(start.find('"', key + 1) + 1));
    return after_key.starts_with(':') && (start.find('{') < key || start[key + 1] == '@') ? "JSON, such as JSON-LD"
                                                                                          : "";
}

RIDLEY_NOINLINE constexpr bool starts_with_word(std::string_view text, std::string_view word) noexcept {
    return starts_ignoring_case(text, word) && (text.size() == word.size() || is_space(text[word.size()]));
}

constexpr bool starts_directive(std::string_view text) noexcept {
    return text.starts_with("@prefix") || text.starts_with("@base") || text.starts_with("@version") ||
           starts_with_word(text, "PREFIX") || starts_with_word(text, "BASE") || starts_with_word(text, "VERSION");
}

} // namespace ridley::detail

#pragma once

// The IRI of a path, which is the default base of a file, and the way back.

#include <ridley/core/model/iri_syntax.hpp>
#include <ridley/core/scan/scan.hpp>

#include <filesystem>

namespace ridley {
namespace detail {

inline std::string utf8_of(std::u8string const& text) { return {text.begin(), text.end()}; }

/// A path without `.` and `..` for the same file. A `..` after a link leaves the link's target, not the link.
inline std::filesystem::path without_dot_segments(std::filesystem::path const& path) {
    std::filesystem::path walked;
    for (std::filesystem::path const& segment : path) {
        if (segment == "..") {
            std::error_code failure;
            std::filesystem::path const left = (walked / "").lexically_normal().parent_path();
            if (std::filesystem::is_symlink(left, failure))
                if (std::filesystem::path target = std::filesystem::canonical(left, failure); !failure)
                    walked = std::move(target);
        }
        walked /= segment;
    }
    return walked.lexically_normal();
}

} // namespace detail

/// The `file:` IRI of a path, made absolute, with all but plain ASCII percent-encoded. A symbolic link is resolved
/// only where `..` follows it.
inline std::string file_iri(std::filesystem::path const& path) {
    std::error_code ignored; // Without a working directory, the path stands as it is.
    std::filesystem::path const full = std::filesystem::absolute(path, ignored);
    std::string const text =
        detail::utf8_of(detail::without_dot_segments(full.empty() ? path : full).generic_u8string());
    std::string iri = text.starts_with('/') ? "file://" : "file:///";
    for (char const c : text)
        if (detail::iri_plain<detail::bytes<'/'>, detail::bytes<':'>, detail::bytes<'@'>>::contains(c))
            iri += c;
        else
            iri += detail::percent_encoded(c);
    return iri;
}

/// The path of a `file:` IRI, without any fragment. Empty for another scheme or host, a query, a relative path, and
/// an escape that is malformed or stands for NUL or a separator.
inline std::optional<std::filesystem::path> file_path(std::string_view iri) {
    constexpr bool has_drives = std::filesystem::path::preferred_separator != '/';
    detail::iri_parts const parts(iri);
    bool const is_local =
        parts.authority.size() <= 2 || detail::equal_ignoring_case(parts.authority, "//localhost");
    if (!detail::equal_ignoring_case(parts.scheme, "file:") || !is_local || !parts.query.empty() ||
        !parts.path.starts_with('/'))
        return std::nullopt;
    std::string text;
    for (std::string_view rest = parts.path; !rest.empty();) {
        bool const is_escape = rest[0] == '%';
        if (is_escape && (rest.size() < 3 || !detail::is_hex(rest[1]) || !detail::is_hex(rest[2])))
            return std::nullopt;
        char const c =
            is_escape ? static_cast<char>(detail::hex_value(rest[1]) << 4 | detail::hex_value(rest[2])) : rest[0];
        if (c == '\0' || (is_escape && c == '/') || (has_drives && c == '\\'))
            return std::nullopt;
        text += c;
        rest.remove_prefix(is_escape ? 3 : 1);
    }
    if constexpr (has_drives) {
        bool const starts_with_drive = text.size() > 2 && detail::is_letter(text[1]) && text[2] == ':';
        if (!detail::is_utf8(text))
            return std::nullopt;
        return std::filesystem::path(std::u8string(text.begin() + (starts_with_drive ? 1 : 0), text.end()))
            .make_preferred();
    }
    return text;
}

} // namespace ridley

#pragma once

// Converts between file system paths and `file:` IRIs. A file's IRI is its default base.

#include <ridley/core/model/iri_syntax.hpp>
#include <ridley/core/scan/scan.hpp>

#include <filesystem>

namespace ridley {
namespace detail {

inline std::string utf8_of(std::u8string const& text) { return {text.begin(), text.end()}; }

/// Returns a path to the same file that has no `.` or `..` segments. A `..` after a symbolic link means the parent
/// of the link's target, so such a link is resolved first.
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

/// Decodes the percent escapes in the path of a `file:` IRI. The result is empty if an escape is malformed or
/// stands for '/', or if the path contains NUL.
inline std::optional<std::string> decode_file_path(std::string_view rest) {
    std::string text;
    while (!rest.empty()) {
        bool const is_escape = rest[0] == '%';
        if (is_escape && (rest.size() < 3 || !is_hex(rest[1]) || !is_hex(rest[2])))
            return std::nullopt;
        char const c = is_escape ? static_cast<char>(hex_value(rest[1]) << 4 | hex_value(rest[2])) : rest[0];
        if (c == '\0' || (is_escape && c == '/'))
            return std::nullopt;
        text += c;
        rest.remove_prefix(is_escape ? 3 : 1);
    }
    return text;
}

/// Implements `file_path`, and returns the path with '/' as its separator. The operating system is a parameter so
/// that the rules for Windows can be tested on every system.
inline std::optional<std::string> local_path_of(std::string_view iri, bool is_windows) {
    iri_parts const parts(iri);
    // A path that starts with two or more slashes is a UNC path: its first segment is a host (RFC 8089, E.3.2).
    bool const is_local = (parts.authority.size() <= 2 || equal_ignoring_case(parts.authority, "//localhost")) &&
                          !parts.path.starts_with("//");
    if (!equal_ignoring_case(parts.scheme, "file:") || !is_local || !parts.query.empty() ||
        !parts.path.starts_with('/'))
        return std::nullopt;
    std::optional<std::string> path = decode_file_path(parts.path);
    if (!path || !is_windows)
        return path;
    // On Windows a backslash is a separator. No file name there has a '?', but "/??/UNC/host/share" names a host.
    if (!is_utf8(*path) || path->find_first_of("\\?") != std::string::npos)
        return std::nullopt;
    bool const starts_with_drive = path->size() > 2 && is_letter((*path)[1]) && (*path)[2] == ':';
    if (!starts_with_drive)
        return path;
    // Without a slash after the colon, as in "C:a", the path is relative to the drive's current directory.
    return path->size() > 3 && (*path)[3] == '/' ? std::optional(path->substr(1)) : std::nullopt;
}

} // namespace detail

/// Returns the `file:` IRI of a path. The path is made absolute. Bytes outside ASCII, and characters that an IRI's
/// path does not allow, are percent-encoded. A symbolic link is resolved only if `..` follows it.
inline std::string file_iri(std::filesystem::path const& path) {
    std::error_code ignored; // If there is no working directory, the path is used as it was given.
    std::filesystem::path const full = std::filesystem::absolute(path, ignored);
    std::string const text =
        detail::utf8_of(detail::without_dot_segments(full.empty() ? path : full).generic_u8string());
    std::string iri = text.starts_with('/') ? "file://" : "file:///";
    for (char const c : text)
        if (detail::iri_unreserved_or<detail::bytes<'/'>, detail::bytes<':'>, detail::bytes<'@'>>::contains(c))
            iri += c;
        else
            iri += detail::percent_encoded(c);
    return iri;
}

/// Returns the local path that a `file:` IRI names, and ignores any fragment. The result is empty if the IRI has
/// another scheme, a query or a relative path, or has an escape that is malformed or stands for NUL or a directory
/// separator. It is also empty if the IRI names a host other than `localhost`, as `file://host/a` does, or has a
/// UNC path, as `file:////host/share` does.
inline std::optional<std::filesystem::path> file_path(std::string_view iri) {
    constexpr bool is_windows = std::filesystem::path::preferred_separator != '/';
    std::optional<std::string> const text = detail::local_path_of(iri, is_windows);
    if (!text)
        return std::nullopt;
    if constexpr (is_windows)
        return std::filesystem::path(std::u8string(text->begin(), text->end())).make_preferred();
    else
        return *text;
}

} // namespace ridley

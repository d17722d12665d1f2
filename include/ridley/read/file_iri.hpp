#pragma once

// The IRI of a path, which is the default base of a file.

#include <ridley/model/iri_syntax.hpp>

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

} // namespace ridley

#pragma once

// Splits an IRI into its components, and resolves a reference against a base.

#include <ridley/core/scan/byte_operations.hpp>
#include <ridley/core/scan/characters.hpp>
#include <ridley/core/scan/scan.hpp>

#include <algorithm>
#include <optional>
#include <string>

namespace ridley {
namespace detail {

using not_in_scheme = none_of<letters, digits, bytes<'+'>, bytes<'-', '.'>>;

/// Returns the length of the IRI's scheme including the colon, or 0 if the IRI has no scheme.
constexpr std::size_t scheme_size(std::string_view iri) noexcept {
    if (iri.empty() || !is_letter(iri[0]))
        return 0;
    std::size_t size = 1;
    while (size < iri.size() && !not_in_scheme::contains(iri[size]))
        ++size;
    return size < iri.size() && iri[size] == ':' ? size + 1 : 0;
}

/// Returns whether the text starts with "http:/" or "https:". Eight bytes must be readable at `text`.
RIDLEY_INLINE bool starts_as_web_iri(char const* text) noexcept {
    std::uint64_t const start = load(text) << 16;
    // Taking the minimum tests both prefixes without a branch between them.
    return std::min(start ^ load("http:/\0\0") << 16, start ^ load("https:\0\0") << 16) == 0;
}

RIDLEY_INLINE bool has_scheme(std::string_view iri) noexcept {
    return (iri.size() >= 8 && starts_as_web_iri(iri.data())) || scheme_size(iri) != 0;
}

/// Returns whether `iri` can be written between '<' and '>' without any escape.
RIDLEY_NOINLINE inline bool has_only_iri_characters(std::string_view iri) noexcept {
    return find<iri_stop>(iri.data(), end_of(iri)) == end_of(iri) && is_utf8(iri);
}

inline bool is_absolute_iriref(std::string_view iri) noexcept {
    return has_scheme(iri) && has_only_iri_characters(iri);
}

/// Splits an IRI reference into the five components of RFC 3986. Each component includes its delimiter, so an empty
/// query ("?") can be told from an absent query ("").
struct iri_parts {
    std::string_view scheme, authority, path, query, fragment;

    RIDLEY_NOINLINE constexpr explicit iri_parts(std::string_view iri) noexcept {
        auto const take = [&iri](std::size_t size) {
            std::string_view const part = iri.substr(0, size);
            iri.remove_prefix(part.size());
            return part;
        };
        scheme = take(scheme_size(iri));
        std::size_t const hash = std::min(iri.find('#'), iri.size());
        fragment = iri.substr(hash);
        query = iri.substr(0, hash).substr(std::min(iri.find('?'), hash));
        iri.remove_suffix(query.size() + fragment.size());
        if (iri.starts_with("//"))
            authority = take(iri.find('/', 2));
        path = iri;
    }
};

/// Removes the "." and ".." segments from a path, as in RFC 3986 section 5.2.4, and returns the new end of the
/// path. It works in place, which is safe because the write position never passes the read position.
inline char* remove_dot_segments(char* first, char const* last) noexcept {
    // The segments before the one with the first dot need no copying, so start at that segment.
    std::size_t const dot = between(first, last).find('.');
    if (dot == std::string_view::npos)
        return first + distance(first, last);
    std::size_t const slash = between(first, last).rfind('/', dot);
    char* out = first + (slash != std::string_view::npos ? slash : 0);
    std::string_view in = between(out, last);
    while (!in.empty()) {
        if (in.starts_with("../") || in.starts_with("./")) {
            in.remove_prefix(in.find('/') + 1);
        } else if (in.starts_with("/./") || in == "/.") {
            in = in.size() == 2 ? "/" : in.substr(2);
        } else if (in.starts_with("/../") || in == "/..") {
            in = in.size() == 3 ? "/" : in.substr(3);
            while (out != first && *--out != '/') {
            }
        } else if (in == "." || in == "..") {
            break;
        } else {
            std::string_view const segment = in.substr(0, in.find('/', 1));
            std::memmove(out, segment.data(), segment.size());
            out += segment.size();
            in.remove_prefix(segment.size());
        }
    }
    return out;
}

/// Resolves `iri` against `base_iri`, as in RFC 3986 section 5.2.2. It writes the result at `out` and returns its
/// end. `out` must have room for `base_iri.size() + iri.size() + 1` bytes.
RIDLEY_NOINLINE inline char* resolve_into(std::string_view base_iri, std::string_view iri, char* out) noexcept {
    iri_parts const base(base_iri);
    iri_parts const reference(iri);
    bool const has_root = !reference.scheme.empty() || !reference.authority.empty();
    out = copy(reference.scheme.empty() ? base.scheme : reference.scheme, out);
    out = copy(has_root ? reference.authority : base.authority, out);
    if (!has_root && reference.path.empty()) {
        out = copy(base.path, out);
        out = copy(reference.query.empty() ? base.query : reference.query, out);
    } else {
        char* const path = out;
        if (!has_root && !reference.path.starts_with('/')) {
            bool const at_root = !base.authority.empty() && base.path.empty();
            out = copy(at_root ? "/" : base.path.substr(0, base.path.rfind('/') + 1), out);
        }
        out = copy(reference.query, remove_dot_segments(path, copy(reference.path, out)));
    }
    return copy(reference.fragment, out);
}

RIDLEY_COLD inline std::string percent_encoded(char c) {
    std::string text = to_hex(byte(c), 3);
    text[0] = '%';
    return text;
}

} // namespace detail

/// Resolves `reference` against `base`, as RFC 3986 section 5.2 describes. Returns `std::nullopt` if neither of
/// them has a scheme.
inline std::optional<std::string> resolve_iri(std::string_view base, std::string_view reference) {
    if (!detail::has_scheme(base) && !detail::has_scheme(reference))
        return std::nullopt;
    std::string target(base.size() + reference.size() + 1, '\0');
    char const* const end = detail::resolve_into(base, reference, target.data());
    target.resize(detail::distance(target.data(), end));
    return target;
}

} // namespace ridley

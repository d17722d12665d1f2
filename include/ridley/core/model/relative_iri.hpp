#pragma once

// The inverse of resolving: a reference to an IRI from a base.

#include <ridley/core/model/iri.hpp>

namespace ridley {
namespace detail {

/// From the folder of one path to another, both of which start with '/'.
inline std::string relative_path(std::string_view from, std::string_view to) {
    from = from.substr(0, from.rfind('/') + 1);
    auto const same = static_cast<std::size_t>(std::mismatch(from.begin(), from.end(), to.begin(), to.end()).first -
                                               from.begin());
    std::size_t const shared = from.rfind('/', same - 1) + 1;
    if (shared == 1 && from.size() != 1)
        return std::string(to); // They have no folder in common.
    std::string path;
    for (char const c : from.substr(shared))
        path += c == '/' ? "../" : "";
    std::string_view const rest = to.substr(shared);
    // Otherwise these would be the base itself, a path from the root, and a scheme.
    bool const needs_dot = rest.empty() || rest[0] == '/' || is_one_of(':', rest.substr(0, rest.find('/')));
    return path.append(path.empty() && needs_dot ? "./" : "").append(rest);
}

/// What an IRI must start with to move along with a document. That is the folder of its base; but files also refer
/// to their neighbours through "..", so for them it is the topmost folder.
inline std::string_view neighbourhood_of(std::string_view base) noexcept {
    iri_parts const parts(base);
    std::size_t size = parts.path.size();
    if (parts.path.starts_with('/'))
        size = 1 + std::min(parts.path.rfind('/'), parts.scheme == "file:" ? parts.path.find('/', 1) : size);
    return base.substr(0, parts.scheme.size() + parts.authority.size() + size);
}

} // namespace detail

/// A reference that `resolve_iri(base, …)` turns into this IRI, such as `#a`, `b` or `../c`. It is the IRI itself
/// if the scheme or the authority differs, or no reference would give it.
inline std::string relative_iri(std::string_view base, std::string_view iri) {
    detail::iri_parts const from(base);
    detail::iri_parts const to(iri);
    if (from.scheme != to.scheme || from.authority != to.authority)
        return std::string(iri);
    std::string reference;
    if (from.path != to.path || (to.query.empty() && !from.query.empty())) {
        if (!to.path.starts_with('/') || !(from.path.starts_with('/') || from.path.empty()))
            return std::string(iri);
        reference = detail::relative_path(from.path.empty() ? "/" : from.path, to.path).append(to.query);
    } else if (from.query != to.query) {
        reference = to.query;
    }
    reference += to.fragment;
    return resolve_iri(base, reference) == iri ? reference : std::string(iri);
}

} // namespace ridley

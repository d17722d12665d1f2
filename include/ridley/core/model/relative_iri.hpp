#pragma once

// Computes a relative reference from a base to an IRI. This is the inverse of resolving a reference.

#include <ridley/core/model/iri.hpp>

namespace ridley {
namespace detail {

/// Returns the path that leads from the folder of `from` to `to`. Both must start with '/'. For example, from
/// "/a/b/c" to "/a/d" it is "../d".
inline std::string relative_path(std::string_view from, std::string_view to) {
    from = from.substr(0, from.rfind('/') + 1);
    auto const same = static_cast<std::size_t>(std::mismatch(from.begin(), from.end(), to.begin(), to.end()).first -
                                               from.begin());
    std::size_t const shared = from.rfind('/', same - 1) + 1;
    if (shared == 1 && from.size() != 1)
        return std::string(to); // The paths share only the root, so the absolute path is used.
    std::string path;
    for (char const c : from.substr(shared))
        path += c == '/' ? "../" : "";
    std::string_view const rest = to.substr(shared);
    // Without a leading "./", an empty path would mean the base itself, a path that starts with '/' would be
    // absolute, and a colon in the first segment would be read as the end of a scheme.
    bool const needs_dot = rest.empty() || rest[0] == '/' || is_one_of(':', rest.substr(0, rest.find('/')));
    return path.append(path.empty() && needs_dot ? "./" : "").append(rest);
}

/// Returns the start that an IRI must have to be written relative to `base`. This is normally the folder of the
/// base. For a `file:` base it is the topmost folder, such as "file:///home/", because files often refer to their
/// neighbours through "..".
inline std::string_view relative_root_of(std::string_view base) noexcept {
    iri_parts const parts(base);
    std::size_t size = parts.path.size();
    if (parts.path.starts_with('/'))
        size = 1 + std::min(parts.path.rfind('/'), parts.scheme == "file:" ? parts.path.find('/', 1) : size);
    return base.substr(0, parts.scheme.size() + parts.authority.size() + size);
}

} // namespace detail

/// Returns a reference, such as `#a`, `b` or `../c`, that `resolve_iri(base, reference)` turns into `iri`. It
/// returns `iri` itself if the scheme or the authority differs from that of the base, or if no reference resolves
/// to it.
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

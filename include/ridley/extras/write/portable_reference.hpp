#pragma once

// Tells which relative references other parsers resolve correctly.

#include <ridley/core/model/iri.hpp>

namespace ridley::detail {

// Every reference that `relative_iri` returns is correct by RFC 3986. But serdi 0.30, rapper 2.0 or N3.js 2.13
// reads the forms below as a different IRI, or refuses them. The writer writes the whole IRI in those cases.

/// Returns whether a path has a segment that is "." or "..".
inline bool has_dot_segment(std::string_view path) {
    std::string const enclosed = '/' + std::string(path) + '/';
    return enclosed.find("/./") != std::string::npos || enclosed.find("/../") != std::string::npos;
}

/// Returns false for a base under which no reference is written: a base with an empty path (`http://h`), with a
/// fragment (`http://h/a#`), or with a dot segment (`http://h/a/..`).
inline bool is_portable_base(std::string_view base_iri) {
    iri_parts const base(base_iri);
    return !base.path.empty() && base.fragment.empty() && !has_dot_segment(base.path);
}

/// Returns whether other parsers resolve `relative` correctly. The base must satisfy `is_portable_base`.
inline bool is_portable_reference(std::string_view base_iri, std::string_view relative) noexcept {
    iri_parts const base(base_iri);
    iri_parts const reference(relative);
    // In `b#x:y`, N3.js takes the colon for the end of a scheme.
    if (is_one_of(':', reference.query) || is_one_of(':', reference.fragment))
        return false;
    // serdi ignores the empty query of `?`. For `?q` under `urn:a:b`, rapper drops the path of the base.
    if (reference.path.empty() && !reference.query.empty())
        return reference.query != "?" && base.path.starts_with('/');
    // Under `file:///a//b`, rapper does not count the empty segment when it goes up.
    if (reference.path.starts_with("../"))
        return base.path.find("//") == std::string_view::npos;
    // Under `x:/a`, which has no authority and only one slash, N3.js leaves the "./" in the result.
    return !(reference.path.starts_with("./") && base.authority.empty() && base.path.rfind('/') == 0);
}

} // namespace ridley::detail

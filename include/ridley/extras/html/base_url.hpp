#pragma once

// Computes a page's base IRI from the `href` of its `base` element. The WHATWG URL standard decides which resource
// the `href` names. That standard also normalises URLs, but RDF compares IRIs as strings, so this code keeps letter
// case, a default port and characters outside ASCII as the author wrote them.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/model/iri.hpp>
#include <ridley/extras/html/tag.hpp>

namespace ridley::detail::pages {

inline std::string lower_case_scheme(std::string_view url) {
    std::string scheme(url.substr(0, scheme_size(url)));
    std::transform(scheme.begin(), scheme.end(), scheme.begin(), to_lower);
    return scheme;
}

/// Tells whether the URL standard calls this scheme "special". `scheme` is in lower case and includes its colon.
constexpr bool is_special_scheme(std::string_view scheme) noexcept {
    return is_among(scheme, "http: https: ws: wss: ftp: file:");
}

/// Returns `href` without the control characters and spaces at its two ends, and without any tab or line end.
inline std::string stripped_url(std::string_view href) {
    while (!href.empty() && byte(href.front()) <= ' ')
        href.remove_prefix(1);
    while (!href.empty() && byte(href.back()) <= ' ')
        href.remove_suffix(1);
    std::string url(href);
    std::erase_if(url, [](char c) { return is_one_of(c, "\t\n\r"); });
    return url;
}

/// Rewrites the slashes of a URL that has a special scheme, so that resolving it by RFC 3986 finds the same host
/// and path as the URL standard does. For example, `https:\g\a` becomes `https://g/a`. `shares_scheme` tells
/// whether the page's own URL has the same scheme.
inline std::string normalize_slashes(std::string url, std::string_view scheme, bool shares_scheme) {
    std::replace(url.begin(), std::find_if(url.begin(), url.end(), [](char c) { return is_one_of(c, "?#"); }), '\\',
                 '/');
    cursor in(url);
    std::string const scheme_prefix(in.take(scheme_size(url)));
    if (shares_scheme && !in.at("//")) // On a page whose scheme is http, "http:x" is a relative URL.
        return (has_scheme(in.rest()) ? "./" : "") + std::string(in.rest());
    if (scheme == "file:")
        return in.at("//") ? url : scheme_prefix + (in.at("/") ? "//" : "///") + std::string(in.rest());
    in.take_all("/");
    return scheme_prefix + "//" + std::string(in.rest());
}

/// Tells whether the URL standard accepts the host and the port in `authority`, which includes the leading "//".
inline bool has_valid_host(std::string_view authority, std::string_view scheme) noexcept {
    // A `file:` URL may not have a user name or a port. A URL with any other special scheme must have a host.
    if (scheme == "file:" ? authority.find_first_of(":@") != std::string_view::npos && !authority.ends_with(']')
                          : is_special_scheme(scheme) && authority == "//")
        return false;
    bool const is_domain = is_special_scheme(scheme);
    cursor in(authority.substr(std::min(authority.find_last_of("/@") + 1, authority.size())));
    bool const is_bracketed = in.at("[");
    std::string_view const host = is_bracketed ? in.take_section("[", "]") : in.take_until(":");
    bool const is_forbidden = std::any_of(host.begin(), host.end(), [=](char c) {
        return is_bracketed ? !is_hex(c) && !is_one_of(c, ":.")
                            : is_one_of(c, " <>[\\]^|") || (is_domain && (byte(c) < ' ' || c == '\x7F'));
    });
    if (is_forbidden || !in.unclosed().empty() || (host.empty() && authority.size() > 2))
        return false;
    if (!in.at_end() && in.take(1) != ":")
        return false;
    in.take_all("0");
    std::string_view const port = in.take_all("0123456789");
    return in.at_end() && (port.size() < 5 || (port.size() == 5 && port <= "65535"));
}

/// Decodes the path segments that spell "." or ".." with "%2e", because the URL standard treats those as dot
/// segments.
inline std::string decode_dot_segments(std::string_view path) {
    std::string decoded;
    for (cursor in(path); !in.at_end(); decoded += in.take(1)) {
        std::string_view const segment = in.take_until("/");
        auto const is = [segment](std::string_view spelling) { return equal_ignoring_case(segment, spelling); };
        decoded += is("%2e") ? "." : is("%2e%2e") || is(".%2e") || is("%2e.") ? ".." : segment;
    }
    return decoded;
}

/// Resolves `href` against `page_url` and returns the page's base IRI. Returns `page_url` itself if `href` is an
/// invalid URL, or has a scheme that HTML forbids in a base. Returns an empty string if neither argument is
/// absolute.
inline std::string base_url(std::string_view href, std::string_view page_url) {
    std::string url = stripped_url(href);
    std::string const page_scheme = lower_case_scheme(page_url);
    std::string const scheme = has_scheme(url) ? lower_case_scheme(url) : page_scheme;
    if (is_special_scheme(scheme))
        url = normalize_slashes(std::move(url), scheme, scheme == page_scheme);

    iri_parts const parts(url);
    bool const page_url_is_opaque = !page_url.substr(page_scheme.size()).starts_with('/');
    if (is_among(scheme, "data: javascript:") || (parts.scheme.empty() && page_url_is_opaque) ||
        !has_valid_host(parts.authority, scheme))
        return std::string(page_url);

    std::string iri;
    for (char const c :
         to_text({parts.scheme, parts.authority, decode_dot_segments(parts.path), parts.query, parts.fragment}))
        iri += iri_stop::contains(c) ? percent_encoded(c) : std::string(1, c);
    return resolve_iri(page_url, iri).value_or("");
}

} // namespace ridley::detail::pages

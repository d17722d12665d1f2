#pragma once

// The base that an `href` gives a page. The URL standard decides which resource that is. Since RDF compares IRIs as
// strings, the spelling stays the author's: letter case, a default port, and characters outside ASCII.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/model/iri.hpp>
#include <ridley/extras/html/tag.hpp>

namespace ridley::detail::pages {

inline std::string lower_case_scheme(std::string_view url) {
    std::string scheme(url.substr(0, scheme_size(url)));
    std::transform(scheme.begin(), scheme.end(), scheme.begin(), to_lower);
    return scheme;
}

constexpr bool is_special(std::string_view scheme) noexcept {
    return is_among(scheme, "http: https: ws: wss: ftp: file:");
}

/// Without controls and spaces at its ends, or tabs and line ends anywhere.
inline std::string stripped_url(std::string_view href) {
    while (!href.empty() && byte(href.front()) <= ' ')
        href.remove_prefix(1);
    while (!href.empty() && byte(href.back()) <= ' ')
        href.remove_suffix(1);
    std::string url(href);
    std::erase_if(url, [](char c) { return is_one_of(c, "\t\n\r"); });
    return url;
}

/// Rewrites the slashes of a URL in one of the "special" schemes, so that RFC 3986 finds the same host and path.
inline std::string with_plain_slashes(std::string url, std::string_view scheme, bool shares_scheme) {
    std::replace(url.begin(), std::find_if(url.begin(), url.end(), [](char c) { return is_one_of(c, "?#"); }), '\\',
                 '/');
    cursor in(url);
    std::string const written(in.take(scheme_size(url)));
    if (shares_scheme && !in.at("//")) // "http:x" is relative on an http page.
        return (has_scheme(in.rest()) ? "./" : "") + std::string(in.rest());
    if (scheme == "file:")
        return in.at("//") ? url : written + (in.at("/") ? "//" : "///") + std::string(in.rest());
    in.take_all("/");
    return written + "//" + std::string(in.rest());
}

/// Whether the URL standard can find a host and a port in this "//" and authority.
inline bool has_valid_host(std::string_view authority, std::string_view scheme) noexcept {
    // A file has at most a host, and a web URL at least one.
    if (scheme == "file:" ? authority.find_first_of(":@") != std::string_view::npos && !authority.ends_with(']')
                          : is_special(scheme) && authority == "//")
        return false;
    bool const is_domain = is_special(scheme);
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

/// The URL standard also takes "%2e" for a dot in "." and "..".
inline std::string with_plain_dots(std::string_view path) {
    std::string plain;
    for (cursor in(path); !in.at_end(); plain += in.take(1)) {
        std::string_view const segment = in.take_until("/");
        auto const is = [segment](std::string_view spelling) { return equal_ignoring_case(segment, spelling); };
        plain += is("%2e") ? "." : is("%2e%2e") || is(".%2e") || is("%2e.") ? ".." : segment;
    }
    return plain;
}

/// The page's own base stands where the URL is invalid or HTML forbids it. Empty if neither is absolute.
inline std::string base_url(std::string_view href, std::string_view own) {
    std::string url = stripped_url(href);
    std::string const own_scheme = lower_case_scheme(own);
    std::string const scheme = has_scheme(url) ? lower_case_scheme(url) : own_scheme;
    if (is_special(scheme))
        url = with_plain_slashes(std::move(url), scheme, scheme == own_scheme);

    iri_parts const parts(url);
    bool const own_is_opaque = !own.substr(own_scheme.size()).starts_with('/');
    if (is_among(scheme, "data: javascript:") || (parts.scheme.empty() && own_is_opaque) ||
        !has_valid_host(parts.authority, scheme))
        return std::string(own);

    std::string iri;
    for (char const c :
         to_text({parts.scheme, parts.authority, with_plain_dots(parts.path), parts.query, parts.fragment}))
        iri += iri_stop::contains(c) ? percent_encoded(c) : std::string(1, c);
    return resolve_iri(own, iri).value_or("");
}

} // namespace ridley::detail::pages

#pragma once

// Checks an IRI against the grammar in RFC 3987 section 2.2.

#include <ridley/core/model/iri.hpp>
#include <ridley/core/scan/scan.hpp>

namespace ridley::detail {

/// The ASCII characters of the RFC's `iunreserved` and `sub-delims` rules, plus the ranges in `More`.
template <class... More>
using iri_unreserved_or = any_of<letters, digits, bytes<'!'>, bytes<'$'>, bytes<'&', '.'>, bytes<';'>, bytes<'='>,
                                 bytes<'_'>, bytes<'~'>, More...>;

constexpr bool is_ucschar(char32_t c) noexcept {
    if (c <= 0xFFFF)
        return (c >= 0xA0 && c <= 0xD7FF) || (c >= 0xF900 && c <= 0xFDCF) || (c >= 0xFDF0 && c <= 0xFFEF);
    return (c & 0xFFFF) <= 0xFFFD && c < 0xF0000 && (c < 0xE0000 || c >= 0xE1000);
}

constexpr bool is_iprivate(char32_t c) noexcept {
    return (c >= 0xE000 && c <= 0xF8FF) || (c >= 0xF0000 && (c & 0xFFFF) <= 0xFFFD);
}

/// Returns whether `text` consists only of characters in the class `Ascii`, percent escapes, and the RFC's
/// `ucschar` characters. With `allow_private`, private-use characters are accepted too.
template <byte_class Ascii>
bool is_iri_component(std::string_view text, bool allow_private = false) noexcept {
    for (char const* at = text.data(); at != end_of(text);) {
        if (Ascii::contains(*at)) {
            ++at;
        } else if (*at == '%') {
            if (end_of(text) - at < 3 || !is_hex(at[1]) || !is_hex(at[2]))
                return false;
            at += 3;
        } else {
            decoded const c = decode_utf8(at, end_of(text));
            // RFC 3987 section 4.1 forbids the bidirectional formatting characters.
            bool const bidi = c.value == 0x200E || c.value == 0x200F || (c.value >= 0x202A && c.value <= 0x202E);
            if (bidi || !(is_ucschar(c.value) || (allow_private && is_iprivate(c.value))))
                return false;
            at += c.size;
        }
    }
    return true;
}

template <byte_class Class>
constexpr bool consists_of(std::string_view text) noexcept {
    std::size_t size = 0;
    while (size < text.size() && Class::contains(text[size]))
        ++size;
    return size == text.size();
}

using hex_digits = any_of<digits, bytes<'a', 'f', 0x20>>;

constexpr bool is_ipv4(std::string_view text) noexcept {
    for (int octet = 0; octet < 4; ++octet) {
        std::string_view const number = octet < 3 ? text.substr(0, text.find('.')) : text;
        if (number.empty() || number.size() > 3 || !consists_of<any_of<digits>>(number) ||
            (number.size() > 1 && number[0] == '0') || (number.size() == 3 && number > "255"))
            return false;
        text.remove_prefix(number.size() < text.size() ? number.size() + 1 : number.size());
    }
    return true;
}

/// Counts the 16-bit groups in an IPv6 address, or in the part of one before or after "::". An IPv4 address at the
/// end counts as two groups. The result is more than eight if the text is malformed.
constexpr int ipv6_groups(std::string_view text, bool may_end_in_ipv4) noexcept {
    constexpr int malformed = 9;
    for (int groups = 1; !text.empty() && groups < malformed; ++groups) {
        std::string_view const group = text.substr(0, text.find(':'));
        if (group.size() == text.size() && may_end_in_ipv4 && is_ipv4(group))
            return groups + 1;
        if (group.empty() || group.size() > 4 || !consists_of<hex_digits>(group) || group.size() + 1 == text.size())
            return malformed;
        if (group.size() == text.size())
            return groups;
        text.remove_prefix(group.size() + 1);
    }
    return text.empty() ? 0 : malformed;
}

constexpr bool is_ip_literal(std::string_view text) noexcept {
    if (starts_ignoring_case(text, "v")) {
        std::size_t const dot = text.find('.');
        return dot > 1 && dot < text.size() - 1 && consists_of<hex_digits>(text.substr(1, dot - 1)) &&
               consists_of<iri_unreserved_or<bytes<':'>>>(text.substr(dot + 1));
    }
    std::size_t const gap = text.find("::");
    if (gap == std::string_view::npos)
        return ipv6_groups(text, true) == 8;
    return ipv6_groups(text.substr(0, gap), false) + ipv6_groups(text.substr(gap + 2), true) < 8;
}

inline bool is_iri_authority(std::string_view text) noexcept {
    if (std::size_t const at = text.find('@'); at != std::string_view::npos) {
        if (!is_iri_component<iri_unreserved_or<bytes<':'>>>(text.substr(0, at)))
            return false;
        text.remove_prefix(at + 1);
    }
    if (std::size_t const colon = text.rfind(':'); colon != std::string_view::npos && !text.ends_with(']')) {
        if (!consists_of<any_of<digits>>(text.substr(colon + 1)))
            return false;
        text = text.substr(0, colon);
    }
    if (text.starts_with('['))
        return text.ends_with(']') && is_ip_literal(text.substr(1, text.size() - 2));
    return is_iri_component<iri_unreserved_or<>>(text);
}

/// Returns the name of a component of `reference` that violates RFC 3987, such as "path". Returns an empty view if
/// the reference is valid.
RIDLEY_NOINLINE inline std::string_view faulty_iri_component(std::string_view reference) noexcept {
    using path_characters = iri_unreserved_or<bytes<':'>, bytes<'@'>, bytes<'/'>>;
    using query_characters = iri_unreserved_or<bytes<':'>, bytes<'?', '@'>, bytes<'/'>>;
    iri_parts const parts(reference);
    if (!parts.authority.empty() && !is_iri_authority(parts.authority.substr(2)))
        return "authority";
    bool const looks_like_scheme = parts.scheme.empty() && parts.path.find(':') < parts.path.find('/');
    if (looks_like_scheme)
        return "scheme";
    if (!is_iri_component<path_characters>(parts.path))
        return "path";
    if (!is_iri_component<query_characters>(parts.query, true))
        return "query";
    if (!parts.fragment.empty() && !is_iri_component<query_characters>(parts.fragment.substr(1)))
        return "fragment";
    return {};
}

/// A fast check for common IRIs. True means that the IRI is valid by RFC 3987, and false means that the full check
/// must decide. The IRI must satisfy `starts_as_web_iri`, must contain no character that IRIREF forbids, and must
/// be followed by a '>' before `last`.
RIDLEY_INLINE bool is_simple_web_iri(std::string_view iri, char const* last) noexcept {
    // With the fold bit 4, the range for '>' also matches ':'.
    using needs_full_check =
        any_of<bytes<'>', '>', 4>, bytes<'#'>, bytes<'%'>, bytes<'@'>, bytes<'[', ']'>, bytes<0x7F, 0xFF>>;
    char const* at =
        find_kernel<needs_full_check>::run<baseline>(iri.data() + std::string_view("https:").size(), last);
    if (at < end_of(iri) && *at == '#')
        at = find<needs_full_check>(at + 1, last);
    return at >= end_of(iri);
}

} // namespace ridley::detail

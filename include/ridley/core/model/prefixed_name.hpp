#pragma once

// Converts between IRIs and prefixed names.

#include <ridley/core/model/prefix_table.hpp>
#include <ridley/core/scan/characters.hpp>
#include <ridley/core/scan/scan.hpp>

#include <optional>

namespace ridley {
namespace detail {

enum class local_name_form : std::uint8_t { unescaped, escaped, forbidden };

/// Returns whether the character `c` can appear in a local name without an escape, only with a backslash, or not at
/// all. `rest` is the local name from that character on, and `is_first` says whether `c` is its first character.
RIDLEY_INLINE local_name_form local_name_form_of(char32_t c, std::string_view rest, bool is_first) noexcept {
    if ((is_first ? is_label_start(c) : is_pn_chars(c)) || c == ':' || (c == '.' && !is_first && rest.size() > 1) ||
        (c == '%' && rest.size() > 2 && is_hex(rest[1]) && is_hex(rest[2])))
        return local_name_form::unescaped;
    return local_escapes::contains(rest[0]) ? local_name_form::escaped : local_name_form::forbidden;
}

/// Writes `local` as a Turtle local name, by calling `put` with successive parts of the text and with any
/// backslashes that it needs. Returns false, possibly after some calls, if `local` should not or cannot be written
/// as a local name.
template <std::invocable<std::string_view> Put>
bool write_local_name(std::string_view local, Put const& put) {
    if (!local.starts_with('-') && !contains<name_stop>(local)) {
        put(local);
        return true;
    }
    for (std::string_view rest = local; !rest.empty();) {
        decoded const c = decode_utf8(rest.data(), end_of(rest));
        local_name_form const form = local_name_form_of(c.value, rest, rest.size() == local.size());
        // Turtle would allow '/', '?' and '#' with a backslash, but such an IRI is easier to read in full between
        // angle brackets.
        if (c.size == 0 || form == local_name_form::forbidden || is_one_of(rest[0], "/?#"))
            return false;
        if (form == local_name_form::escaped)
            put("\\");
        put(rest.substr(0, c.size));
        rest.remove_prefix(c.size);
    }
    return true;
}

} // namespace detail

/// Expands a prefixed name such as `ex:a\.b` to its IRI, as a Turtle parser would. Returns `std::nullopt` if `name`
/// is not a valid prefixed name, or if its prefix is not in `prefixes`.
inline std::optional<std::string> expand_name(std::string_view name, prefix_map const& prefixes) {
    std::size_t const colon = name.find(':');
    auto const prefix = prefixes.find(name.substr(0, colon));
    if (colon == std::string_view::npos || prefix == prefixes.end())
        return std::nullopt;
    std::string iri = prefix->second;
    for (std::string_view rest = name.substr(colon + 1); !rest.empty();) {
        bool const is_first = rest.data() == name.data() + colon + 1;
        bool const is_escape = rest.size() > 1 && rest[0] == '\\' && detail::local_escapes::contains(rest[1]);
        rest.remove_prefix(is_escape ? 1 : 0);
        detail::decoded const c = detail::decode_utf8(rest.data(), detail::end_of(rest));
        if (!is_escape && (c.size == 0 || detail::local_name_form_of(c.value, rest, is_first) !=
                                              detail::local_name_form::unescaped))
            return std::nullopt;
        iri.append(rest.substr(0, c.size));
        rest.remove_prefix(c.size);
    }
    return iri;
}

/// Returns the prefixed name that Ridley's writers would use for `iri`. It chooses the longest namespace that
/// leaves a valid local name without `/`, `?` or `#`. Returns `std::nullopt` if no namespace does.
inline std::optional<std::string> shorten_iri(std::string_view iri, prefix_map const& prefixes) {
    std::optional<std::string> best;
    std::size_t best_size = 0;
    for (auto const& [prefix, namespace_iri] : prefixes) {
        if (namespace_iri.size() <= best_size || !iri.starts_with(namespace_iri) ||
            !detail::is_name(prefix, detail::is_pn_chars_base))
            continue;
        std::string name = prefix + ':';
        if (detail::write_local_name(iri.substr(namespace_iri.size()),
                                     [&name](std::string_view part) { name += part; })) {
            best = std::move(name);
            best_size = namespace_iri.size();
        }
    }
    return best;
}

} // namespace ridley

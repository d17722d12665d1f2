#pragma once

// The switches for checks and repairs, and the three presets made of them.

#include <ridley/core/model/term_view.hpp>

#include <optional>

namespace ridley {

/// What a strictness adds to the grammar: checks that refuse more, and repairs that accept more with a warning.
enum class switches : std::uint32_t {
    none = 0,

    check_iris = 1U << 0,             ///< IRIs follow RFC 3987.
    check_language_tags = 1U << 1,    ///< Language tags are well-formed by BCP 47.
    check_lexical_forms = 1U << 2,    ///< Literals of the common XSD types are in their lexical space.
    refuse_byte_order_mark = 1U << 3, ///< No UTF-8 byte order mark at the start.
    refuse_utf16 = 1U << 4,           ///< No UTF-16.

    repair_iri_characters = 1U << 16,   ///< Percent-encode what an IRI forbids, trim it, and resolve it.
    repair_encoding = 1U << 17,         ///< Read bytes that are not UTF-8 as Windows-1252.
    repair_surrogates = 1U << 18,       ///< Join escaped surrogate pairs; a lone half becomes U+FFFD.
    repair_unknown_escapes = 1U << 19,  ///< Keep both characters of an unknown string escape.
    repair_carriage_returns = 1U << 20, ///< Keep a raw CR in a short string.
    repair_extra_quotes = 1U << 21,     ///< Keep extra quotes at the end of a long string.
    repair_local_names = 1U << 22,      ///< Allow punctuation in a local name.
    repair_language_tags = 1U << 23,    ///< Read '_' as '-', allow long subtags, and drop ^^rdf:langString.
    repair_directive_dots = 1U << 24,   ///< Allow a missing or an extra '.' after a directive.
    repair_byte_order_marks = 1U << 25, ///< Skip a byte order mark between statements.
};

/// Switches combine as sets.
constexpr switches operator|(switches a, switches b) noexcept {
    return switches{static_cast<std::uint32_t>(a) | static_cast<std::uint32_t>(b)};
}
constexpr switches operator&(switches a, switches b) noexcept {
    return switches{static_cast<std::uint32_t>(a) & static_cast<std::uint32_t>(b)};
}
constexpr switches operator~(switches a) noexcept { return switches{~static_cast<std::uint32_t>(a)}; }

/// A type with `static constexpr switches enabled`. It may also have
/// `static std::optional<std::string> check(term_view const&)`, which refuses a term by returning the reason.
template <class T>
concept strictness_policy = std::same_as<decltype(T::enabled), switches const>;

/// The strictness with just these switches: `strictness<switches::check_iris | switches::repair_encoding>`.
template <switches Enabled>
struct strictness {
    static constexpr switches enabled = Enabled;
};

/// The grammar, and all that the W3C suites check.
using strict = strictness<switches::none>;

/// `strict`, and every check.
using pedantic = strictness<switches::check_iris | switches::check_language_tags | switches::check_lexical_forms |
                            switches::refuse_byte_order_mark | switches::refuse_utf16>;

/// `strict`, and every repair.
using lenient =
    strictness<switches::repair_iri_characters | switches::repair_encoding | switches::repair_surrogates |
               switches::repair_unknown_escapes | switches::repair_carriage_returns |
               switches::repair_extra_quotes | switches::repair_local_names | switches::repair_language_tags |
               switches::repair_directive_dots | switches::repair_byte_order_marks>;

namespace detail {

inline constexpr switches all_repairs{0xFFFF0000};

constexpr bool has(switches set, switches any) noexcept { return (set & any) != switches::none; }

/// A strictness as a value, which lets one compiled grammar serve them all.
struct strictness_value {
    switches enabled = switches::none;
    std::optional<std::string> (*check)(term_view const&) = nullptr;
};

template <class T>
concept has_term_check = requires {
    &T::check;
};

template <strictness_policy Strictness>
inline constexpr bool checks_terms = has(Strictness::enabled, switches::check_iris | switches::check_language_tags |
                                                                  switches::check_lexical_forms) ||
                                     has_term_check<Strictness>;

template <strictness_policy Strictness>
constexpr strictness_value value_of() noexcept {
    if constexpr (has_term_check<Strictness>) {
        static_assert(std::convertible_to<decltype(&Strictness::check), decltype(strictness_value::check)>,
                      "ridley: declare a strictness's check as "
                      "static std::optional<std::string> check(ridley::term_view const&)");
        return {Strictness::enabled, &Strictness::check};
    } else {
        return {Strictness::enabled};
    }
}

} // namespace detail
} // namespace ridley

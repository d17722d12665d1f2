#pragma once

// Defines the switches that turn on checks and repairs, and the three presets `strict`, `pedantic` and `lenient`.

#include <ridley/core/model/term_view.hpp>

#include <optional>

namespace ridley {

/// The options that a strictness policy can turn on. A check rejects input that the grammar allows. A repair
/// accepts input that the grammar forbids, and gives a warning.
enum class switches : std::uint32_t {
    none = 0,

    check_iris = 1U << 0,             ///< IRIs must follow RFC 3987.
    check_language_tags = 1U << 1,    ///< Language tags must be well-formed by BCP 47.
    check_lexical_forms = 1U << 2,    ///< Literals of the common XSD types must have a valid lexical form.
    refuse_byte_order_mark = 1U << 3, ///< The input must not start with a UTF-8 byte order mark.
    refuse_utf16 = 1U << 4,           ///< The input must not be UTF-16.

    repair_iri_characters = 1U << 16,   ///< Trim IRIs, percent-encode forbidden characters, resolve relative IRIs.
    repair_encoding = 1U << 17,         ///< Read bytes that are not UTF-8 as Windows-1252.
    repair_surrogates = 1U << 18,       ///< Join escaped surrogate pairs. A lone surrogate becomes U+FFFD.
    repair_unknown_escapes = 1U << 19,  ///< Keep both characters of an unknown string escape.
    repair_carriage_returns = 1U << 20, ///< Accept an unescaped carriage return in a one-line string.
    repair_extra_quotes = 1U << 21,     ///< Treat extra quotes at the end of a triple-quoted string as text.
    repair_local_names = 1U << 22,      ///< Allow punctuation in a local name.
    repair_language_tags = 1U << 23,    ///< Read '_' as '-', allow long subtags, and drop ^^rdf:langString.
    repair_directive_dots = 1U << 24,   ///< Allow a missing or an extra '.' after a directive.
    repair_byte_order_marks = 1U << 25, ///< Skip a byte order mark between statements.
};

/// A `switches` value is a set. These operators give the union, the intersection and the complement.
constexpr switches operator|(switches a, switches b) noexcept {
    return switches{static_cast<std::uint32_t>(a) | static_cast<std::uint32_t>(b)};
}
constexpr switches operator&(switches a, switches b) noexcept {
    return switches{static_cast<std::uint32_t>(a) & static_cast<std::uint32_t>(b)};
}
constexpr switches operator~(switches a) noexcept { return switches{~static_cast<std::uint32_t>(a)}; }

/// A strictness policy is a type with a member `static constexpr switches enabled`. It may also have a member
/// `static std::optional<std::string> check(term_view const&)`. That function rejects a term by returning an error
/// message, and accepts it by returning `std::nullopt`.
template <class T>
concept strictness_policy = std::same_as<decltype(T::enabled), switches const>;

/// A strictness policy with exactly the given switches, such as `strictness<switches::check_iris |
/// switches::repair_encoding>`.
template <switches Enabled>
struct strictness {
    static constexpr switches enabled = Enabled;
};

/// The default strictness. It enforces the grammar and everything else that the W3C test suites check.
using strict = strictness<switches::none>;

/// The same as `strict`, with every `check_` and `refuse_` switch turned on.
using pedantic = strictness<switches::check_iris | switches::check_language_tags | switches::check_lexical_forms |
                            switches::refuse_byte_order_mark | switches::refuse_utf16>;

/// The same as `strict`, with every `repair_` switch turned on.
using lenient =
    strictness<switches::repair_iri_characters | switches::repair_encoding | switches::repair_surrogates |
               switches::repair_unknown_escapes | switches::repair_carriage_returns |
               switches::repair_extra_quotes | switches::repair_local_names | switches::repair_language_tags |
               switches::repair_directive_dots | switches::repair_byte_order_marks>;

namespace detail {

inline constexpr switches all_repairs{0xFFFF0000};

constexpr bool has(switches set, switches any) noexcept { return (set & any) != switches::none; }

/// A strictness policy as a run-time value, so that the grammar need not be compiled again for each policy.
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

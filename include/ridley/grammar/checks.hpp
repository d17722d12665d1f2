#pragma once

#include <ridley/grammar/state.hpp>
#include <ridley/model/xsd.hpp>

// The checks that a strictness adds to the grammar. Each passes unless its switch is on.
namespace ridley::detail {

inline bool check_iri(state& s, std::string_view iri, std::string_view source) {
    std::string_view const component =
        has(s.strictness.enabled, switches::check_iris) ? faulty_iri_component(iri) : "";
    return component.empty() || s.abort({diagnostic_code::invalid_iri,
                                         source,
                                         {"the ", component, " of the IRI ", quote(iri), " breaks RFC 3987"}});
}

inline bool check_language(state& s, std::string_view tag, std::string_view source) {
    return !has(s.strictness.enabled, switches::check_language_tags) || is_bcp47(tag) ||
           s.abort({diagnostic_code::language_tag,
                    source,
                    {"the language tag ", quote(tag), " is not well-formed by BCP 47"}});
}

/// A namespace that ends within its authority could still get a bad port.
inline bool takes_plain_names(std::string_view space) {
    return !iri_parts(space).path.empty() && faulty_iri_component(space).empty();
}

inline constexpr term_checks all_term_checks{&check_iri, &check_language, &takes_plain_names};

/// These two check the current term, which is between `start` and `at` in the input.
RIDLEY_NOINLINE inline bool check_lexical_form(state& s, char const* start, char const* at) {
    std::string_view const text = s.now.term->value();
    std::string_view const datatype = s.now.term->datatype();
    return !has(s.strictness.enabled, switches::check_lexical_forms) || is_well_typed(text, datatype) ||
           s.abort({diagnostic_code::ill_typed_literal,
                    s.token(start, at),
                    {quote(text), " is not a valid xsd:", datatype.substr(datatype.find('#') + 1)}});
}

RIDLEY_NOINLINE inline bool check_by_user(state& s, char const* start, char const* at) {
    std::optional<std::string> const reason = s.strictness.check(*s.now.term);
    return !reason || s.abort({diagnostic_code::custom, s.token(start, at), {printable(*reason)}});
}

} // namespace ridley::detail

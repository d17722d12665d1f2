#pragma once

// The extra checks on terms that a strictness can enable. A check always passes if its switch is off. With separate
// compilation, only one translation unit includes this file.

#include <ridley/core/model/xsd.hpp>
#include <ridley/core/state/state.hpp>

namespace ridley::detail {

template <bool Explains>
bool check_iri(state& s, std::string_view iri, std::string_view source) {
    std::string_view const component = s.settings.enables(switches::check_iris) ? faulty_iri_component(iri) : "";
    return component.empty() ||
           s.failure.abort<Explains>({diagnostic_code::invalid_iri,
                                      source,
                                      {"the ", component, " of the IRI ", quote(iri), " breaks RFC 3987"}});
}

template <bool Explains>
bool check_language(state& s, std::string_view tag, std::string_view source) {
    return !s.settings.enables(switches::check_language_tags) || is_bcp47(tag) ||
           s.failure.abort<Explains>({diagnostic_code::language_tag,
                                      source,
                                      {"the language tag ", quote(tag), " is not well-formed by BCP 47"}});
}

/// Tells whether appending a simple local name to this namespace always gives a valid IRI. The namespace must be
/// valid and must have a path. Without a path, the local name would extend the authority: `http://h:` followed by
/// `x` has an invalid port.
inline bool allows_unchecked_names(std::string_view namespace_iri) {
    return !iri_parts(namespace_iri).path.empty() && faulty_iri_component(namespace_iri).empty();
}

inline bool has_valid_lexical_form(state const& s, term_view const& literal) noexcept {
    return !s.settings.enables(switches::check_lexical_forms) || is_well_typed(literal.value(), literal.datatype());
}

template <bool Explains>
RIDLEY_COLD bool refuse_lexical_form(state& s, term_view const& literal, std::string_view source) {
    std::string_view const datatype = literal.datatype();
    return s.failure.abort<Explains>(
        {diagnostic_code::ill_typed_literal,
         source,
         {quote(literal.value()), " is not a valid xsd:", datatype.substr(datatype.find('#') + 1)}});
}

/// Checks a term that an action has made, in the same way as a term that a terminal has read.
template <bool Explains>
bool check_built_term(state& s, term_view const& term, std::string_view source) {
    if (term.is_triple())
        return check_built_term<Explains>(s, term.triple().subject, source) &&
               check_built_term<Explains>(s, term.triple().predicate, source) &&
               check_built_term<Explains>(s, term.triple().object, source);
    if (!term.language().empty())
        return check_language<Explains>(s, term.language(), source);
    if (term.is_literal())
        return check_iri<Explains>(s, term.datatype(), source) &&
               (has_valid_lexical_form(s, term) || refuse_lexical_form<Explains>(s, term, source));
    return !term.is_iri() || check_iri<Explains>(s, term.value(), source);
}

/// Checks that the current term, a literal, is valid for its datatype. Its text in the input is between `start` and
/// `at`.
template <bool Explains>
RIDLEY_NOINLINE bool check_lexical_form(state& s, char const* start, char const* at) {
    term_view const& literal = *s.statement.now.term;
    return has_valid_lexical_form(s, literal) || refuse_lexical_form<Explains>(s, literal, s.token(start, at));
}

template <bool Explains>
term_checks const& all_term_checks() noexcept {
    static constexpr term_checks all{&check_iri<Explains>, &check_language<Explains>, &check_lexical_form<Explains>,
                                     &check_built_term<Explains>, &allows_unchecked_names};
    return all;
}

#ifdef RIDLEY_SEPARATE_COMPILATION
template term_checks const& all_term_checks<true>() noexcept;
template term_checks const& all_term_checks<false>() noexcept;
#endif

} // namespace ridley::detail

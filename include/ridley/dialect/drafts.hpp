#pragma once

// The changes that are shared by the dialects for specifications older than RDF 1.1.

#include <ridley/dialect/common.hpp>

namespace ridley::grammar {

// clang-format off

/// Relaxes IRIs and language tags for the specifications older than RDF 1.1. A numeric escape in an IRI may stand
/// for any character, and a language subtag may have any length. The grammars of those specifications allow both,
/// and the test suites that reject them came later.
template <bool RelativeIris = true>
inline constexpr auto draft_terms = bundle(
    replace(iriref,  iri_token<iri_syntax{.relative = RelativeIris, .escapes_any = true}>),
    replace(langtag, language_token<language_syntax{.long_subtags = true}>));

/// Changes a dialect so that its prefixes, local names and blank node labels all follow `Syntax`.
template <name_syntax Syntax>
inline constexpr auto names_as = bundle(
    replace(pname_ns,         prefix_token<Syntax>),
    replace(prefixed_name,    prefixed_name_token<Syntax>),
    replace(blank_node_label, label_token<Syntax>));

// clang-format on

} // namespace ridley::grammar

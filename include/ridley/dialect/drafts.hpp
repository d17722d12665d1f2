#pragma once

// What the documents before RDF 1.1 have in common.

#include <ridley/dialect/common.hpp>

namespace ridley::grammar {

// clang-format off

/// The documents before RDF 1.1 ask only for their grammar: the suites that refuse more came later.
template <bool RelativeIris = true>
inline constexpr auto draft_terms = bundle(
    replace(iriref,  iri_token<iri_syntax{.relative = RelativeIris, .escapes_any = true}>),
    replace(langtag, language_token<language_syntax{.long_subtags = true}>));

/// Gives prefixes, local names and blank node labels one syntax.
template <name_syntax Syntax>
inline constexpr auto names_as = bundle(
    replace(pname_ns,         prefix_token<Syntax>),
    replace(prefixed_name,    prefixed_name_token<Syntax>),
    replace(blank_node_label, label_token<Syntax>));

// clang-format on

} // namespace ridley::grammar

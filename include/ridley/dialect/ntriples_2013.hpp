#pragma once

// The grammar of the 2013 draft of N-Triples, written as changes to RDF 1.1 N-Triples.

#include <ridley/dialect/drafts.hpp>
#include <ridley/dialect/ntriples.hpp>

namespace ridley::grammar {

// clang-format off

/// N-Triples as in the W3C draft of 2013.
struct ntriples_2013 {
    static constexpr auto rules = derive<ntriples_11>(
        draft_terms<false>,
        replace(triple,           subject >> spaced >> verb >> spaced >> object >> "."_t),
        replace(rdf_literal,      quoted_string >> -(unspaced >> (langtag | ("^^"_t >> unspaced >> iri)))),
        replace(blank_node_label, label_token<name_syntax{.label_colons = true}>));
};

// clang-format on

} // namespace ridley::grammar

namespace ridley {
using grammar::ntriples_2013;
} // namespace ridley

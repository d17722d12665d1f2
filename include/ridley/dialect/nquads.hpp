#pragma once

// The grammar of N-Quads, which is N-Triples with an optional graph label after the object.

#include <ridley/dialect/ntriples.hpp>

namespace ridley::grammar {

// clang-format off

/// RDF 1.1 N-Quads.
struct nquads_11 {
    static constexpr auto rules = derive<ntriples_11>(
        replace(triple,     subject >> verb >> object >> -graph_label >> "."_t),
        define(graph_label, iri | blank_node));
};

/// RDF 1.2 N-Quads.
struct nquads {
    static constexpr auto rules = derive<nquads_11>(rdf_12_lines);
};

// clang-format on

} // namespace ridley::grammar

namespace ridley {
using grammar::nquads;
using grammar::nquads_11;
} // namespace ridley

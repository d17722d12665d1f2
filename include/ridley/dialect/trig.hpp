#pragma once

// The grammar of TriG, which is Turtle with named graphs.

#include <ridley/dialect/turtle.hpp>

namespace ridley::grammar {

// clang-format off

/// RDF 1.1 TriG.
struct trig_11 {
    static constexpr auto rules = derive<turtle_11>(
        replace(statement,       directive | block),
        define(block,            triples_or_graph | wrapped_graph | triples2
                               | ("GRAPH"_any_case >> label_or_subject >> wrapped_graph)),
        define(triples_or_graph, label_or_subject >> (wrapped_graph | (predicate_object_list >> "."_t))),
        // `triples2` gets only the triples whose subject cannot be a graph label, such as a collection.
        define(triples2,         triples >> "."_t),
        define(wrapped_graph,    graph_steps("{"_t, triples_block, "}"_t)),
        define(triples_block,    triples >> ("."_t | &"}"_t)),
        define(label_or_subject, iri | blank_node));
};

/// RDF 1.2 TriG.
struct trig {
    static constexpr auto rules = derive<trig_11>(rdf_12);
};

// clang-format on

} // namespace ridley::grammar

namespace ridley {
using grammar::trig;
using grammar::trig_11;
} // namespace ridley

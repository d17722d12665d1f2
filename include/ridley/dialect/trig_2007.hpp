#pragma once

// The first TriG, as changes to that of 2013.

#include <ridley/dialect/trig_2013.hpp>

namespace ridley::grammar {

// clang-format off

/// TriG's graphs as Bizer and Cyganiak defined them in 2007. Its exports went on long after, so it has later terms.
struct trig_2007 {
    static constexpr auto rules = derive<trig_2013>(
        replace(block,         -iri >> -"="_t >> wrapped_graph),
        replace(wrapped_graph, graph_steps("{"_t, triples_block, "}"_t >> -"."_t)),
        replace(triples_block, triples >> ("."_t | &"}"_t)));
};

// clang-format on

} // namespace ridley::grammar

namespace ridley {
using grammar::trig_2007;
} // namespace ridley

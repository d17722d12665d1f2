#pragma once

// The grammar of the original TriG of 2007, written as changes to the 2013 draft of TriG.

#include <ridley/dialect/trig_2013.hpp>

namespace ridley::grammar {

// clang-format off

/// TriG with the graph syntax that Bizer and Cyganiak defined in 2007, such as `<g> = { ... } .`. Programs went on
/// writing that syntax for many years, so this dialect accepts the newer terms of `trig_2013`.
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

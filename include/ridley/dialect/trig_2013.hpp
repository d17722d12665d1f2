#pragma once

// The grammar of the 2013 draft of TriG, written as changes to RDF 1.1 TriG.

#include <ridley/dialect/drafts.hpp>
#include <ridley/dialect/trig.hpp>

namespace ridley::grammar {

// clang-format off

/// TriG as in the W3C Working Draft of 2013.
struct trig_2013 {
    static constexpr auto rules = derive<trig_11>(
        draft_terms<>,
        replace(block,         -iri >> wrapped_graph),
        replace(triples_block, triples >> "."_t));
};

// clang-format on

} // namespace ridley::grammar

namespace ridley {
using grammar::trig_2013;
} // namespace ridley

#pragma once

// An older TriG, as changes to that of RDF 1.1.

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

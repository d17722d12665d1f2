#pragma once

// The grammar of the 2011 draft of Turtle, written as changes to RDF 1.1 Turtle.

#include <ridley/dialect/drafts.hpp>
#include <ridley/dialect/turtle.hpp>

namespace ridley::grammar {

// clang-format off

/// Turtle as in the W3C Working Draft of 2011.
struct turtle_2011 {
    static constexpr auto rules = derive<turtle_11>(
        draft_terms<>,
        names_as<name_syntax{.local_escapes = false, .numeric_escapes = true}>,
        remove(sparql_prefix),
        remove(sparql_base),
        replace(triples,               subject >> predicate_object_list),
        replace(predicate_object_list, (verb >> object_list) % ";"_t >> -";"_t),
        extend(subject,                blank_node_property_list),
        replace(decimal,               number_token<number_syntax::decimal_or_trailing_dot>));
};

// clang-format on

} // namespace ridley::grammar

namespace ridley {
using grammar::turtle_2011;
} // namespace ridley

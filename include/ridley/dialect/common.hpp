#pragma once

// The productions that Turtle and the line formats share.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/grammar/toolkit/toolkit.hpp>

#include <ridley/core/scan/pop_macros.inc>

namespace ridley::grammar {

// clang-format off

/// The productions that Turtle, TriG, N-Triples and N-Quads share: IRIs in angle brackets, blank node labels,
/// literals in double quotes, and comments.
inline constexpr auto common_terms = bundle(
    define(rdf_literal,          quoted_string >> -(langtag | ("^^"_t >> iri))),
    define(iriref,               iri_token<>),
    define(blank_node_label,     label_token<>),
    define(langtag,              language_token<>),
    define(string_literal_quote, string_token<>),
    define(comment,              "#"_t >> rest_of_line));

/// The changes that RDF 1.2 makes in every syntax: it adds triple terms, and text directions in language tags.
inline constexpr auto rdf_12_terms = bundle(
    extend(object,      triple_term),
    define(triple_term, "<<("_t >> tt_subject >> verb >> tt_object >> ")>>"_t),
    define(tt_subject,  iri | blank_node),
    define(tt_object,   iri | blank_node | literal | triple_term),
    replace(langtag,    language_token<language_syntax{.direction = true}>));

// clang-format on

} // namespace ridley::grammar

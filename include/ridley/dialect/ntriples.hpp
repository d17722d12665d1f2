#pragma once

// The grammar of N-Triples, in its RDF 1.1 and RDF 1.2 versions.

#include <ridley/dialect/common.hpp>

namespace ridley::grammar {

// clang-format off

/// RDF 1.1 N-Triples.
struct ntriples_11 {
    static constexpr auto rules = derive<empty_dialect>(
        define(statement,     -triple >> end_of_line),
        define(triple,        subject >> verb >> object >> "."_t),
        define(subject,       iri | blank_node),
        define(verb,          predicate),
        define(predicate,     iri),
        define(object,        iri | blank_node | literal),
        define(literal,       rdf_literal),
        define(quoted_string, string_literal_quote),
        define(iri,           iriref),
        define(blank_node,    blank_node_label),
        define(end_of_line,   line_break),
        define(white_space,   space_within_line),
        common_terms,
        replace(iriref,       iri_token<iri_syntax{.relative = false}>));
};

/// The changes that RDF 1.2 makes to N-Triples and N-Quads: those of `rdf_12_terms`, and the VERSION directive.
inline constexpr auto rdf_12_lines = bundle(
    rdf_12_terms,
    replace(statement,        -(triple | directive) >> end_of_line),
    define(directive,         sparql_version),
    define(sparql_version,    "VERSION"_word >> version_specifier),
    define(version_specifier, string_literal_quote));

/// RDF 1.2 N-Triples.
struct ntriples {
    static constexpr auto rules = derive<ntriples_11>(rdf_12_lines);
};

// clang-format on

} // namespace ridley::grammar

namespace ridley {
using grammar::ntriples;
using grammar::ntriples_11;
} // namespace ridley

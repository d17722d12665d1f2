#pragma once

// The grammar of Turtle. The productions follow the W3C grammar, so that the two can be compared line by line.

#include <ridley/dialect/common.hpp>

namespace ridley::grammar {

// clang-format off

/// RDF 1.1 Turtle. Alternatives are tried in order, so where two of them can start with the same text, the grammar
/// lists the longer alternative first.
struct turtle_11 {
    static constexpr auto rules = derive<empty_dialect>(
        define(statement,                directive | (triples >> "."_t)),
        define(directive,                prefix_id | base | sparql_prefix | sparql_base),
        define(prefix_id,                "@prefix"_word >> pname_ns >> iriref >> directive_dot),
        define(base,                     "@base"_word >> iriref >> directive_dot),
        define(sparql_prefix,            "PREFIX"_any_case >> pname_ns >> iriref),
        define(sparql_base,              "BASE"_any_case >> iriref),
        define(triples,                  (subject >> predicate_object_list)
                                       | (blank_node_property_list >> -predicate_object_list)),
        define(predicate_object_list,    verb >> object_list >> *(";"_t >> -(verb >> object_list))),
        define(object_list,              object % ","_t),
        define(verb,                     type_keyword | predicate),
        define(subject,                  iri | blank_node | collection),
        define(predicate,                iri),
        define(object,                   iri | blank_node | collection | blank_node_property_list | literal),
        define(literal,                  rdf_literal | numeric_literal | boolean_literal),
        define(blank_node_property_list, "["_t >> predicate_object_list >> "]"_t),
        define(collection,               "("_t >> *object >> ")"_t),
        define(numeric_literal,          double_number | decimal | integer),
        define(boolean_literal,          "true"_word | "false"_word),
        define(quoted_string,            string_literal_long_quote | string_literal_quote
                                       | string_literal_long_single_quote | string_literal_single_quote),
        define(iri,                      iriref | prefixed_name),
        define(blank_node,               blank_node_label | anon),
        common_terms,

        define(type_keyword,                     "a"_word),
        define(pname_ns,                         prefix_token<>),
        define(prefixed_name,                    prefixed_name_token<>),
        define(integer,                          number_token<number_syntax::integer>),
        define(decimal,                          number_token<number_syntax::decimal>),
        define(double_number,                    number_token<number_syntax::with_exponent>),
        define(string_literal_single_quote,      string_token<string_syntax{.quote = '\''}>),
        define(string_literal_long_quote,        string_token<string_syntax{.triple_quoted = true}>),
        define(string_literal_long_single_quote, string_token<string_syntax{.quote = '\'', .triple_quoted = true}>),
        define(anon,                             "["_t >> "]"_t),
        define(white_space,                      any_space));
};

/// The changes that RDF 1.2 makes to Turtle, and to dialects derived from Turtle such as TriG. They add version
/// directives, reified triples, annotations, and everything in `rdf_12_terms`.
inline constexpr auto rdf_12 = bundle(
    rdf_12_terms,
    extend(directive,         version | sparql_version),
    define(version,           "@version"_word >> version_specifier >> directive_dot),
    define(sparql_version,    "VERSION"_any_case >> version_specifier),
    define(version_specifier, !("\"\"\""_t | "'''"_t) >> (string_literal_quote | string_literal_single_quote)),
    extend(triples,           reified_triple >> -predicate_object_list),
    replace(object_list,      (object >> annotation) % ","_t),
    extend(object,            reified_triple),
    define(reifier,           "~"_t >> -(iri | blank_node)),
    define(reified_triple,    "<<"_t >> rt_subject >> verb >> rt_object >> -reifier >> ">>"_t),
    define(rt_subject,        iri | blank_node | reified_triple),
    define(rt_object,         iri | blank_node | literal | triple_term | reified_triple),
    define(annotation,        *(reifier | annotation_block)),
    define(annotation_block,  "{|"_t >> predicate_object_list >> "|}"_t));

/// RDF 1.2 Turtle.
struct turtle {
    static constexpr auto rules = derive<turtle_11>(rdf_12);
};

// clang-format on

} // namespace ridley::grammar

namespace ridley {
using grammar::turtle;
using grammar::turtle_11;
} // namespace ridley

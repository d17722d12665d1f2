#pragma once

// The tag types that identify the built-in productions. `name` is used in printed grammars and traces, and `noun`
// in error messages. `part` lets error hints recognise a predicate or an object.

#include <ridley/core/diagnostic/failure_tracker.hpp>

#include <string_view>

namespace ridley::detail::tag {

using text = std::string_view;

// clang-format off
struct statement { static constexpr text name = "statement"; };
struct directive { static constexpr text name = "directive", noun = "a directive"; };
struct prefix_id { static constexpr text name = "prefixID"; };
struct base { static constexpr text name = "base"; };
struct version { static constexpr text name = "version"; };
struct sparql_prefix { static constexpr text name = "sparqlPrefix"; };
struct sparql_base { static constexpr text name = "sparqlBase"; };
struct sparql_version { static constexpr text name = "sparqlVersion"; };
struct version_specifier { static constexpr text name = "VersionSpecifier", noun = "a version in quotes"; };
struct triple { static constexpr text name = "triple"; };
struct graph_label { static constexpr text name = "graphLabel", noun = "a graph label"; };
struct block { static constexpr text name = "block"; };
struct triples_or_graph { static constexpr text name = "triplesOrGraph", noun = "a subject"; };
struct triples2 { static constexpr text name = "triples2", noun = "a subject"; };
struct wrapped_graph { static constexpr text name = "wrappedGraph"; };
struct triples_block { static constexpr text name = "triplesBlock"; };
struct label_or_subject { static constexpr text name = "labelOrSubject", noun = "an IRI or a blank node"; };
struct triples { static constexpr text name = "triples", noun = "a subject"; };
struct predicate_object_list { static constexpr text name = "predicateObjectList"; };
struct object_list { static constexpr text name = "objectList"; };
struct verb { static constexpr text name = "verb", noun = "a predicate"; static constexpr auto part = triple_part::predicate; };
struct type_keyword { static constexpr text name = "A"; };
struct subject { static constexpr text name = "subject", noun = "a subject"; };
struct predicate { static constexpr text name = "predicate", noun = "a predicate"; static constexpr auto part = triple_part::predicate; };
struct object { static constexpr text name = "object", noun = "an object"; static constexpr auto part = triple_part::object; };
struct blank_node_property_list { static constexpr text name = "blankNodePropertyList"; };
struct collection { static constexpr text name = "collection"; };
struct literal { static constexpr text name = "literal", noun = "a literal"; };
struct numeric_literal { static constexpr text name = "NumericLiteral", noun = "a number"; };
struct rdf_literal { static constexpr text name = "RDFLiteral"; };
struct boolean_literal { static constexpr text name = "BooleanLiteral"; };
struct quoted_string { static constexpr text name = "String", noun = "a string"; };
struct iri { static constexpr text name = "iri", noun = "an IRI"; };
struct blank_node { static constexpr text name = "BlankNode", noun = "a blank node"; };
struct reifier { static constexpr text name = "reifier"; };
struct reified_triple { static constexpr text name = "reifiedTriple"; };
struct rt_subject { static constexpr text name = "rtSubject", noun = "a subject"; };
struct rt_object { static constexpr text name = "rtObject", noun = "an object"; static constexpr auto part = triple_part::object; };
struct triple_term { static constexpr text name = "tripleTerm"; };
struct tt_subject { static constexpr text name = "ttSubject", noun = "a subject"; };
struct tt_object { static constexpr text name = "ttObject", noun = "an object"; static constexpr auto part = triple_part::object; };
struct annotation { static constexpr text name = "annotation"; };
struct annotation_block { static constexpr text name = "annotationBlock"; };
struct iriref { static constexpr text name = "IRIREF", noun = "an IRI in <>"; };
struct pname_ns { static constexpr text name = "PNAME_NS", noun = "a prefix name ending in ':'"; };
struct prefixed_name { static constexpr text name = "PrefixedName", noun = "a prefixed name"; };
struct blank_node_label { static constexpr text name = "BLANK_NODE_LABEL", noun = "a blank node label"; };
struct langtag { static constexpr text name = "LANGTAG", noun = "a language tag"; };
struct integer { static constexpr text name = "INTEGER"; };
struct decimal { static constexpr text name = "DECIMAL"; };
struct double_number { static constexpr text name = "DOUBLE"; };
struct string_literal_quote { static constexpr text name = "STRING_LITERAL_QUOTE", noun = "a string"; };
struct string_literal_single_quote { static constexpr text name = "STRING_LITERAL_SINGLE_QUOTE", noun = "a string"; };
struct string_literal_long_quote { static constexpr text name = "STRING_LITERAL_LONG_QUOTE", noun = "a string"; };
struct string_literal_long_single_quote { static constexpr text name = "STRING_LITERAL_LONG_SINGLE_QUOTE", noun = "a string"; };
struct anon { static constexpr text name = "ANON"; };
struct end_of_line { static constexpr text name = "EOL", noun = "the end of the line"; };
struct white_space { static constexpr text name = "WS"; };
struct comment { static constexpr text name = "COMMENT"; };
struct end_of_document { static constexpr text name = "END"; };
// clang-format on

} // namespace ridley::detail::tag

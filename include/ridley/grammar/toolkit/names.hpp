#pragma once

// The names of the built-in productions. Each dialect defines only some of them.

#include <ridley/grammar/toolkit/expressions.hpp>

namespace ridley::grammar {

/// These names refer to the productions for statements, directives and graphs.
inline constexpr rule<detail::tag::statement> statement{};
inline constexpr rule<detail::tag::directive> directive{};
inline constexpr rule<detail::tag::prefix_id> prefix_id{};
inline constexpr rule<detail::tag::base> base{};
inline constexpr rule<detail::tag::version> version{};
inline constexpr rule<detail::tag::sparql_prefix> sparql_prefix{};
inline constexpr rule<detail::tag::sparql_base> sparql_base{};
inline constexpr rule<detail::tag::sparql_version> sparql_version{};
inline constexpr rule<detail::tag::version_specifier> version_specifier{};
inline constexpr rule<detail::tag::triple> triple{};
inline constexpr rule<detail::tag::graph_label> graph_label{};
inline constexpr rule<detail::tag::block> block{};
inline constexpr rule<detail::tag::triples_or_graph> triples_or_graph{};
inline constexpr rule<detail::tag::triples2> triples2{};
inline constexpr rule<detail::tag::wrapped_graph> wrapped_graph{};
inline constexpr rule<detail::tag::triples_block> triples_block{};
inline constexpr rule<detail::tag::label_or_subject> label_or_subject{};

/// These names refer to the productions for triples and their parts.
inline constexpr rule<detail::tag::triples> triples{};
inline constexpr rule<detail::tag::predicate_object_list> predicate_object_list{};
inline constexpr rule<detail::tag::object_list> object_list{};
inline constexpr rule<detail::tag::verb> verb{};
inline constexpr rule<detail::tag::type_keyword> type_keyword{};
inline constexpr rule<detail::tag::subject> subject{};
inline constexpr rule<detail::tag::predicate> predicate{};
inline constexpr rule<detail::tag::object> object{};
inline constexpr rule<detail::tag::blank_node_property_list> blank_node_property_list{};
inline constexpr rule<detail::tag::collection> collection{};

/// These names refer to the productions for terms.
inline constexpr rule<detail::tag::literal> literal{};
inline constexpr rule<detail::tag::numeric_literal> numeric_literal{};
inline constexpr rule<detail::tag::rdf_literal> rdf_literal{};
inline constexpr rule<detail::tag::boolean_literal> boolean_literal{};
inline constexpr rule<detail::tag::quoted_string> quoted_string{};
inline constexpr rule<detail::tag::iri> iri{};
inline constexpr rule<detail::tag::blank_node> blank_node{};

/// These names refer to the productions that RDF 1.2 adds.
inline constexpr rule<detail::tag::reifier> reifier{};
inline constexpr rule<detail::tag::reified_triple> reified_triple{};
inline constexpr rule<detail::tag::rt_subject> rt_subject{};
inline constexpr rule<detail::tag::rt_object> rt_object{};
inline constexpr rule<detail::tag::triple_term> triple_term{};
inline constexpr rule<detail::tag::tt_subject> tt_subject{};
inline constexpr rule<detail::tag::tt_object> tt_object{};
inline constexpr rule<detail::tag::annotation> annotation{};
inline constexpr rule<detail::tag::annotation_block> annotation_block{};

/// These names refer to the terminals, which are the productions for single tokens.
inline constexpr rule<detail::tag::iriref> iriref{};
inline constexpr rule<detail::tag::pname_ns> pname_ns{};
inline constexpr rule<detail::tag::prefixed_name> prefixed_name{};
inline constexpr rule<detail::tag::blank_node_label> blank_node_label{};
inline constexpr rule<detail::tag::langtag> langtag{};
inline constexpr rule<detail::tag::integer> integer{};
inline constexpr rule<detail::tag::decimal> decimal{};
inline constexpr rule<detail::tag::double_number> double_number{};
inline constexpr rule<detail::tag::string_literal_quote> string_literal_quote{};
inline constexpr rule<detail::tag::string_literal_single_quote> string_literal_single_quote{};
inline constexpr rule<detail::tag::string_literal_long_quote> string_literal_long_quote{};
inline constexpr rule<detail::tag::string_literal_long_single_quote> string_literal_long_single_quote{};
inline constexpr rule<detail::tag::anon> anon{};
inline constexpr rule<detail::tag::end_of_line> end_of_line{};
inline constexpr rule<detail::tag::white_space> white_space{};
inline constexpr rule<detail::tag::comment> comment{};

} // namespace ridley::grammar

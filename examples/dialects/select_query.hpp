#pragma once

// Parses `SELECT ... WHERE { ... }` with an ordinary X3 grammar, which uses Ridley's productions for the RDF terms.

#include <ridley/grammar.hpp>
#include <ridley/turtle.hpp>

#include <boost/fusion/include/adapt_struct.hpp>
#include <boost/spirit/home/x3.hpp>

namespace example::query {

struct pattern {
    ridley::term subject, predicate, object;
};

struct selection {
    std::vector<ridley::term> variables;
    std::vector<pattern> patterns;
};

} // namespace example::query

BOOST_FUSION_ADAPT_STRUCT(example::query::pattern, subject, predicate, object)
BOOST_FUSION_ADAPT_STRUCT(example::query::selection, variables, patterns)

namespace example::query {

namespace x3 = boost::spirit::x3;
using namespace ridley::grammar;

inline void make_variable(builder& build) {
    build.set_term(ridley::term_view::custom("variable", build.term().value()));
}

// clang-format off
inline auto const var            = x3::lexeme['?' >> varname_token[make_variable]];
inline auto const var_or_term    = as_term(var | iri | blank_node | literal);
inline auto const triple_pattern = x3::rule<struct TriplePattern, pattern>{"TriplePattern"}
                                 = var_or_term >> as_term(var | verb) >> var_or_term;
inline auto const select_query   = x3::omit[*(sparql_base | sparql_prefix)]
                                >> "SELECT"_any_case >> +as_term(var)
                                >> -"WHERE"_any_case >> '{' >> -(triple_pattern % '.' >> -x3::lit('.')) >> '}' >> x3::eoi;
inline auto const blank_or_comment = x3::char_(" \t\r\n") | ('#' >> *~x3::char_("\r\n"));
// clang-format on

inline ridley::result parse_query(std::string_view text, selection& into, ridley::options const& settings = {}) {
    auto rdf = ridley::embed<ridley::turtle>(text, ridley::counter{}, settings);
    return rdf.finish(x3::phrase_parse(text.begin(), text.end(), rdf[select_query], blank_or_comment, into));
}

} // namespace example::query

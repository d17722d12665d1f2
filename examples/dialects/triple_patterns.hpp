#pragma once

#include <ridley/grammar.hpp>
#include <ridley/turtle.hpp>

#include <boost/spirit/home/x3.hpp>

// SPARQL's triple patterns: Turtle with ?variables, and with literals as subjects.
namespace example {

namespace x3 = boost::spirit::x3;
using namespace ridley::grammar;

inline constexpr rule<struct Var> variable;
inline constexpr auto variable_name = x3::lexeme['?' >> +(x3::alnum | '_')];

inline void make_variable(builder& build, std::string_view text) {
    build.set_term(ridley::term_view::custom("variable", text.substr(1)));
}

struct triple_patterns {
    static constexpr auto rules = derive<ridley::turtle>(define(variable, &"?"_t >> variable_name[make_variable]),
                                                         extend(subject, variable | literal),
                                                         extend(predicate, variable), extend(object, variable));
};

} // namespace example

#pragma once

#include <ridley/grammar.hpp>
#include <ridley/turtle.hpp>

// A dialect for SPARQL's triple patterns. It is Turtle with variables such as `?x`, and it allows literals as
// subjects.
namespace example {

using namespace ridley::grammar;

inline constexpr rule<struct Var> variable;

inline void make_variable(builder& build) {
    build.set_term(ridley::term_view::custom("variable", build.term().value()));
}

struct triple_patterns {
    static constexpr auto rules = derive<ridley::turtle>(
        define(variable, "?"_t >> unspaced >> varname_token[make_variable]), extend(subject, variable | literal),
        extend(predicate, variable), extend(object, variable));
};

} // namespace example

// The --grammar option, in a unit of its own because it instantiates every dialect.

#include "convert.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/grammar.hpp>

namespace cli {

std::string grammar_of(arguments const& args) {
    // The scripts of a page are Turtle.
    ridley::syntax const unnamed = args.input_syntax.empty() ? ridley::syntax::trig : ridley::syntax::turtle;
    return ridley::visit_dialect(
        ridley::syntax_from_name(args.input_syntax).value_or(unnamed),
        []<class Dialect>(std::type_identity<Dialect>) { return ridley::grammar::ebnf<Dialect>(); });
}

} // namespace cli

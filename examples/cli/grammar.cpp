// Implements the --grammar option. It is a separate translation unit because it instantiates every dialect.

#include "convert.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/grammar.hpp>

namespace cli {

std::string grammar_of(arguments const& args) {
    // "html" and "xhtml" are not dialects. They give the grammar of Turtle, which is what a page's scripts contain.
    ridley::syntax const unnamed = args.input_syntax.empty() ? ridley::syntax::trig : ridley::syntax::turtle;
    return ridley::visit_dialect(
        ridley::syntax_from_name(args.input_syntax).value_or(unnamed),
        []<class Dialect>(std::type_identity<Dialect>) { return ridley::grammar::ebnf<Dialect>(); });
}

} // namespace cli

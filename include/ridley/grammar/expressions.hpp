#pragma once

// What Ridley adds to X3's expressions, besides the terminals.

#include <ridley/parser/statements.hpp>

namespace ridley::grammar {

/// The name of a production, and an X3 parser that refers to it.
///
///     inline constexpr rule<struct Var> var;
///
/// The tag identifies it, and names it in printed grammars and traces. A tag may define `static constexpr` texts:
/// another `name`, and a `noun` such as "a variable" for error messages to say what was expected.
template <class Tag>
using rule = detail::reference<Tag>;

/// Matches as the production does, without its effect: `term_of(object)` reads an object and states nothing.
template <class Tag>
constexpr detail::reference<Tag, false> term_of(rule<Tag> /*name*/) noexcept {
    return {};
}

/// Matches as the expression does, but the subject, predicate and object that it sets end with it, as they do
/// inside the built-in brackets. Its last term remains.
template <detail::x3_expression Expression>
constexpr auto nested(Expression const& expression) {
    return detail::nested_node<decltype(detail::prepare::of(expression))>(detail::prepare::of(expression));
}

/// Reads as `open >> *body >> close`, in the graph that the term before it names. The statement ends after `open`;
/// each `body` and the `close` are then statements of their own, so that a graph of any size streams.
template <detail::x3_expression Open, detail::x3_expression Body, detail::x3_expression Close>
constexpr auto graph_steps(Open const& open, Body const& body, Close const& close) {
    using detail::prepare;
    return detail::graph_node<decltype(prepare::of(open)), decltype(prepare::of(body)),
                              decltype(prepare::of(close))>(prepare::of(open), prepare::of(body),
                                                            prepare::of(close));
}

} // namespace ridley::grammar

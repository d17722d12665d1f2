#pragma once

// The functions that Ridley adds for writing X3 expressions, such as `nested` and `as_term`. The terminals are in
// grammar/terminal/.

#include <ridley/grammar/toolkit/ignoring_case.hpp>

namespace ridley::grammar {

/// The name of a production. It is also an X3 parser that refers to the production.
///
///     inline constexpr rule<struct Var> var;
///
/// The tag type identifies the production, and the name of that type appears in printed grammars and traces. A tag
/// may have these `static constexpr` members. `name` is a text to print instead of the type's name. `noun` is a
/// text such as "a variable", which error messages use to say what was expected. `samples` is an array of texts
/// that the production matches, which helps the fuzzer's generator.
template <class Tag>
using rule = detail::reference<Tag>;

/// Matches the same text as the production, but without its effect. For example, `term_of(object)` reads an object
/// and adds no triple.
template <class Tag>
constexpr detail::reference<Tag, false> term_of(rule<Tag> /*name*/) noexcept {
    return {};
}

/// Matches the expression, and then restores the subject, predicate and object to what they were before it, as the
/// built-in brackets do. The last term that the expression has read stays the current term.
template <detail::x3_expression Expression>
constexpr auto nested(Expression const& expression) {
    return detail::nested_node<decltype(detail::prepare::of(expression))>(detail::prepare::of(expression));
}

/// Matches `open >> *body >> close`. If the block is the last part of its statement, that statement ends after
/// `open`. Each `body` and the `close` are then statements of their own, so that a block of any size streams.
/// Blocks may nest. A block that is not closed is an error.
template <detail::x3_expression Open, detail::x3_expression Body, detail::x3_expression Close>
constexpr auto block_steps(Open const& open, Body const& body, Close const& close) {
    return detail::make_block<false>(detail::prepare::of(open), detail::prepare::of(body),
                                     detail::prepare::of(close));
}

/// Works like `block_steps`, and puts the quads of the block into a graph. The term that was read before the block
/// is the name of the graph.
template <detail::x3_expression Open, detail::x3_expression Body, detail::x3_expression Close>
constexpr auto graph_steps(Open const& open, Body const& body, Close const& close) {
    return detail::make_block<true>(detail::prepare::of(open), detail::prepare::of(body),
                                    detail::prepare::of(close));
}

/// Matches the expression, and puts its quads into a new graph. A fresh blank node names that graph and becomes the
/// current term. Blank node labels, prefixes and the base are local to the expression, and a directive inside it
/// takes effect at once.
template <detail::x3_expression Expression>
constexpr auto graph_as_term(Expression const& expression) {
    return detail::graph_term_node<decltype(detail::prepare::of(expression))>(detail::prepare::of(expression));
}

/// Matches the expression, and gives the last term that it has read as an X3 attribute of type `ridley::term`. If
/// the expression matches without reading a term, as `-iri` can, this parser fails.
template <detail::x3_expression Expression>
constexpr auto as_term(Expression const& expression) {
    using subject = typename detail::x3::extension::as_parser<Expression>::value_type;
    static_assert(
        detail::may_change_state<subject> && !requires { requires subject::pure; },
        "ridley: this makes no term for as_term to give; give it an action that calls set_term");
    return detail::term_attribute<subject>(detail::x3::as_parser(expression));
}

} // namespace ridley::grammar

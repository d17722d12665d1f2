#pragma once

// What Ridley adds to X3's expressions, besides the terminals.

#include <ridley/grammar/toolkit/ignoring_case.hpp>

namespace ridley::grammar {

/// The name of a production, and an X3 parser that refers to it.
///
///     inline constexpr rule<struct Var> var;
///
/// The tag identifies it, and names it in printed grammars and traces. A tag may define `static constexpr` texts:
/// another `name`, and a `noun` such as "a variable" for error messages to say what was expected. Its
/// `samples`, an array of texts that it matches, help the fuzzer's generator.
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

/// Reads as `open >> *body >> close`. Where nothing of the statement comes after it, the statement ends after
/// `open`; each `body` and the `close` are then statements of their own, so that a block of any size streams.
/// Blocks may nest, and one that is left open is an error.
template <detail::x3_expression Open, detail::x3_expression Body, detail::x3_expression Close>
constexpr auto block_steps(Open const& open, Body const& body, Close const& close) {
    return detail::make_block<false>(detail::prepare::of(open), detail::prepare::of(body),
                                     detail::prepare::of(close));
}

/// The same, in the graph that the term before it names.
template <detail::x3_expression Open, detail::x3_expression Body, detail::x3_expression Close>
constexpr auto graph_steps(Open const& open, Body const& body, Close const& close) {
    return detail::make_block<true>(detail::prepare::of(open), detail::prepare::of(body),
                                    detail::prepare::of(close));
}

/// Matches as the expression does, and yields a fresh blank node that names the graph of the quads inside. Labels,
/// prefixes and the base have a scope of their own there, in which a directive takes effect at once.
template <detail::x3_expression Expression>
constexpr auto graph_as_term(Expression const& expression) {
    return detail::graph_term_node<decltype(detail::prepare::of(expression))>(detail::prepare::of(expression));
}

/// Matches as the expression does, and gives the last term that it has read as an X3 attribute, a ridley::term.
template <detail::x3_expression Expression>
constexpr auto as_term(Expression const& expression) {
    using subject = typename detail::x3::extension::as_parser<Expression>::value_type;
    static_assert(
        detail::may_act<subject> && !requires { requires subject::pure; },
        "ridley: this makes no term for as_term to give; give it an action that calls set_term");
    return detail::term_attribute<subject>(detail::x3::as_parser(expression));
}

} // namespace ridley::grammar

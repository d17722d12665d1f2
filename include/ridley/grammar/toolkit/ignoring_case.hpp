#pragma once

// Applies x3::no_case to Ridley's parsers. It changes the tokens that are written directly inside the directive. It
// does not change a production that is referred to by name.

#include <ridley/grammar/parser/blocks.hpp>
#include <ridley/grammar/terminal/token.hpp>

namespace ridley::detail {

/// Returns a parser of the same kind as the first argument, but with the given parts in place of its own.
template <template <class...> class Kind, class... Old, any_node... Parts>
constexpr auto with_parts(Kind<Old...> const& /*old*/, Parts const&... parts) {
    return Kind<Parts...>(parts...);
}

template <template <class, bool> class Kind, class Old, bool Flag, any_node Part>
constexpr auto with_parts(Kind<Old, Flag> const& /*old*/, Part const& part) {
    return Kind<Part, Flag>(part);
}

template <bool IsGraph, class... Old, any_node... Parts>
constexpr auto with_parts(block_node<IsGraph, Old...> const& /*old*/, Parts const&... parts) {
    return make_block<IsGraph>(parts...);
}

template <class Old, class Action, any_node Part>
constexpr auto with_parts(with_action<Old, Action> const& old, Part const& part) {
    return with_action<Part, Action>(part, old.action);
}

template <class Derived>
constexpr Derived ignoring_case(node<Derived> const& parser) {
    return parser.derived();
}

template <token_kind Kind, char... Text>
constexpr auto ignoring_case(token<Kind, Text...> const& /*parser*/) noexcept {
    return token < token<Kind, Text...>::is_word ? token_kind::word_in_any_case
                                                 : token_kind::punctuation_in_any_case,
           Text... > {};
}

template <class Parser>
constexpr auto ignoring_case(stock<Parser> const& parser) {
    return stock<x3::no_case_directive<Parser>>(x3::no_case[parser.parser]);
}

template <class Derived, class... Parts>
constexpr auto ignoring_case(composite<Derived, Parts...> const& whole) {
    return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
        return with_parts(whole.derived(), ignoring_case(whole.template part<Index>())...);
    }
    (std::index_sequence_for<Parts...>{});
}

} // namespace ridley::detail

#pragma once

// Rejects at compile time a production that must make a term, such as `object`, if one of its alternatives can
// never make one. Alternatives that only sometimes make a term are checked at run time, in checked_production.hpp.

#include <ridley/grammar/parser/effects.hpp>
#include <ridley/grammar/parser/stock.hpp>

namespace ridley::detail {

template <class Tag>
inline constexpr bool has_effect = !requires {
    requires effect<Tag>::is_none;
}
&&!std::is_base_of_v<not_inlined, effect<Tag>>;

/// Whether a parser has an alternative that certainly makes no term.
template <class Dialect, class Node, int Depth = term_search_depth>
inline constexpr bool has_termless_alternative = Node::pure;

template <class Dialect, class Parser, int Depth>
inline constexpr bool has_termless_alternative<Dialect, stock<Parser>, Depth> = !may_change_state<Parser>;

template <class Dialect, class... Parts, int Depth>
inline constexpr bool has_termless_alternative<Dialect, sequence<Parts...>, Depth> =
    (has_termless_alternative<Dialect, Parts, Depth> && ...);

template <class Dialect, class... Options, int Depth>
inline constexpr bool has_termless_alternative<Dialect, choice<Options...>, Depth> =
    (has_termless_alternative<Dialect, Options, Depth> || ...);

template <class Dialect, class Tag, int Depth>
requires(Depth > 0 &&
         !has_effect<Tag>) inline constexpr bool has_termless_alternative<Dialect, reference<Tag>, Depth> =
    has_termless_alternative<Dialect, production_t<Dialect, Tag>, Depth - 1>;

// `Production` is a template parameter so that the compiler's error message names the production.
template <class Dialect, class Production>
constexpr void check_makes_term() noexcept {
    if constexpr (has_production<Dialect, Production>)
        static_assert(
            !has_termless_alternative<Dialect, production_t<Dialect, Production>>,
            "ridley: an alternative within this production makes no term; give it an action that calls set_term");
}

} // namespace ridley::detail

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

/// Whether a parser has an alternative that certainly makes no term. `Depth` is the number of references that may
/// still be followed.
template <class Dialect, int Depth, class Node>
inline constexpr bool has_termless_alternative = Node::pure;

template <class Dialect, int Depth, class Parser>
inline constexpr bool has_termless_alternative<Dialect, Depth, stock<Parser>> = !may_change_state<Parser>;

template <class Dialect, int Depth, class... Parts>
inline constexpr bool has_termless_alternative<Dialect, Depth, sequence<Parts...>> =
    (has_termless_alternative<Dialect, Depth, Parts> && ...);

template <class Dialect, int Depth, class... Options>
inline constexpr bool has_termless_alternative<Dialect, Depth, choice<Options...>> =
    (has_termless_alternative<Dialect, Depth, Options> || ...);

template <class Dialect, int Depth, class Tag>
requires(Depth > 0 &&
         !has_effect<Tag>) inline constexpr bool has_termless_alternative<Dialect, Depth, reference<Tag>> =
    has_termless_alternative<Dialect, Depth - 1, production_t<Dialect, Tag>>;

// `Production` is a template parameter so that the compiler's error message names the production.
template <class Dialect, class Production>
constexpr void check_makes_term() noexcept {
    if constexpr (has_production<Dialect, Production>)
        static_assert(
            !has_termless_alternative<Dialect, 4, production_t<Dialect, Production>>,
            "ridley: an alternative within this production makes no term; give it an action that calls set_term");
}

} // namespace ridley::detail

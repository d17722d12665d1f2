#pragma once

// Finds an alternative that stands for a term and makes none, which would silently repeat the term before it.

#include <ridley/grammar/parser/effects.hpp>
#include <ridley/grammar/parser/stock.hpp>

namespace ridley::detail {

template <class Tag>
inline constexpr bool has_effect = !requires {
    requires effect<Tag>::is_none;
}
&&!std::is_base_of_v<shared_code, effect<Tag>>;

/// `Depth` is how many more references to follow.
template <class Dialect, int Depth, class Node>
inline constexpr bool can_lack_term = Node::pure;

template <class Dialect, int Depth, class Parser>
inline constexpr bool can_lack_term<Dialect, Depth, stock<Parser>> = !may_act<Parser>;

template <class Dialect, int Depth, class... Parts>
inline constexpr bool can_lack_term<Dialect, Depth, sequence<Parts...>> = (can_lack_term<Dialect, Depth, Parts> &&
                                                                           ...);

template <class Dialect, int Depth, class... Options>
inline constexpr bool can_lack_term<Dialect, Depth, choice<Options...>> = (can_lack_term<Dialect, Depth, Options> ||
                                                                           ...);

template <class Dialect, int Depth, class Tag>
requires(Depth > 0 && !has_effect<Tag>) inline constexpr bool can_lack_term<Dialect, Depth, reference<Tag>> =
    can_lack_term<Dialect, Depth - 1, production_t<Dialect, Tag>>;

// The compiler names the production as this template's argument.
template <class Dialect, class Production>
constexpr void yields_term() noexcept {
    if constexpr (has_production<Dialect, Production>)
        static_assert(
            !can_lack_term<Dialect, 4, production_t<Dialect, Production>>,
            "ridley: an alternative within this production makes no term; give it an action that calls set_term");
}

} // namespace ridley::detail

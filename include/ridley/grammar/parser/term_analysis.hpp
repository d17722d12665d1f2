#pragma once

// Works out at compile time whether a parser makes a term always, sometimes or never. The checks for a missing term
// are compiled only where it makes one sometimes.

#include <ridley/grammar/parser/table.hpp>

#include <boost/hana/find_if.hpp>
#include <boost/hana/type.hpp>

namespace ridley::detail {

/// Whether the type of a parser proves that each of its matches makes a term. `Depth` is the number of references
/// that may still be followed, which stops the search in a recursive grammar.
template <class Dialect, int Depth, class Node>
inline constexpr bool always_makes_term = Node::makes_term;

inline constexpr auto is_impure = []<class Node>(hana::basic_type<Node>) { return hana::bool_c<!Node::pure>; };

template <class... Parts>
using first_impure_t = typename decltype(+*hana::find_if(
    hana::basic_tuple<hana::type<Parts>..., hana::type<never>>{}, is_impure))::type;

/// Only the first part that is more than a token counts. An earlier part of another kind could use the old term.
template <class Dialect, int Depth, class... Parts>
inline constexpr bool always_makes_term<Dialect, Depth, sequence<Parts...>> =
    always_makes_term<Dialect, Depth, first_impure_t<Parts...>>;

template <class Dialect, int Depth, class... Options>
inline constexpr bool always_makes_term<Dialect, Depth, choice<Options...>> =
    ((always_makes_term<Dialect, Depth, Options> || std::same_as<Options, never>)&&...);

template <class Dialect, int Depth, class Tag, bool WithEffect>
constexpr bool production_makes_term() noexcept {
    // A production that needs a term is checked itself, so it never matches without one.
    if constexpr (needs_term<Tag> || (WithEffect && effect_makes_term<Tag>) ||
                  std::same_as<production_t<Dialect, Tag>, never>)
        return true;
    else if constexpr (Depth == 0)
        return false;
    else
        return always_makes_term<Dialect, Depth - 1, production_t<Dialect, Tag>>;
}

template <class Dialect, int Depth, class Tag, bool WithEffect>
inline constexpr bool always_makes_term<Dialect, Depth, reference<Tag, WithEffect>> =
    production_makes_term<Dialect, Depth, Tag, WithEffect>();

template <class Dialect, int Depth, class Derived>
constexpr bool has_term_part(node<Derived> const* /*parser*/) noexcept {
    return Derived::makes_term;
}

/// Whether a parser contains a terminal or a production that makes a term. The overloads of `has_term_part`
/// below are found by argument-dependent look-up.
template <class Dialect, int Depth, class Node>
inline constexpr bool may_make_term = has_term_part<Dialect, Depth>(static_cast<Node const*>(nullptr));

template <class Dialect, int Depth, class Derived, class... Parts>
constexpr bool has_term_part(composite<Derived, Parts...> const* /*parser*/) noexcept {
    // A lookahead such as `&iri` is pure, because it undoes whatever its subject has made.
    return !Derived::pure && (may_make_term<Dialect, Depth, Parts> || ...);
}

template <class Dialect, int Depth, class Tag, bool WithEffect>
constexpr bool has_term_part(reference<Tag, WithEffect> const* /*parser*/) noexcept {
    if constexpr (needs_term<Tag> || (WithEffect && effect_makes_term<Tag>))
        return true;
    else if constexpr (Depth == 0)
        return false;
    else
        return may_make_term<Dialect, Depth - 1, production_t<Dialect, Tag>>;
}

} // namespace ridley::detail

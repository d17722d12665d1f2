#pragma once

// Works out at compile time whether a parser makes a term always, sometimes or never. The checks for a missing term
// are compiled only where it makes one sometimes.

#include <ridley/grammar/parser/table.hpp>

#include <boost/hana/find_if.hpp>
#include <boost/hana/type.hpp>

namespace ridley::detail {

template <class T>
concept x3_parser = std::is_base_of_v<x3::parser_base, T>;

template <x3_parser Parser>
struct stock; // Defined in stock.hpp.

/// The analyses here and in termless_alternatives.hpp follow this many references from one production to the next,
/// so that they end in a recursive grammar. Their parameter `Depth` is the number that may still be followed.
inline constexpr int term_search_depth = 4;

/// Whether the type of a parser proves that each of its matches makes a term.
template <class Dialect, class Node, int Depth = term_search_depth>
inline constexpr bool always_makes_term = Node::makes_term;

inline constexpr auto is_impure = []<class Node>(hana::basic_type<Node>) { return hana::bool_c<!Node::pure>; };

template <class... Nodes>
using first_impure_t =
    typename decltype(+*hana::find_if(hana::basic_tuple<hana::type<Nodes>...>{}, is_impure))::type;

/// Only the first part that is more than a token counts. An earlier part of another kind could use the old term.
template <class Dialect, class... Parts, int Depth>
inline constexpr bool always_makes_term<Dialect, sequence<Parts...>, Depth> =
    always_makes_term<Dialect, first_impure_t<Parts..., never>, Depth>;

template <class Dialect, class... Options, int Depth>
inline constexpr bool always_makes_term<Dialect, choice<Options...>, Depth> =
    ((always_makes_term<Dialect, Options, Depth> || std::same_as<Options, never>)&&...);

template <class Dialect, class Tag, bool WithEffect, int Depth>
constexpr bool production_makes_term() noexcept {
    // A production that needs a term is checked itself, so it never matches without one.
    if constexpr (needs_term<Tag> || (WithEffect && effect_makes_term<Tag>) ||
                  std::same_as<production_t<Dialect, Tag>, never>)
        return true;
    else if constexpr (Depth == 0)
        return false;
    else
        return always_makes_term<Dialect, production_t<Dialect, Tag>, Depth - 1>;
}

template <class Dialect, class Tag, bool WithEffect, int Depth>
inline constexpr bool always_makes_term<Dialect, reference<Tag, WithEffect>, Depth> =
    production_makes_term<Dialect, Tag, WithEffect, Depth>();

/// A pure parser, such as the lookahead `&iri`, undoes whatever its parts have made.
template <class Parser>
concept is_pure = Parser::pure;

/// Searches a parser, which may be one of Ridley's or one of X3's, for a terminal or a production that makes a
/// term.
template <class Dialect, int Depth>
class term_search {
public:
    template <class Parser>
    static constexpr bool finds_in() noexcept {
        return !is_pure<Parser> && find(static_cast<Parser const*>(nullptr));
    }

private:
    static constexpr bool find(void const* /*other*/) noexcept { return false; }

    template <class Derived>
    static constexpr bool find(node<Derived> const* /*terminal*/) noexcept {
        return Derived::makes_term;
    }

    template <class Tag, bool WithEffect>
    static constexpr bool find(reference<Tag, WithEffect> const* /*name*/) noexcept {
        if constexpr (needs_term<Tag> || (WithEffect && effect_makes_term<Tag>))
            return true;
        else if constexpr (Depth == 0)
            return false;
        else
            return term_search<Dialect, Depth - 1>::template finds_in<production_t<Dialect, Tag>>();
    }

    template <class Derived, class... Parts>
    static constexpr bool find(composite<Derived, Parts...> const* /*parser*/) noexcept {
        return (finds_in<Parts>() || ...);
    }

    template <class Parser>
    static constexpr bool find(stock<Parser> const* /*parser*/) noexcept {
        return finds_in<Parser>();
    }

    template <class Subject, class Derived>
    static constexpr bool find(x3::unary_parser<Subject, Derived> const* /*parser*/) noexcept {
        return finds_in<Subject>();
    }

    template <class Left, class Right, class Derived>
    static constexpr bool find(x3::binary_parser<Left, Right, Derived> const* /*parser*/) noexcept {
        return finds_in<Left>() || finds_in<Right>();
    }
};

template <class Dialect, class Parser>
inline constexpr bool may_make_term = term_search<Dialect, term_search_depth>::template finds_in<Parser>();

} // namespace ridley::detail

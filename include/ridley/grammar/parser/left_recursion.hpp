#pragma once

// Detects left recursion: a production that can reach itself again before it has consumed any input. The set of
// first bytes of such a production cannot be computed, and the compiler's own error for that would not help the
// user.

#include <ridley/grammar/parser/rule.hpp>

namespace ridley::detail {

/// The productions that a parser can call before it has consumed any input, and whether the parser can match empty
/// text.
struct left_edge {
    bit_set productions{};
    bool is_nullable = false;

    constexpr void add(left_edge const& other) noexcept { productions.add(other.productions); }
};

/// Computes the `left_edge` of a parser from its type. `nullable` has the productions that are so far known to
/// match empty text.
template <class Dialect>
struct left_edges {
    bit_set nullable{};

    template <any_node Node>
    constexpr left_edge of() const noexcept {
        return find(static_cast<Node const*>(nullptr));
    }

private:
    template <class Derived>
    constexpr left_edge find(node<Derived> const* /*terminal*/) const noexcept {
        return {{}, lookahead_of<Dialect, Derived>.nullable};
    }

    template <class Tag, bool WithEffect>
    constexpr left_edge find(reference<Tag, WithEffect> const* /*name*/) const noexcept {
        left_edge edge{{}, nullable.has(index_of<Dialect, Tag>)};
        edge.productions.add(index_of<Dialect, Tag>);
        return edge;
    }

    template <class Derived, class First, class... Rest>
    constexpr left_edge find(composite<Derived, First, Rest...> const* /*other*/) const noexcept {
        return of<First>();
    }

    template <class... Parts>
    constexpr left_edge find(sequence<Parts...> const* /*parser*/) const noexcept {
        left_edge edge;
        edge.is_nullable = ((edge.add(of<Parts>()), of<Parts>().is_nullable) && ...);
        return edge;
    }

    template <class... Options>
    constexpr left_edge find(choice<Options...> const* /*parser*/) const noexcept {
        left_edge edge{{}, (of<Options>().is_nullable || ...)};
        (edge.add(of<Options>()), ...);
        return edge;
    }

    template <class Subject, bool Many>
    constexpr left_edge find(repetition<Subject, Many> const* /*parser*/) const noexcept {
        return {of<Subject>().productions, true};
    }

    template <class Subject>
    constexpr left_edge find(predicate_node<Subject, false> const* /*parser*/) const noexcept {
        return {{}, true};
    }
};

/// Returns the index of a left-recursive production, or the number of productions if there is none.
template <class Dialect, class... Tags>
constexpr std::size_t find_left_recursion(hana::basic_tuple<reference<Tags>...> const& /*names*/) noexcept {
    left_edges<Dialect> edges;
    std::array<bit_set, sizeof...(Tags)> first{};
    for (bool has_grown = true; std::exchange(has_grown, false);) {
        std::size_t index = 0;
        for (left_edge const& edge : {edges.template of<production_t<Dialect, Tags>>()...}) {
            has_grown = has_grown || (edge.is_nullable && !edges.nullable.has(index));
            if (edge.is_nullable)
                edges.nullable.add(index);
            first[index++] = edge.productions;
        }
    }
    bit_set const on_cycles = break_cycles(first, {});
    std::size_t const found = on_cycles.next(0);
    return found < first.size() ? found : first.size();
}

// The name of this function is advice for the user, because g++ prints function names long before the message of
// the static_assert. The template argument makes the compiler name the faulty production.
template <class Production>
constexpr bool
a_production_may_not_start_with_itself_so_write_a_repetition(reference<Production> /*name*/) noexcept {
    static_assert(
        sizeof(Production*) == 0,
        "ridley: this production can start with itself; write a >> *(op >> a) in place of itself >> op >> a");
    return false;
}

template <class Dialect>
constexpr bool has_no_left_recursion() noexcept {
    constexpr names_of<Dialect> names{};
    constexpr std::size_t found = find_left_recursion<Dialect>(names);
    if constexpr (found == rules_of<Dialect>::size)
        return true;
    else
        return a_production_may_not_start_with_itself_so_write_a_repetition(hana::at_c<found>(names));
}

} // namespace ridley::detail

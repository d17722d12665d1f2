#pragma once

// Looks up productions in a dialect's table, and analyses the references between them at compile time.

#include <ridley/grammar/parser/operators.hpp>

namespace ridley::detail {

template <class Tag, bool WithEffect = true>
struct reference; // Defined in rule.hpp.

/// The effect of a production is what it does besides matching, such as adding a triple. effects.hpp specialises
/// this template. An effect belongs to the production's name, so it stays when `replace` gives the production
/// another body.
template <class Tag>
struct effect {
    static constexpr bool is_none = true;
};

template <class Tag>
concept is_out_of_line = effect<Tag>::out_of_line;

template <class Tag>
concept is_bracket = effect<Tag>::nests;

/// Whether the effect of a production uses the term that its body has read.
template <class Tag>
concept needs_term = effect<Tag>::needs_term;

/// Whether the effect of a production makes a term, whatever its body has read.
template <class Tag>
concept effect_makes_term = effect<Tag>::makes_term;

/// Returns the words that a message uses for a production, such as "an object". It is empty if the tag has none.
template <class Tag>
constexpr std::string_view noun_of() noexcept {
    if constexpr (requires { Tag::noun; })
        return Tag::noun;
    else
        return {};
}

/// A table is the value of a dialect's `rules`; see compose.hpp. It has an `entry` for each of its `names`, and an
/// entry has the production's `index` among those names and its `body`.
template <class Table, class Tag>
concept has_entry = requires(Table const& table) {
    table.entry(reference<Tag>{});
};

template <class Table, class Tag>
using entry_t = std::remove_cvref_t<decltype(std::declval<Table const&>().entry(reference<Tag>{}))>;

template <class Dialect, class Tag>
inline constexpr bool has_production = has_entry<rules_of<Dialect>, Tag>;

/// The index of a production in the dialect's table. It is the size of the table if the dialect has no such
/// production.
template <class Dialect, class Tag>
inline constexpr std::size_t index_of = rules_of<Dialect>::size;

template <class Dialect, class Tag>
requires has_production<Dialect, Tag>
inline constexpr std::size_t index_of<Dialect, Tag> = entry_t<rules_of<Dialect>, Tag>::index;

template <class Dialect, class Tag>
struct production_type {
    using type = decltype(Dialect::rules.entry(reference<Tag>{}).body());
};

template <class Dialect, class Tag>
using production_t = typename production_type<Dialect, Tag>::type;

/// A body that has data, such as an action or a stock parser, is built on first use and then kept.
template <class Dialect, class Tag>
production_t<Dialect, Tag> const& stored_production() {
    static production_t<Dialect, Tag> const body = Dialect::rules.entry(reference<Tag>{}).body();
    return body;
}

template <class Dialect, class Tag>
RIDLEY_INLINE production_t<Dialect, Tag> const& production() {
    if constexpr (production_t<Dialect, Tag>::stateless)
        return stateless_instance<production_t<Dialect, Tag>>;
    else
        return stored_production<Dialect, Tag>();
}

// `Production` is a template parameter only so that the compiler's error message names the production.
template <class Production, bool Defined>
constexpr bool refers_to() noexcept {
    static_assert(Defined,
                  "ridley: the dialect refers to a production that it does not have; add it with define()");
    return Defined;
}

constexpr void mark_cycles(std::span<bit_set const> uses, std::size_t from, bit_set path, bit_set& seen,
                           bit_set& marked) noexcept {
    seen.add(from);
    path.add(from);
    for (std::size_t to = uses[from].next(0); to < uses.size(); to = uses[from].next(to + 1)) {
        if (path.has(to))
            marked.add(to);
        else if (!seen.has(to) && !marked.has(to))
            mark_cycles(uses, to, path, seen, marked);
    }
}

/// Returns a set of graph nodes that has at least one node on every cycle. The set starts with the `given` nodes.
/// `uses` has the outgoing edges of each node.
constexpr bit_set break_cycles(std::span<bit_set const> uses, std::span<bool const> given) noexcept {
    bit_set marked;
    bit_set seen;
    for (std::size_t index = 0; index < given.size(); ++index)
        if (given[index])
            marked.add(index);
    for (std::size_t root = 0; root < uses.size(); ++root)
        if (!seen.has(root) && !marked.has(root))
            mark_cycles(uses, root, {}, seen, marked);
    return marked;
}

/// Returns `goal` and all the nodes of a graph from which `goal` can be reached.
constexpr bit_set leading_to(std::size_t goal, std::span<bit_set const> uses) noexcept {
    bit_set found;
    found.add(goal);
    for (bool has_grown = true; std::exchange(has_grown, false);)
        for (std::size_t index = 0; index < uses.size(); ++index)
            if (!found.has(index) && uses[index].meets(found)) {
                found.add(index);
                has_grown = true;
            }
    return found;
}

/// Returns `start` and all the nodes of a graph that can be reached from it.
constexpr bit_set reachable_from(std::size_t start, std::span<bit_set const> uses, bit_set found = {}) noexcept {
    if (start >= uses.size() || found.has(start))
        return found;
    found.add(start);
    for (std::size_t next = uses[start].next(0); next < uses.size(); next = uses[start].next(next + 1))
        found = reachable_from(next, uses, found);
    return found;
}

/// Analyses which productions refer to which. The main result is the set of productions that must count the nesting
/// depth, so that no recursion can escape the depth limit.
template <class Dialect, class Names = names_of<Dialect>>
struct references;

template <class Dialect, class... Tags>
struct references<Dialect, hana::basic_tuple<reference<Tags>...>> {
    static constexpr std::size_t size = sizeof...(Tags);
    static_assert(size < block_mark, "ridley: too many productions in one dialect");
    static constexpr std::array<bit_set, size> uses{production_t<Dialect, Tags>::template uses<Dialect>()...};

    static constexpr bit_set all_used = [] {
        bit_set all;
        for (bit_set const& some : uses)
            all.add(some);
        return all;
    }();

    static constexpr bool complete = !all_used.has(size);

    /// This set has `block_mark`, and every production that contains a block directly or through other productions.
    static constexpr bit_set leading_to_blocks =
        all_used.has(block_mark) ? leading_to(block_mark, uses) : bit_set{};

    /// These productions count towards the nesting depth. They are the brackets, plus one production on each cycle
    /// that has no bracket.
    static constexpr bit_set nesting = break_cycles(uses, std::array<bool, size>{is_bracket<Tags>...});
};

template <class Dialect, class... Parts>
constexpr bool may_open_block() noexcept {
    if constexpr (references<Dialect>::all_used.has(block_mark))
        return (Parts::template uses<Dialect>().meets(references<Dialect>::leading_to_blocks) || ...);
    else
        return false;
}

} // namespace ridley::detail

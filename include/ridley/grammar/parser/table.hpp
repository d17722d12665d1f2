#pragma once

// A dialect's table of productions, and what follows from the references between them.

#include <ridley/grammar/parser/operators.hpp>

namespace ridley::detail {

/// What a production does besides matching, as in effects.hpp. It belongs to the name, so it outlives `replace`.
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

/// The number of tags if there is no such production.
template <class Dialect, class Tag>
inline constexpr std::size_t index_of = tags_of<Dialect>::template index_of<Tag>();

template <class Dialect, class Tag>
inline constexpr bool has_production = index_of<Dialect, Tag> != tags_of<Dialect>::size;

/// A dialect's table: its parsers with every change applied, in the order of their tags. It is made when a parser
/// is first fetched from it, which one whose type says everything never is.
template <class Dialect, class... Tags>
constexpr auto make_table(tag_list<Tags...> /*tags*/) {
    return hana::make_basic_tuple(Dialect::rules.template parser<Tags>()...);
}

template <class Dialect>
struct table {
    using type = decltype(make_table<Dialect>(tags_of<Dialect>{}));

    static type const& instance() {
        static type const productions = make_table<Dialect>(tags_of<Dialect>{});
        return productions;
    }
};

template <class Dialect, class Tag>
struct production_type {
    using type = decltype(Dialect::rules.template parser<Tag>());
};

template <class Dialect, class Tag>
using production_t = typename production_type<Dialect, Tag>::type;

template <class Dialect, class Tag>
RIDLEY_INLINE production_t<Dialect, Tag> const& production() {
    if constexpr (production_t<Dialect, Tag>::stateless)
        return stateless_instance<production_t<Dialect, Tag>>;
    else
        return hana::at_c<index_of<Dialect, Tag>>(table<Dialect>::instance());
}

// The compiler names the production as this template's argument.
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

/// The nodes of a graph that are given, and as many more as it takes to have one on every cycle.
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

/// A node of a graph, and all from which there is a way to it.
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

/// Works out from the references in a table where nesting has to be counted, so that no cycle escapes the limit.
template <class Dialect, class Tags = tags_of<Dialect>>
struct references;

template <class Dialect, class... Tags>
struct references<Dialect, tag_list<Tags...>> {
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

    /// The mark of a block, and the productions that can come to one.
    static constexpr bit_set towards_blocks = all_used.has(block_mark) ? leading_to(block_mark, uses) : bit_set{};

    /// The brackets, and a production on each cycle that has no bracket.
    static constexpr bit_set nesting = break_cycles(uses, std::array<bool, size>{is_bracket<Tags>...});
};

template <class Dialect, class... Parts>
constexpr bool may_open_block() noexcept {
    if constexpr (references<Dialect>::all_used.has(block_mark))
        return (Parts::template uses<Dialect>().meets(references<Dialect>::towards_blocks) || ...);
    else
        return false;
}

} // namespace ridley::detail

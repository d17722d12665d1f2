#pragma once

// What all of Ridley's X3 parsers have in common, and the session that they are run with.

#include <ridley/core/state/state.hpp>
#include <ridley/grammar/parser/input_iterator.hpp>
#include <ridley/grammar/parser/lookahead.hpp>
#include <ridley/grammar/parser/without_rtti.hpp>

#include <boost/spirit/home/x3/core/parser.hpp>

#include <boost/spirit/home/x3/core/action.hpp>
#include <boost/spirit/home/x3/core/skip_over.hpp>
#include <boost/spirit/home/x3/support/no_case.hpp>

namespace ridley::detail {

namespace x3 = boost::spirit::x3;

/// The parse state, and in its type the dialect that references are looked up in.
template <class Dialect, build Build, bool Skips = true>
struct session {
    using dialect = Dialect;
    using lexical = session<Dialect, Build, false>;
    static constexpr bool observed = Build != build::plain;
    static constexpr bool traced = Build == build::traced && Skips;
    static constexpr bool skips = Skips;

    state* current;

    RIDLEY_INLINE state* operator->() const noexcept { return current; }
    RIDLEY_INLINE state& operator*() const noexcept { return *current; }
    RIDLEY_INLINE bool repairing() const noexcept { return observed && current->statement.is_repairing(); }
    RIDLEY_INLINE bool checking() const noexcept { return observed && current->settings.checks != nullptr; }
};

template <class T>
concept any_session = std::is_same_v<decltype(T::current), state*>;

/// The key of the session in an X3 context.
struct session_tag;

/// Skips white space and comments, as the session's dialect defines them.
template <any_session Session>
RIDLEY_INLINE char const* skip(char const* at, Session s);

/// The key of a context that a parser is compiled for and never run with.
struct inert_tag;

template <class Context, class Key>
concept has_key =
    !std::same_as<std::remove_cvref_t<decltype(x3::get<Key>(std::declval<Context const&>()))>, x3::unused_type>;

/// The place in the input that an iterator stands for. One into an empty text may be null, which no place is.
template <std::contiguous_iterator Iterator>
char const* place_of(Iterator const& where, state const& s) noexcept {
    return std::to_address(where) != nullptr ? std::to_address(where) : s.input.end();
}

/// X3 skips before a token where Ridley skips after it. Only the session goes on, so that the type of the context
/// stays the same through recursion.
template <class Node, std::contiguous_iterator Iterator, class Context>
bool match_within_x3(Node const& parser, Iterator& first, Iterator const& last, Context const& context) {
    x3::skip_over(first, last, context);
    auto const s = x3::get<session_tag>(context);
    char const* const start = place_of(first, *s);
    char const* at = start;
    if (!parser.match(at, s))
        return false;
    first += (s.skips ? s->token_end(start, at) : at) - start;
    return true;
}

struct node_base {};

/// The base of Ridley's X3 parsers. As X3's char_parser asks only for `test`, this asks for
///
///     match(at, session)    true and `at` past the match and the white space after it, or false and no change
///     starts<Dialect>()     its lookahead
///     uses<Dialect>()       the productions it names
///
/// and gives them X3's `parse`, so that they work inside any stock directive and any X3 grammar. `parse_alone` is
/// in grammar/toolkit/embed.hpp, and `ignoring_case` in grammar/toolkit/ignoring_case.hpp.
template <class Derived>
struct node : x3::parser<Derived>, node_base {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;
    /// X3 does not fill the attribute of a rule whose body has an action. Ridley's parsers must count as plain
    /// literals there, so that `rule<R, int>{} = "LIMIT"_any_case >> int_` gives the number.
    static constexpr bool has_action = false;

    /// Whether every match makes a new current term. Only terminals set this; see checked_production.hpp.
    static constexpr bool makes_term = false;
    /// Whether a match changes nothing but the position.
    static constexpr bool pure = false;
    /// Whether its type says everything, so that it need not be fetched from the table.
    static constexpr bool stateless = true;

    template <class Dialect>
    static constexpr bit_set uses() noexcept {
        return {};
    }

    template <std::forward_iterator Iterator, class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator const& last, Context const& context, RuleContext&& /*rule*/,
               Attribute&& /*attribute*/) const {
        if constexpr (has_key<Context, inert_tag>)
            return false;
        else if constexpr (!has_key<Context, session_tag>)
            return parse_alone(this->derived(), first, last, context, x3::unused);
        else if constexpr (has_key<Context, x3::no_case_tag>)
            return match_within_x3(ignoring_case(this->derived()), first, last, context);
        else
            return match_within_x3(this->derived(), first, last, context);
    }
};

template <class T>
concept any_node = std::is_base_of_v<node_base, T>;

template <class Dialect, any_node Node>
inline constexpr lookahead lookahead_of = Node::template starts<Dialect>();

template <class Dialect, any_node Node>
inline constexpr expectation expectation_of = lookahead_of<Dialect, Node>.expected;

template <std::uint64_t... Words>
inline constexpr std::array<bool, no_byte + 1> byte_table = [] {
    constexpr bit_set members{{Words...}};
    std::array<bool, no_byte + 1> table{};
    for (std::size_t b = members.next(0); b <= no_byte; b = members.next(b + 1))
        table[b] = true;
    return table;
}();

/// Whether a parser is worth trying on this byte: a comparison or two where that is enough, else one load.
template <class Dialect, any_node Node>
RIDLEY_INLINE bool viable(unsigned next) noexcept {
    constexpr lookahead const& look = lookahead_of<Dialect, Node>;
    constexpr std::size_t first = look.bytes.next(0);
    constexpr std::size_t second = look.bytes.next(first + 1);
    constexpr auto const& words = look.bytes.words;
    if constexpr (look.always_viable())
        return true;
    else if constexpr (second == bit_set::capacity)
        return next == first;
    else if constexpr (look.bytes.next(second + 1) == bit_set::capacity)
        return next == first || next == second;
    else
        return byte_table<words[0], words[1], words[2], words[3], words[4]>[next];
}

} // namespace ridley::detail

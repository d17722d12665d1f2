#pragma once

// What all of Ridley's X3 parsers have in common, and the session that they are run with.

#include <ridley/parser/input_iterator.hpp>
#include <ridley/parser/lookahead.hpp>
#include <ridley/state/state.hpp>

#include <boost/spirit/home/x3/core/parser.hpp>

#include <boost/spirit/home/x3/core/action.hpp>
#include <boost/spirit/home/x3/core/skip_over.hpp>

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

struct node_base {};

/// The base of Ridley's X3 parsers. As X3's char_parser asks only for `test`, this asks for
///
///     match(at, session)    true and `at` past the match and the white space after it, or false and no change
///     starts<Dialect>()     its lookahead
///     uses<Dialect>()       the productions it names
///
/// and gives them X3's `parse`, so that they work inside any stock directive.
template <class Derived>
struct node : x3::parser<Derived>, node_base {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;
    static constexpr bool has_action = true;

    /// Whether a match changes nothing but the position.
    static constexpr bool pure = false;
    /// Whether its type says everything, so that it need not be fetched from the table.
    static constexpr bool stateless = true;

    template <class Dialect>
    static constexpr bit_set uses() noexcept {
        return {};
    }

    template <class Context, class RuleContext, class Attribute>
    bool parse(input_iterator& first, input_iterator const& last, Context const& context, RuleContext&& /*rule*/,
               Attribute&& /*attribute*/) const {
        // X3 skips before a token where Ridley skips after it. Only the session goes on, so that the type of the
        // context stays the same through recursion.
        x3::skip_over(first, last, context);
        auto const s = x3::get<session_tag>(context);
        char const* const start = std::to_address(first);
        char const* at = start;
        if (!this->derived().match(at, s))
            return false;
        first = {s.skips ? s->token_end(start, at) : at, s->input};
        return true;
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

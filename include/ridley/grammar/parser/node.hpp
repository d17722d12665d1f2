#pragma once

// Defines `node`, the base class of all of Ridley's X3 parsers, and `session`, the argument that gives them the
// state of the parse.

#include <ridley/core/state/state.hpp>
#include <ridley/grammar/parser/input_iterator.hpp>
#include <ridley/grammar/parser/interruption.hpp>
#include <ridley/grammar/parser/lookahead.hpp>
#include <ridley/grammar/parser/without_rtti.hpp>

#include <boost/spirit/home/x3/core/parser.hpp>

#include <boost/spirit/home/x3/core/action.hpp>
#include <boost/spirit/home/x3/core/skip_over.hpp>
#include <boost/spirit/home/x3/support/no_case.hpp>

namespace ridley::detail {

namespace x3 = boost::spirit::x3;

/// A pointer to the state of a parse. Its type also names the dialect, in which the names of productions are looked
/// up. `Skips` is false while white space or a comment is being read, where tokens must not skip white space
/// themselves.
template <class Dialect, build Build, bool Skips = true>
struct session {
    using dialect = Dialect;
    using lexical = session<Dialect, Build, false>;
    static constexpr bool observed = is_observed(Build);
    static constexpr bool explains = detail::explains(Build);
    /// This says how tokens are read outside an attempt with repairs.
    static constexpr on_fault faults = explains ? on_fault::explain : on_fault::locate;
    static constexpr bool traced = Build == build::traced && Skips;
    static constexpr bool skips = Skips;

    state* current;

    RIDLEY_INLINE state* operator->() const noexcept { return current; }
    RIDLEY_INLINE state& operator*() const noexcept { return *current; }
    RIDLEY_INLINE bool repairing() const noexcept { return observed && current->statement.is_repairing(); }
    RIDLEY_INLINE bool checking() const noexcept { return observed && current->settings.checks != nullptr; }

    /// Returns the session to pass to a function that all dialects can share.
    RIDLEY_INLINE session<void, Build> without_dialect() const noexcept { return {current}; }

    /// These two work like `state::peek` and `failure_tracker::record_failure`. A build that does not explain never
    /// lists what was expected, so it leaves `wanted` out of the program.
    RIDLEY_INLINE unsigned peek(char const* at, [[maybe_unused]] expectation const& wanted) const {
        if constexpr (explains)
            return current->peek(at, wanted);
        else
            return current->peek(at);
    }
    RIDLEY_INLINE void record_failure(char const* at, [[maybe_unused]] expectation const& wanted) const {
        if constexpr (explains)
            current->failure.record_failure(at, wanted);
        else
            current->failure.record_failure(at);
    }
};

template <class T>
concept any_session = std::is_same_v<decltype(T::current), state*>;

/// The session is stored in an X3 context under this key.
struct session_tag;

/// Skips white space and comments, as the session's dialect defines them.
template <any_session Session>
RIDLEY_INLINE char const* skip(char const* at, Session s);

/// An X3 context with this key is used only to compile a parser, and never to run it. See x3_rules.hpp.
struct compile_only_tag;

template <class Context, class Key>
concept has_key =
    !std::same_as<std::remove_cvref_t<decltype(x3::get<Key>(std::declval<Context const&>()))>, x3::unused_type>;

/// Converts an iterator to a pointer into the input. An iterator into an empty text may be null, but a null pointer
/// means failure elsewhere, so the end of the input is returned in that case.
template <std::contiguous_iterator Iterator>
char const* place_of(Iterator const& where, state const& s) noexcept {
    return std::to_address(where) != nullptr ? std::to_address(where) : s.input.end();
}

/// Runs one of Ridley's parsers as a part of an X3 expression. X3 skips white space before a token and Ridley skips
/// it after a token, so this function converts between the two conventions.
///
/// Only the session is passed on, and not the whole X3 context. Otherwise a recursive grammar would need a new
/// context type at each level.
template <class Node, std::contiguous_iterator Iterator, class Context>
bool match_within_x3(Node const& parser, Iterator& first, Iterator const& last, Context const& context) {
    x3::skip_over(first, last, context);
    auto const s = x3::get<session_tag>(context);
    char const* const start = place_of(first, *s);
    char const* at = start;
    bool const matched = !interrupt_at_limit(*s) && parser.match(at, s);
    if (interrupt_at_limit(*s) || !matched) // A term that has exceeded the limit may be incomplete.
        return false;
    first += (s.skips ? s->token_end(start, at) : at) - start;
    return true;
}

struct node_base {};

/// The base class of Ridley's X3 parsers. A derived class defines these members:
///
///     match(at, session)    On success, returns true and moves `at` past the match and the white space after it.
///                           On failure, returns false and changes nothing.
///     starts<Dialect>()     Returns the `lookahead` of the parser.
///     uses<Dialect>()       Returns the productions that the parser refers to.
///
/// This class adds X3's `parse` function, so that the parser works inside any X3 directive or grammar.
/// `parse_alone` is defined in grammar/toolkit/embed.hpp, and `ignoring_case` in grammar/toolkit/ignoring_case.hpp.
template <class Derived>
struct node : x3::parser<Derived>, node_base {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;
    /// X3 does not fill the attribute of a rule whose body has an action. Ridley's parsers must count as plain
    /// literals there, so that `rule<R, int>{} = "LIMIT"_any_case >> int_` gives the number.
    static constexpr bool has_action = false;

    /// Whether every match makes a new current term. Only terminals set this; see term_analysis.hpp.
    static constexpr bool makes_term = false;
    /// Whether this parser is the token "^^", which comes between the string of a literal and its datatype.
    static constexpr bool starts_datatype = false;
    /// Whether a match only moves the position, and changes no term, quad or other state.
    static constexpr bool pure = false;
    /// Whether the parser has no data members. Such a parser can be made from its type, so it is never stored in
    /// the table or fetched from it.
    static constexpr bool stateless = true;

    template <class Dialect>
    static constexpr bit_set uses() noexcept {
        return {};
    }

    template <std::forward_iterator Iterator, class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator const& last, Context const& context, RuleContext&& /*rule*/,
               Attribute&& /*attribute*/) const {
        if constexpr (has_key<Context, compile_only_tag>)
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

/// A parser that only stands for another one, which `resolve()` returns.
template <class T>
concept deferred_node = any_node<T> && requires {
    T::resolve();
};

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

/// Whether a parser can match input that starts with the byte `next`. The test is one or two comparisons if the
/// parser has at most two first bytes, and otherwise a look-up. If the first bytes are close together, the bits of
/// one word replace the table. That is much smaller and slightly slower, so the test after each token sets `IsHot`.
template <class Dialect, any_node Node, bool IsHot = false>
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
    else if constexpr (!IsHot && look.bytes.next(first + 64) == bit_set::capacity)
        return next - first < 64 &&
               (std::integral_constant<std::uint64_t, look.bytes.word_from(first)>() >> (next - first) & 1) != 0;
    else
        return byte_table<words[0], words[1], words[2], words[3], words[4]>[next];
}

} // namespace ridley::detail

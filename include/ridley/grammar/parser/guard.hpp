#pragma once

// Rebuilds a stock X3 expression, which is one that Ridley runs without rewriting its operators, so that it is safe
// in a dialect. In the rebuilt expression backtracking also removes quads, recursion is limited, and no input byte
// can trigger an assertion in X3.

#include <ridley/grammar/parser/x3_rules.hpp>

#include <boost/spirit/home/x3/directive/lexeme.hpp>
#include <boost/spirit/home/x3/directive/skip.hpp>
#include <boost/spirit/home/x3/directive/with.hpp>
#include <boost/spirit/home/x3/operator.hpp>

namespace ridley::detail {

/// Whether `Test` is true for a parser or for any parser inside it. The search does not go inside Ridley's own
/// parsers.
template <template <class> class Test, x3_parser Parser>
constexpr bool has_part() noexcept {
    if constexpr (Test<Parser>::value)
        return true;
    else if constexpr (requires { typename Parser::subject_type; })
        return has_part<Test, typename Parser::subject_type>();
    else if constexpr (requires { typename Parser::left_type; })
        return has_part<Test, typename Parser::left_type>() || has_part<Test, typename Parser::right_type>();
    else
        return false;
}

template <class Parser>
concept is_x3_rule = requires {
    typename Parser::id;
};

template <class Parser>
using can_change_state = std::bool_constant<any_node<Parser> || Parser::has_action || is_x3_rule<Parser>>;

/// Whether a parser may do more than match, such as adding a quad. The body of an x3::rule cannot be seen from its
/// type, so every such rule counts.
template <x3_parser Parser>
inline constexpr bool may_change_state = has_part<can_change_state, Parser>();

/// If `Records` is true, each innermost parser also records its failures, for the error message. It is false inside
/// `!a` and skippers, where a failure is not something that the user should have written differently.
template <bool Records>
struct basic_guard {
    template <x3_parser Parser>
    static constexpr auto of(Parser const& parser) {
        if constexpr (deferred_node<Parser>)
            return with_recorder(Parser::resolve());
        else if constexpr (any_node<Parser>)
            return with_recorder(parser);
        else if constexpr (x3_rule_name<Parser>)
            return guarded_rule<Parser, basic_guard>(parser);
        else
            return rebuilt(parser);
    }

    /// Rebuilds a skipper. X3 runs a skipper without a context, so the session is not available in it. A skipper
    /// that would get wrappers which need the session is therefore left as it is.
    template <x3_parser Parser>
    static constexpr auto of_skipper(Parser const& parser) {
        if constexpr (may_change_state<Parser>)
            return parser;
        else
            return basic_guard<false>::of(parser);
    }

private:
    template <class Parser>
    static constexpr auto with_recorder(Parser const& parser) {
        if constexpr (Records)
            return failure_recorder<Parser>(parser);
        else
            return parser;
    }

    template <class Parser>
    static constexpr auto rebuilt(Parser const& parser) {
        if constexpr (requires { parser.rhs; }) {
            using named = x3::rule<typename Parser::id, typename Parser::attribute_type, Parser::force_attribute>;
            return decltype(std::declval<named const&>() = of(parser.rhs))(of(parser.rhs), parser.name);
        } else {
            return with_recorder(parser);
        }
    }

    template <class Positive>
    static constexpr auto rebuilt(x3::negated_char_parser<Positive> const& parser) {
        return with_recorder(~basic_guard<false>::of(~parser));
    }

    template <class Subject>
    static constexpr auto rebuilt(x3::lexeme_directive<Subject> const& parser) {
        return with_recorder(x3::lexeme[of(parser.subject)]);
    }

    template <class Encoding, class Kind>
    static constexpr auto rebuilt(x3::char_class<Encoding, Kind> const& /*parser*/) {
        return with_recorder(ascii_class<x3::char_class<Encoding, Kind>>{});
    }

    template <class Subject, class Key, class Value>
    static constexpr auto rebuilt(x3::with_directive<Subject, Key, Value> const& parser) {
        return x3::with_directive<decltype(of(parser.subject)), Key, Value>(of(parser.subject), Value(parser.val));
    }

    template <template <class> class Unary, class Subject>
    requires std::constructible_from<Unary<Subject>, Subject> && x3_parser<Subject>
    static constexpr auto rebuilt(Unary<Subject> const& parser) {
        static_assert(has_exceptions || !std::same_as<Unary<Subject>, x3::expect_directive<Subject>>,
                      "ridley: a > b needs exceptions inside an X3 directive, an X3 rule or an embedding; "
                      "with -fno-exceptions, write a >> b");
        constexpr bool refuses = std::same_as<Unary<Subject>, x3::not_predicate<Subject>>;
        constexpr bool peeks = refuses || std::same_as<Unary<Subject>, x3::and_predicate<Subject>>;
        auto const inner = with_lookahead_undo<peeks>(basic_guard < Records && !refuses > ::of(parser.subject));
        return Unary<std::remove_const_t<decltype(inner)>>(inner);
    }

    template <template <class, class> class Pair, class A, class B>
    static constexpr auto rebuilt(Pair<A, B> const& parser) {
        if constexpr (std::same_as<Pair<A, B>, x3::sequence<A, B>>) {
            return with_undo(chain(parser));
        } else if constexpr (std::same_as<Pair<A, B>, x3::action<A, B>>) {
            return with_guarded_action(of(parser.subject), parser.f);
        } else if constexpr (requires { parser.left; }) {
            constexpr bool refuses = std::same_as<Pair<A, B>, x3::difference<A, B>>;
            auto const right = with_lookahead_undo<refuses>(basic_guard < Records && !refuses > ::of(parser.right));
            return Pair<decltype(of(parser.left)), std::remove_const_t<decltype(right)>>(of(parser.left), right);
        } else if constexpr (requires { parser.repeat_limit; }) {
            return with_undo(Pair<decltype(of(parser.subject)), B>(of(parser.subject), parser.repeat_limit));
        } else if constexpr (requires { parser.skipper; }) {
            return x3::skip(of_skipper(parser.skipper))[of(parser.subject)];
        } else {
            return with_recorder(parser);
        }
    }

    template <class Subject, class Action>
    static constexpr auto with_guarded_action(Subject const& subject, Action const& action) {
        static_assert(!misdeclared_action<Action>,
                      "ridley: an action takes (builder&), (builder&, std::string_view), or X3's (auto& context)");
        if constexpr (builder_action<Action>)
            return with_undo(stock_action(subject, action));
        else if constexpr (misdeclared_action<Action>)
            return subject; // The static_assert has explained the mistake, so X3's longer errors are avoided.
        else
            return with_undo(subject[x3_style_action<Action>{action}]);
    }

    // Rebuilds `a >> b >> c` without a wrapper around the inner `a >> b`. X3 must see one unbroken chain in order
    // to divide an attribute among the parts.
    template <class Left, class Right>
    static constexpr auto chain(x3::sequence<Left, Right> const& parser) {
        return chain(parser.left) >> chain(parser.right);
    }

    template <class Parser>
    static constexpr auto chain(Parser const& parser) {
        return of(parser);
    }

    template <class Parser>
    static constexpr auto with_undo(Parser const& parser) {
        if constexpr (may_change_state<Parser>)
            return undo_guard<Parser>(parser);
        else
            return parser;
    }

    template <bool IsLookahead, class Parser>
    static constexpr auto with_lookahead_undo(Parser const& parser) {
        if constexpr (IsLookahead && may_change_state<Parser>)
            return undo_guard<Parser, true>(parser);
        else
            return parser;
    }
};

using guard = basic_guard<true>;

/// Calls `parse`, which runs a rebuilt expression on `Iterator`, and returns whether it has matched. An expectation
/// that fails, as `b` can in `a > b`, makes the whole statement fail.
template <std::contiguous_iterator Iterator, std::predicate Parse>
bool run_guarded([[maybe_unused]] state& s, Parse const& parse) {
#ifdef __cpp_exceptions
    try {
        return unless_interrupted(parse);
    } catch (x3::expectation_failure<Iterator> const& missing) {
        s.failure.record_failure(place_of(missing.where(), s), {});
        return s.failure.make_fatal();
    }
#else
    return parse();
#endif
}

} // namespace ridley::detail

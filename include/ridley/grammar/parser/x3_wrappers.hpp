#pragma once

// The wrappers that guard.hpp puts around stock X3 parsers. They undo quads on backtracking, record failures, run
// actions with a builder, and turn terms into attributes.

#include <ridley/grammar/parser/action.hpp>

#include <boost/spirit/home/x3/char.hpp>
#include <boost/spirit/home/x3/directive/expect.hpp>
#include <boost/spirit/home/x3/operator/sequence.hpp>

namespace ridley::detail {

/// The base class of a wrapper that has the same attribute as the parser inside it.
template <x3_parser Subject, class Derived>
struct x3_wrapper : x3::unary_parser<Subject, Derived> {
    static constexpr bool is_pass_through_unary = true;
    static constexpr bool handles_container = Subject::handles_container;

    using x3::unary_parser<Subject, Derived>::unary_parser;
};

/// Removes the quads and other changes that its subject has made, if the subject fails. If `IsLookahead` is true,
/// as in `&a` and `!a`, it removes them after a match too.
template <x3_parser Subject, bool IsLookahead = false>
struct undo_guard : x3_wrapper<Subject, undo_guard<Subject, IsLookahead>> {
    static constexpr bool pure = IsLookahead;

    using x3_wrapper<Subject, undo_guard>::x3_wrapper;

    template <std::forward_iterator Iterator, class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator const& last, Context const& context, RuleContext& rule,
               Attribute& attribute) const {
        return run(context, [&] { return this->subject.parse(first, last, context, rule, attribute); });
    }

    template <class Context, std::predicate ParseSubject>
    static bool run(Context const& context, ParseSubject const& parse_subject) {
        state& s = *x3::get<session_tag>(context);
        undo_point const before = s.save();
        bool const matched = parse_subject();
        if (!matched || IsLookahead)
            s.restore(before);
        else // Every action in a stock expression has this wrapper, and an action may make a datatype.
            s.statement.note_possible_datatype(before.now.term);
        return matched;
    }
};

/// Returns the text of an X3 literal such as ';' or "TX". For any other parser the result is empty.
template <x3_parser Parser>
std::string literal_text(Parser const& parser) {
    if constexpr (requires { std::string(parser.str); })
        return parser.str;
    else if constexpr (requires { requires std::same_as<decltype(parser.ch), char>; })
        return {parser.ch};
    else
        return {};
}

template <any_session Session>
struct skipper; // Defined in stock.hpp.

/// Whether a parser with this context runs inside an x3::lexeme of a dialect, and so reads a part of one token.
template <class Context, class Session>
concept is_within_token =
    std::same_as<std::remove_cvref_t<decltype(x3::get<x3::skipper_tag>(std::declval<Context const&>()))>,
                 x3::unused_skipper<skipper<Session>>>;

/// When its subject fails, this wrapper records the position and what was expected there. The error message is made
/// from those records.
template <x3_parser Subject>
struct failure_recorder : x3_wrapper<Subject, failure_recorder<Subject>> {
    using x3_wrapper<Subject, failure_recorder>::x3_wrapper;

    template <std::contiguous_iterator Iterator, class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator const& last, Context const& context, RuleContext& rule,
               Attribute& attribute) const {
        if (this->subject.parse(first, last, context, rule, attribute))
            return true;
        auto const s = x3::get<session_tag>(context);
        using session_type = std::remove_const_t<decltype(s)>;
        // White space is never expected, and a token that X3 reads character by character fails as a whole.
        if constexpr (session_type::skips && (any_node<Subject> || !is_within_token<Context, session_type>)) {
            Iterator next = first;
            x3::skip_over(next, last, context);
            record_failure_at(place_of(next, *s), s);
        }
        return false;
    }

private:
    template <any_session Session>
    void record_failure_at(char const* at, Session s) const {
        if constexpr (any_node<Subject>) {
            s->failure.record_failure(at, expectation_of<typename Session::dialect, Subject>);
        } else {
            s->failure.record_failure(at, {});
            if (s->failure.lists_at(at) && !literal_text(this->subject).empty())
                s->failure.expect(to_text({quote(literal_text(this->subject))}));
        }
    }
};

/// The parser for `a[f]` inside a stock X3 expression, where `f` takes a builder.
template <x3_parser Subject, builder_action Action>
struct stock_action : x3::unary_parser<Subject, stock_action<Subject, Action>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;
    static constexpr bool has_action = true;
    Action action;

    constexpr stock_action(Subject const& inner, Action const& act)
        : x3::unary_parser<Subject, stock_action>(inner), action(act) {}

    template <std::contiguous_iterator Iterator, class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator const& last, Context const& context, RuleContext& rule,
               Attribute& /*attribute*/) const {
        x3::skip_over(first, last, context);
        Iterator end = first;
        if (!this->subject.parse(end, last, context, rule, x3::unused))
            return false;
        auto const s = x3::get<session_tag>(context);
        std::string_view const text = between(place_of(first, *s), place_of(end, *s));
        if (!run_action<Subject>(action, s, text, end_of(text)))
            return false;
        first = end;
        return true;
    }
};

/// The name of this type is advice for the user. A compile error inside a generic lambda cannot be caught and
/// explained by a static_assert. But compilers start such an error with the type of the lambda's argument, and this
/// name is the first thing in that type.
struct a_generic_lambda_gets_an_X3_context_so_declare_builder_as_the_parameter_or_call_builder_of;

/// Calls an action in X3's own style, which takes the X3 context or no argument.
template <std::copy_constructible Action>
struct x3_style_action {
    Action action;

    template <class Context>
    void operator()(Context const& context) {
        auto const advice_context = x3::make_context<
            a_generic_lambda_gets_an_X3_context_so_declare_builder_as_the_parameter_or_call_builder_of>(x3::unused,
                                                                                                        context);
        if constexpr (std::invocable<Action&, decltype((advice_context))>)
            action(advice_context);
        else
            action();
    }
};

/// Replaces one of X3's character classes, such as x3::alpha. Those fail an assertion when they get a byte outside
/// ASCII. This parser does not match such a byte.
template <x3_parser Class>
struct ascii_class : x3::char_parser<ascii_class<Class>> {
    using attribute_type = char;
    static constexpr bool has_attribute = true;

    template <class Context>
    static bool test(char c, Context const& context) {
        return byte(c) < 0x80 && Class{}.test(c, context);
    }
};

/// The parser for `as_term(a)`. It matches `a`, and copies the term that `a` has made into the X3 attribute. It
/// fails if `a` has made no term.
template <x3_parser Subject>
struct term_attribute : x3::unary_parser<Subject, term_attribute<Subject>> {
    using attribute_type = term;
    static constexpr bool has_attribute = true;
    static constexpr bool has_action = false;

    using x3::unary_parser<Subject, term_attribute>::unary_parser;

    template <std::forward_iterator Iterator, class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator const& last, Context const& context, RuleContext& rule,
               Attribute& attribute) const {
        if constexpr (has_key<Context, compile_only_tag>) {
            return false;
        } else if constexpr (!has_key<Context, session_tag>) {
            return parse_alone(*this, first, last, context, attribute);
        } else {
            state& s = *x3::get<session_tag>(context);
            term_view const* const earlier = mark_current_term(s);
            undo_point const before = s.save();
            Iterator end = first;
            if (!this->subject.parse(end, last, context, rule, x3::unused))
                return false;
            if (s.statement.now.term == earlier) {
                Iterator start = first;
                x3::skip_over(start, last, context);
                s.restore(before);
                return fail_for_missing(s, "a term", place_of(start, s), place_of(std::max(start, end), s));
            }
            x3::traits::move_to(keep(*s.statement.now.term), attribute);
            first = end;
            return true;
        }
    }
};

} // namespace ridley::detail

/// X3 has special rules for a sequence that fills a container: `*(int_ >> ',' >> int_)` can fill a vector of int.
/// This keeps them for a sequence that has been wrapped.
template <class Left, class Right, class Context, class RuleContext>
struct boost::spirit::x3::detail::parse_into_container_impl<
    ridley::detail::undo_guard<boost::spirit::x3::sequence<Left, Right>>, Context, RuleContext> {
    template <class Wrapper, class Iterator, class Attribute>
    static bool call(Wrapper const& parser, Iterator& first, Iterator const& last, Context const& context,
                     RuleContext& rule, Attribute& attribute) {
        return parser.run(
            context, [&] { return parse_into_container(parser.subject, first, last, context, rule, attribute); });
    }
};

/// X3 uses `get_info` to name the expected parser in an `expectation_failure`. The wrapper has the name of its
/// subject.
template <class Subject>
struct boost::spirit::x3::get_info<ridley::detail::failure_recorder<Subject>> {
    using result_type = std::string;
    std::string operator()(ridley::detail::failure_recorder<Subject> const& parser) const {
        return what(parser.subject);
    }
};

#pragma once

// The parsers that are put around stock X3 parsers, to make them as safe as Ridley's own.

#include <ridley/core/state/missing_term.hpp>
#include <ridley/grammar/parser/action.hpp>

#include <boost/spirit/home/x3/char.hpp>
#include <boost/spirit/home/x3/directive/expect.hpp>
#include <boost/spirit/home/x3/operator/sequence.hpp>

namespace ridley::detail {

template <class T>
concept x3_parser = std::is_base_of_v<x3::parser_base, T>;

/// One that leaves its subject's attribute as it is.
template <x3_parser Subject, class Derived>
struct x3_wrapper : x3::unary_parser<Subject, Derived> {
    static constexpr bool is_pass_through_unary = true;
    static constexpr bool handles_container = Subject::handles_container;

    using x3::unary_parser<Subject, Derived>::unary_parser;
};

/// Takes back its subject's quads when that fails, or always if it only `Peeks`.
template <x3_parser Subject, bool Peeks = false>
struct undoing : x3_wrapper<Subject, undoing<Subject, Peeks>> {
    using x3_wrapper<Subject, undoing>::x3_wrapper;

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
        if (!matched || Peeks)
            s.restore(before);
        else
            s.statement.note_possible_datatype(before.now.term);
        return matched;
    }
};

/// The text of a plain literal such as ';' or "TX"; empty for any other parser.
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

/// Notes where its subject has failed, and what was expected there, as Ridley's own sequences do.
template <x3_parser Subject>
struct noting : x3_wrapper<Subject, noting<Subject>> {
    using x3_wrapper<Subject, noting>::x3_wrapper;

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

/// A builder's action inside a stock directive.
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
        state& s = *x3::get<session_tag>(context);
        if (!run_action(action, s, between(place_of(first, s), place_of(end, s))))
            return false;
        first = end;
        return true;
    }
};

/// An error in a generic lambda cannot be caught and explained. But a compiler starts its message with the type of
/// the argument, and this key comes first in that.
struct a_generic_lambda_gets_an_X3_context_so_declare_builder_as_the_parameter_or_call_builder_of;

/// An action in X3's own style.
template <std::copy_constructible Action>
struct x3_style_action {
    Action action;

    template <class Context>
    void operator()(Context const& context) {
        auto const advised = x3::make_context<
            a_generic_lambda_gets_an_X3_context_so_declare_builder_as_the_parameter_or_call_builder_of>(x3::unused,
                                                                                                        context);
        if constexpr (std::invocable<Action&, decltype((advised))>)
            action(advised);
        else
            action();
    }
};

/// X3's character classes, such as x3::alpha, fail an assertion on a byte outside ASCII. This one just does not
/// match.
template <x3_parser Class>
struct ascii_class : x3::char_parser<ascii_class<Class>> {
    using attribute_type = char;
    static constexpr bool has_attribute = true;

    template <class Context>
    static bool test(char c, Context const& context) {
        return byte(c) < 0x80 && Class{}.test(c, context);
    }
};

/// as_term(a)
template <x3_parser Subject>
struct term_attribute : x3::unary_parser<Subject, term_attribute<Subject>> {
    using attribute_type = term;
    static constexpr bool has_attribute = true;
    static constexpr bool has_action = false;

    using x3::unary_parser<Subject, term_attribute>::unary_parser;

    template <std::forward_iterator Iterator, class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, Iterator const& last, Context const& context, RuleContext& rule,
               Attribute& attribute) const {
        if constexpr (has_key<Context, inert_tag>) {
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
    ridley::detail::undoing<boost::spirit::x3::sequence<Left, Right>>, Context, RuleContext> {
    template <class Wrapper, class Iterator, class Attribute>
    static bool call(Wrapper const& parser, Iterator& first, Iterator const& last, Context const& context,
                     RuleContext& rule, Attribute& attribute) {
        return parser.run(
            context, [&] { return parse_into_container(parser.subject, first, last, context, rule, attribute); });
    }
};

/// X3 names what was expected by this.
template <class Subject>
struct boost::spirit::x3::get_info<ridley::detail::noting<Subject>> {
    using result_type = std::string;
    std::string operator()(ridley::detail::noting<Subject> const& parser) const { return what(parser.subject); }
};

#pragma once

// Any other X3 parser runs as it is, as it would under phrase_parse with the dialect's white space.

#include <ridley/parser/action.hpp>

#include <boost/spirit/home/x3/char.hpp>
#include <boost/spirit/home/x3/directive/expect.hpp>
#include <boost/spirit/home/x3/nonterminal/rule.hpp>
#include <boost/spirit/home/x3/operator.hpp>

namespace ridley::detail {

template <class T>
concept x3_parser = std::is_base_of_v<x3::parser_base, T>;

template <any_session Session>
struct skipper : x3::parser<skipper<Session>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;
    Session s;

    template <class... Ignored>
    bool parse(input_iterator& first, Ignored&&... /*rest*/) const {
        char const* const start = std::to_address(first);
        first = {skip(start, s), s->input};
        return std::to_address(first) != start;
    }
};

/// Takes back its subject's quads when that fails, or always if it only `Peeks`. Attributes pass through.
template <x3_parser Subject, bool Peeks = false>
struct undoing : x3::unary_parser<Subject, undoing<Subject, Peeks>> {
    static constexpr bool is_pass_through_unary = true;
    static constexpr bool handles_container = Subject::handles_container;

    constexpr explicit undoing(Subject const& inner) : x3::unary_parser<Subject, undoing>(inner) {}

    template <class Context, class RuleContext, class Attribute>
    bool parse(input_iterator& first, input_iterator const& last, Context const& context, RuleContext& rule,
               Attribute& attribute) const {
        state& s = *x3::get<session_tag>(context);
        undo_point const before = s.save();
        bool const matched = this->subject.parse(first, last, context, rule, attribute);
        if (!matched || Peeks)
            s.restore(before);
        return matched;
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

    template <class Context, class RuleContext, class Attribute>
    bool parse(input_iterator& first, input_iterator const& last, Context const& context, RuleContext& rule,
               Attribute& /*attribute*/) const {
        x3::skip_over(first, last, context);
        input_iterator end = first;
        if (!this->subject.parse(end, last, context, rule, x3::unused))
            return false;
        std::string_view const text = between(std::to_address(first), std::to_address(end));
        if (!run_action(action, *x3::get<session_tag>(context), text))
            return false;
        first = end;
        return true;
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

/// Rebuilds a stock expression so that each place where X3 backtracks also takes back quads, and any byte is safe.
struct guard {
    template <x3_parser Parser>
    static constexpr auto of(Parser const& parser) {
        if constexpr (any_node<Parser>)
            return parser;
        else
            return rebuilt(parser);
    }

private:
    template <class Definition>
    using rule_of =
        x3::rule<typename Definition::id, typename Definition::attribute_type, Definition::force_attribute>;

    template <class Parser>
    static constexpr auto rebuilt(Parser const& parser) {
        if constexpr (requires { parser.rhs; }) {
            using definition = decltype(std::declval<rule_of<Parser> const&>() = of(parser.rhs));
            return definition(of(parser.rhs), parser.name);
        } else {
            return parser;
        }
    }

    template <class Positive>
    static constexpr auto rebuilt(x3::negated_char_parser<Positive> const& parser) {
        return ~of(~parser);
    }

    template <class Encoding, class Kind>
    static constexpr auto rebuilt(x3::char_class<Encoding, Kind> const& /*parser*/) {
        return ascii_class<x3::char_class<Encoding, Kind>>{};
    }

    template <template <class> class Unary, class Subject>
    requires std::constructible_from<Unary<Subject>, Subject>
    static constexpr auto rebuilt(Unary<Subject> const& parser) {
        constexpr bool peeks = std::same_as<Unary<Subject>, x3::and_predicate<Subject>> ||
                               std::same_as<Unary<Subject>, x3::not_predicate<Subject>>;
        auto const inner = peeking<peeks>(of(parser.subject));
        return Unary<std::remove_const_t<decltype(inner)>>(inner);
    }

    template <template <class, class> class Pair, class A, class B>
    static constexpr auto rebuilt(Pair<A, B> const& parser) {
        if constexpr (std::same_as<Pair<A, B>, x3::sequence<A, B>>) {
            return undone(chain(parser));
        } else if constexpr (std::same_as<Pair<A, B>, x3::action<A, B>>) {
            static_assert(
                !misdeclared_action<B>,
                "ridley: an action takes (builder&), (builder&, std::string_view), or X3's (auto& context)");
            if constexpr (builder_action<B>)
                return undone(stock_action(of(parser.subject), parser.f));
            else if constexpr (misdeclared_action<B>)
                return of(parser.subject); // After that message, X3's own would be noise.
            else
                return undone(of(parser.subject)[parser.f]);
        } else if constexpr (requires { parser.left; }) {
            auto const right = peeking<std::same_as<Pair<A, B>, x3::difference<A, B>>>(of(parser.right));
            return Pair<decltype(of(parser.left)), std::remove_const_t<decltype(right)>>(of(parser.left), right);
        } else if constexpr (requires { parser.repeat_limit; }) {
            return undone(Pair<decltype(of(parser.subject)), B>(of(parser.subject), parser.repeat_limit));
        } else {
            return parser;
        }
    }

    // A chain of >> stays one, since X3 divides attributes along it.
    template <class Left, class Right>
    static constexpr auto chain(x3::sequence<Left, Right> const& parser) {
        return chain(parser.left) >> chain(parser.right);
    }

    template <class Parser>
    static constexpr auto chain(Parser const& parser) {
        return of(parser);
    }

    template <class Parser>
    static constexpr auto undone(Parser const& parser) {
        if constexpr (Parser::has_action)
            return undoing<Parser>(parser);
        else
            return parser;
    }

    template <bool Peeks, class Parser>
    static constexpr auto peeking(Parser const& parser) {
        if constexpr (Peeks && Parser::has_action)
            return undoing<Parser, true>(parser);
        else
            return parser;
    }
};

template <class Dialect, x3_parser Parser>
constexpr bit_set uses_within() noexcept {
    bit_set all;
    if constexpr (any_node<Parser>) {
        all = Parser::template uses<Dialect>();
    } else if constexpr (requires { typename Parser::subject_type; }) {
        all = uses_within<Dialect, typename Parser::subject_type>();
    } else if constexpr (requires { typename Parser::rhs_type; }) {
        all = uses_within<Dialect, typename Parser::rhs_type>();
    } else if constexpr (requires { typename Parser::left_type; }) {
        all = uses_within<Dialect, typename Parser::left_type>();
        all.add(uses_within<Dialect, typename Parser::right_type>());
    }
    return all;
}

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

template <x3_parser Parser>
struct stock : node<stock<Parser>> {
    static constexpr bool stateless = false;
    Parser parser;

    constexpr explicit stock(Parser const& inner) : parser(inner) {}

    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        return {.unknown = true};
    }

    template <class Dialect>
    static constexpr bit_set uses() noexcept {
        return uses_within<Dialect, Parser>();
    }

    template <any_session Session>
    RIDLEY_NOINLINE bool match(char const*& at, Session s) const {
        undo_point const before = s->save();
        input_iterator first(at, s->input);
        if (run(first, s)) {
            at = skip(std::to_address(first), s);
            return true;
        }
        s->restore(before);
        if (s->failure.lists_at(at) && !literal_text(parser).empty())
            s->failure.expect(to_text({quote(literal_text(parser))}));
        return false;
    }

private:
    template <any_session Session>
    bool run(input_iterator& first, Session s) const {
        input_iterator const last(s->input.end(), s->input);
        auto const context = x3::make_context<session_tag>(s);
        try {
            if constexpr (Session::skips) {
                skipper<Session> const space{{}, s};
                return parser.parse(first, last, x3::make_context<x3::skipper_tag>(space, context), x3::unused,
                                    x3::unused);
            } else {
                return parser.parse(first, last, context, x3::unused, x3::unused);
            }
        } catch (x3::expectation_failure<input_iterator> const& missing) {
            s->failure.stuck(std::to_address(missing.where()), {});
            return s->failure.give_up();
        }
    }
};

} // namespace ridley::detail

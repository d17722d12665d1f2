#pragma once

// Rewrites an X3 expression when it is put into a dialect's table. Each X3 operator becomes the matching parser of
// operators.hpp, and any other X3 parser is wrapped in `stock`.

#include <ridley/grammar/parser/stock.hpp>

#include <boost/spirit/home/x3/directive/no_case.hpp>
#include <boost/spirit/home/x3/string/literal_string.hpp>

namespace ridley::detail {

/// A type that X3 can convert to a parser. That includes a character and a string literal.
template <class T>
concept x3_expression = requires {
    typename x3::extension::as_parser<T>::value_type;
};

struct prepare {
    template <x3_expression Expression>
    static constexpr auto of(Expression const& expression) {
        return from(x3::as_parser(expression));
    }

private:
    template <class Parser>
    static constexpr auto from(Parser const& parser) {
        if constexpr (deferred_node<Parser>)
            return Parser::resolve();
        else if constexpr (any_node<Parser>)
            return parser;
        else
            return stock<decltype(guard::of(parser))>(guard::of(parser));
    }

    template <class Left, class Right>
    static constexpr auto from(x3::sequence<Left, Right> const& parser) {
        return append<sequence>(from(parser.left), from(parser.right));
    }

    template <class Left, class Right>
    static constexpr auto from(x3::alternative<Left, Right> const& parser) {
        return append<choice>(from(parser.left), from(parser.right));
    }

    template <class Subject>
    static constexpr auto from(x3::optional<Subject> const& parser) {
        return repeated<false>(from(parser.subject));
    }

    template <class Subject>
    static constexpr auto from(x3::kleene<Subject> const& parser) {
        return repeated<true>(from(parser.subject));
    }

    template <class Subject>
    static constexpr auto from(x3::plus<Subject> const& parser) {
        return from(parser.subject >> *parser.subject);
    }

    template <class Item, class Separator>
    static constexpr auto from(x3::list<Item, Separator> const& parser) {
        return separated<decltype(from(parser.left)), decltype(from(parser.right))>(from(parser.left),
                                                                                    from(parser.right));
    }

    template <class Left, class Right>
    static constexpr auto from(x3::difference<Left, Right> const& parser) {
        return from(!parser.right >> parser.left);
    }

    template <class Subject>
    static constexpr auto from(x3::and_predicate<Subject> const& parser) {
        return predicate_node<decltype(from(parser.subject)), true>(from(parser.subject));
    }

    template <class Subject>
    static constexpr auto from(x3::not_predicate<Subject> const& parser) {
        return predicate_node<decltype(from(parser.subject)), false>(from(parser.subject));
    }

    template <class Subject>
    static constexpr auto from(x3::expect_directive<Subject> const& parser) {
        return required<decltype(from(parser.subject))>(from(parser.subject));
    }

    template <class Subject>
    static constexpr auto from(x3::no_case_directive<Subject> const& parser) {
        return ignoring_case(from(parser.subject));
    }

    template <class Subject, builder_action Action>
    static constexpr auto from(x3::action<Subject, Action> const& parser) {
        return with_action<decltype(from(parser.subject)), Action>(from(parser.subject), parser.f);
    }

    template <bool Many, class Subject>
    static constexpr auto repeated(Subject const& subject) {
        return repetition<Subject, Many>(subject);
    }

    template <template <class...> class List, class Left, class Right>
    static constexpr auto append(Left const& left, Right const& right) {
        return List<Left, Right>(left, right);
    }

    template <template <class...> class List, class... Parts, class Right>
    static constexpr auto append(List<Parts...> const& left, Right const& right) {
        return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
            return List<Parts..., Right>(left.template part<Index>()..., right);
        }
        (std::index_sequence_for<Parts...>{});
    }
};

} // namespace ridley::detail

#pragma once

// Runs the table of a built-in dialect on X3's own operators, which Ridley normally replaces by its own parsers.
//
//     ridley::parse<test::on_x3<ridley::turtle>>(text, sink);
//
// Each production is converted back to x3::sequence, x3::alternative, x3::optional, x3::kleene, x3::list and X3's
// predicates. The terminals and the effects of the productions stay the same. X3 knows nothing of quads or of error
// messages, so wrappers undo the quads when it backtracks, and record what was expected where it fails.

#include <ridley/grammar/toolkit/toolkit.hpp>

namespace test {
namespace x3_build {

namespace x3 = boost::spirit::x3;
namespace detail = ridley::detail;

template <class Parser>
inline constexpr bool is_bracket = false;
template <class Tag>
inline constexpr bool is_bracket<ridley::grammar::rule<Tag>> = detail::is_bracket<Tag>;

/// Lets X3 call a terminal, a graph or the name of a production. Each token skips the white space after it, so X3
/// needs no skipper.
template <detail::any_node Subject>
struct leaf : detail::x3_wrapper<Subject, leaf<Subject>> {
    using detail::x3_wrapper<Subject, leaf>::x3_wrapper;

    template <class Context, class... Ignored>
    bool parse(char const*& first, char const* /*last*/, Context const& context, Ignored&&... /*rest*/) const {
        auto const s = x3::get<detail::session_tag>(context);
        // A bracket counts a level of nesting and numbers its blank node before its body runs. Trying it where no
        // bracket opens would reach the depth limit one level early, and would leave gaps in the numbers.
        if constexpr (is_bracket<Subject>)
            if (!detail::viable<typename decltype(s)::dialect, Subject>(s->input.peek(first)))
                return false;
        return this->subject.match(first, s);
    }
};

/// Records what its subject expects, for the error message. If `IsRequired` is true, a failure of the subject also
/// counts as a place that the statement has reached.
template <detail::x3_parser Subject, detail::expectation const& Wanted, bool IsRequired>
struct recorder : detail::x3_wrapper<Subject, recorder<Subject, Wanted, IsRequired>> {
    using detail::x3_wrapper<Subject, recorder>::x3_wrapper;

    template <class Context, class... Ignored>
    bool parse(char const*& first, char const* last, Context const& context, Ignored&&... /*rest*/) const {
        detail::failure_tracker& failure = x3::get<detail::session_tag>(context)->failure;
        if (!IsRequired && failure.lists_at(first))
            failure.expect(first, Wanted);
        // A repetition stops at the size limit, so that the statement cannot go on growing.
        if ((IsRequired || !failure.has_exceeded_limit()) &&
            this->subject.parse(first, last, context, x3::unused, x3::unused))
            return true;
        if (IsRequired)
            failure.record_failure(first, Wanted);
        return false;
    }
};

template <class Base, detail::any_node Body>
struct x3_body;

/// Converts the parsers in the table of `Base` back to the X3 expressions that they were made from.
template <class Base>
struct to_x3 {
    template <detail::any_node Node>
    static constexpr auto of(Node const& parser) {
        return leaf<Node>(parser);
    }

    template <class First, class... Rest>
    static constexpr auto of(detail::sequence<First, Rest...> const& /*parser*/) {
        return undoing<false>((of(First{}) >> ... >> recorded<true, Rest>()));
    }

    template <class... Options>
    static constexpr auto of(detail::choice<Options...> const& /*parser*/) {
        return (... | of(Options{}));
    }

    template <class Subject, bool Many>
    static constexpr auto of(detail::repetition<Subject, Many> const& /*parser*/) {
        if constexpr (Many)
            return *recorded<false, Subject>();
        else
            return -recorded<false, Subject>();
    }

    template <class Item, class Separator>
    static constexpr auto of(detail::separated<Item, Separator> const& /*parser*/) {
        static_assert(Separator::pure, "x3::list cannot undo a separator that has no item after it");
        return recorded<true, Item>() % recorded<false, Separator>();
    }

    template <class Subject, bool Wanted>
    static constexpr auto of(detail::predicate_node<Subject, Wanted> const& /*parser*/) {
        if constexpr (Wanted)
            return &undoing<true>(of(Subject{}));
        else
            return !undoing<true>(of(Subject{}));
    }

    template <class Open, class Body, class Close>
    static constexpr auto of(detail::block_node<true, Open, Body, Close> const& /*parser*/) {
        auto const graph =
            ridley::grammar::graph_steps(x3_body<Base, Open>{}, x3_body<Base, Body>{}, x3_body<Base, Close>{});
        return leaf<std::remove_const_t<decltype(graph)>>(graph);
    }

private:
    template <class Node>
    static constexpr detail::expectation expected = detail::lookahead_of<Base, Node>.expected;

    template <bool IsRequired, class Node>
    static constexpr auto recorded() {
        return recorder<decltype(of(Node{})), expected<Node>, IsRequired>(of(Node{}));
    }

    template <bool IsLookahead, class Parser>
    static constexpr auto undoing(Parser const& parser) {
        return detail::undo_guard<Parser, IsLookahead>(parser);
    }
};

/// Takes the place of `Body` in the table, and runs the X3 expression for it. It is one of Ridley's parsers, so the
/// table does not rewrite it.
template <class Base, detail::any_node Body>
struct x3_body : detail::node<x3_body<Base, Body>> {
    static constexpr auto expression = to_x3<Base>::of(Body{});
    using subject_type = std::remove_const_t<decltype(expression)>;

    template <class Dialect>
    static constexpr detail::lookahead starts() noexcept {
        return detail::lookahead_of<Base, Body>;
    }

    template <class Dialect>
    static constexpr detail::bit_set uses() noexcept {
        return detail::uses_within<Dialect, subject_type>();
    }

    template <detail::any_session Session>
    static bool match(char const*& at, Session s) {
        return expression.parse(at, s->input.end(), x3::make_context<detail::session_tag>(s), x3::unused,
                                x3::unused);
    }
};

/// One of Ridley's parsers that is made of other parsers.
template <class Parser>
concept has_parts = requires(Parser const& parser) {
    parser.part();
};

/// The function for `wrap`. A body that is a single terminal or name has no operator, and stays as it is.
template <class Base>
struct convert {
    template <detail::any_node Body>
    constexpr auto operator()(Body const& /*old*/) const {
        return std::conditional_t<has_parts<Body>, x3_body<Base, Body>, Body>{};
    }
};

template <class Base, class... Tags>
constexpr auto convert_all(boost::hana::basic_tuple<detail::reference<Tags>...> const& /*names*/) {
    using namespace ridley::grammar;
    return derive<Base>(wrap(rule<Tags>{}, convert<Base>{})...);
}

} // namespace x3_build

template <ridley::dialect Base>
struct on_x3 {
    static constexpr auto rules = x3_build::convert_all<Base>(ridley::detail::names_of<Base>{});
};

} // namespace test

/// A user's dialect gets extra checks for missing terms. They are left out, so that only the operators differ.
template <class Base>
inline constexpr bool ridley::detail::is_built_in<test::on_x3<Base>> = true;

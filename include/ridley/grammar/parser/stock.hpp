#pragma once

// Runs a stock X3 parser, which is any X3 parser that Ridley does not rewrite, inside a dialect. The parser behaves
// as it would under `phrase_parse`, with the dialect's white space and comments as the skipper.

#include <ridley/grammar/parser/guard.hpp>

namespace ridley::detail {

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
        more_follows_scope<may_change_state<Parser>> const more(s);
        undo_point const before = s->save();
        input_iterator first(at, s->input);
        if (run_guarded<input_iterator>(*s, [&] { return run(first, s); })) {
            at = skip(std::to_address(first), s);
            return true;
        }
        s->restore(before);
        return false;
    }

private:
    template <any_session Session>
    bool run(input_iterator& first, Session s) const {
        input_iterator const last(s->input.end(), s->input);
        auto const context = x3::make_context<session_tag>(s);
        if constexpr (Session::skips) {
            skipper<Session> const space{{}, s};
            return parser.parse(first, last, x3::make_context<x3::skipper_tag>(space, context), x3::unused,
                                x3::unused);
        } else {
            return parser.parse(first, last, context, x3::unused, x3::unused);
        }
    }
};

} // namespace ridley::detail

#pragma once

// Reads one term by itself.

#include <ridley/grammar/toolkit/toolkit.hpp>

#include <boost/spirit/home/x3/core/parse.hpp>

namespace ridley {

/// A result, and if there was no error the term that was read.
struct term_result : result {
    ridley::term term{};
};

namespace detail {

/// All of the text as one object, with nothing else stated.
struct whole_term_node : node<whole_term_node> {
    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        return {.unknown = true};
    }

    template <any_session Session>
    static bool match(char const*& at, Session s) {
        using object = reference<tag::object, false>;
        char const* const start = at = skip(at, s);
        if (!object::match(at, s) || !user_accepts(s, start, at))
            return s->failure.record_failure(start, expectation_of<typename Session::dialect, object>), false;
        if (at != s->input.end())
            return s->failure.abort({diagnostic_code::unexpected_token, {at, 1}, {"more text follows the term"}});
        for (output_entry const& item : s->output.of_statement())
            if (item.is_quad())
                return s->failure.abort({diagnostic_code::unexpected_token,
                                         s->token(start, at),
                                         {"this states triples, and is more than a term"}});
        return true;
    }
};

} // namespace detail

/// Reads a text that is one term, in any form that the dialect has for an object.
///
///     if (auto const read = ridley::parse_term<ridley::turtle>("ex:puffin", {.prefixes = known}))
///         use(read.term);
///
/// The policy is a strictness. A form that states triples, such as `( 1 2 )`, is an error.
template <dialect Dialect, strictness_policy Strictness = strict>
term_result parse_term(std::string_view text, options const& settings = {}) {
    auto home = embed<Dialect, Strictness>(text, counter{}, settings);
    term read;
    bool const matched = detail::x3::parse(text.data(), detail::end_of(text),
                                           home[grammar::as_term(detail::whole_term_node{})], read);
    return {home.finish(matched), matched ? std::move(read) : term()};
}

} // namespace ridley

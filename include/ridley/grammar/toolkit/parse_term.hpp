#pragma once

// Parses a text that consists of a single term.

#include <ridley/grammar/toolkit/toolkit.hpp>

#include <boost/spirit/home/x3/core/parse.hpp>

namespace ridley {

/// The result of `parse_term`. If there was no error, `term` is the term that was read.
struct term_result : result {
    ridley::term term{};
};

namespace detail {

/// Matches the whole input as one object. It fails if more text follows, or if the object adds triples as a
/// collection does.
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

/// Parses a text that is a single term, written in any form that the dialect allows for an object.
///
///     if (auto const read = ridley::parse_term<ridley::turtle>("ex:puffin", {.prefixes = known}))
///         use(read.term);
///
/// The only policy that it takes is a strictness. A form that adds triples, such as `( 1 2 )`, is an error.
template <dialect Dialect, strictness_policy Strictness = strict>
term_result parse_term(std::string_view text, options const& settings = {}) {
    auto rdf = embed<Dialect, Strictness>(text, counter{}, settings);
    term read;
    bool const matched = detail::x3::parse(text.data(), detail::end_of(text),
                                           rdf[grammar::as_term(detail::whole_term_node{})], read);
    return {rdf.finish(matched), matched ? std::move(read) : term()};
}

} // namespace ridley

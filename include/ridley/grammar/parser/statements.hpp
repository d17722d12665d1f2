#pragma once

// Matches one statement.

#include <ridley/core/policy/built_in.hpp>
#include <ridley/grammar/parser/prepare.hpp>
#include <ridley/grammar/parser/skip.hpp>

namespace ridley::detail {

/// A comment that is not empty, without the white space after it.
template <any_session Session>
RIDLEY_INLINE bool match_comment(char const*& at, Session s) {
    using dialect = typename Session::dialect;
    char const* const start = at;
    if (!viable<dialect, comment_of<dialect>>(s->input.peek(at))) [[likely]]
        return false;
    return production<dialect, tag::comment>().match(at, typename Session::lexical{s.current}) && at != start;
}

/// Returns the end of one statement, or null. A comment between statements counts as one, so that any number of
/// them streams.
template <any_node Statement, any_session Session>
RIDLEY_INLINE char const* match_statement(Statement const& statement, char const* at, Session s) {
    using dialect = typename Session::dialect;
    // A line ends at the CR of a CRLF. To a dialect with actions, the LF must not look like an empty line.
    if constexpr (has_production<dialect, tag::end_of_line> && !is_built_in<dialect>) {
        if (at != s->input.end() && *at == '\n' && s->input.follows_return(at)) {
            s->statement.begin_at(at);
            return at + 1;
        }
    }
    if (at != s->input.end() && viable<dialect, space_of<dialect>>(byte(*at)))
        at = skip_space(at, s);
    s->statement.begin_at(at);
    if (match_comment(at, s)) [[unlikely]] {
        s->note_comment(between(s->statement.begin(), at));
        return at;
    }
    if (statement.match(at, s) && at != s->statement.begin()) [[likely]]
        return at;
    s->failure.record_failure(s->statement.begin(), expectation_of<dialect, Statement>);
    return nullptr;
}

} // namespace ridley::detail

#pragma once

// Matches one statement.

#include <ridley/core/policy/built_in.hpp>
#include <ridley/grammar/parser/prepare.hpp>
#include <ridley/grammar/parser/skip.hpp>

namespace ridley::detail {

/// Matches a comment that is not empty. It does not skip the white space after the comment.
template <any_session Session>
RIDLEY_INLINE bool match_comment(char const*& at, Session s) {
    using dialect = typename Session::dialect;
    char const* const start = at;
    if (!viable<dialect, comment_of<dialect>>(s->input.peek(at))) [[likely]]
        return false;
    return production<dialect, tag::comment>().match(at, typename Session::lexical{s.current}) && at != start;
}

/// Returns the end of one statement, or null if there is none. A comment between statements counts as a statement,
/// so that a long run of comments does not have to be held in memory.
template <any_node Statement, any_session Session>
RIDLEY_INLINE char const* match_statement(Statement const& statement, char const* at, Session s) {
    using dialect = typename Session::dialect;
    // A line ends at the CR of a CRLF pair. The LF is skipped here, since a user's dialect could otherwise run its
    // actions for an empty line.
    if constexpr (has_production<dialect, tag::end_of_line> && !is_built_in<dialect>) {
        if (at != s->input.end() && *at == '\n' && s->input.follows_cr(at)) {
            s->statement.begin_at(at);
            return at + 1;
        }
    }
    if (at != s->input.end() && may_start_gap<dialect>(*at))
        at = skip_space(at, s);
    s->statement.begin_at(at);
    if (match_comment(at, s)) [[unlikely]] {
        s->note_comment(between(s->statement.begin(), at));
        return at;
    }
    if (statement.match(at, s) && at != s->statement.begin()) [[likely]]
        return at;
    s.record_failure(s->statement.begin(), expectation_of<dialect, Statement>);
    return nullptr;
}

} // namespace ridley::detail

#pragma once

// Skips the white space and comments after a token. This file calls such text a gap.

#include <ridley/grammar/parser/effects.hpp>

namespace ridley::detail {

template <class Dialect>
using space_of = production_t<Dialect, tag::white_space>;
template <class Dialect>
using comment_of = production_t<Dialect, tag::comment>;

template <class Dialect>
RIDLEY_INLINE bool may_start_gap(char c) noexcept {
    return viable<Dialect, choice<space_of<Dialect>, comment_of<Dialect>>, true>(byte(c));
}

/// Matches white space or a comment. Reaching the end of the available input here does not count as the statement
/// hitting the end, since the statement may already be complete. If the statement needs another token, that token
/// will hit the end. `cut_off` is set if this parser has hit it.
template <any_node Node, any_session Session>
RIDLEY_INLINE bool match_in_gap(Node const& parser, char const*& at, Session s, bool& cut_off) {
    if (at == s->input.end() || !viable<typename Session::dialect, Node>(byte(*at)))
        return false;
    bool const had_hit_end = s->input.exchange_hit_end(false);
    char const* const start = at;
    bool const matched = parser.match(at, typename Session::lexical{s.current}) && at != start;
    cut_off = s->input.exchange_hit_end(had_hit_end);
    return matched;
}

/// Whether the dialect uses the standard white space characters, whose runs can be looked up in the stop index.
template <class Dialect>
concept has_indexed_space = std::same_as<typename space_of<Dialect>::stop, not_space>;

template <any_session Session>
RIDLEY_NOINLINE char const* skip_space(char const* at, Session s) {
    using dialect = typename Session::dialect;
    if constexpr (has_indexed_space<dialect>)
        if (char const* const stop = s->input.index().find(stop_index::space, at))
            return stop;
    if constexpr (requires { typename space_of<dialect>::stop; }) {
        return find<typename space_of<dialect>::stop>(at, s->input.end());
    } else {
        bool cut_off = false;
        while (match_in_gap(production<dialect, tag::white_space>(), at, s, cut_off)) {
        }
        return at;
    }
}

template <any_session Session>
RIDLEY_NOINLINE char const* skip_comments(char const* start, Session s) {
    char const* at = skip_space(start, s);
    bool has_comment = false;
    for (bool matched = true; matched;) {
        bool cut_off = false;
        char const* const comment = at;
        matched = match_in_gap(production<typename Session::dialect, tag::comment>(), at, s, cut_off);
        if (!matched && !cut_off)
            break;
        if (matched)
            s->note_comment(between(comment, at));
        else if (!s->input.is_end_of_input())
            at = s->input.end(); // More input may turn this text into a comment.
        at = skip_space(at, s);
        has_comment = true;
    }
    if (has_comment)
        s->statement.note_commented_gap(between(start, at), at == s->input.end());
    return at;
}

/// Returns the end of a gap that is one white space character and up to eight spaces, or null for any other gap.
/// Lines tend to repeat the same indentation, so the processor predicts these branches well. That is faster than
/// waiting for a look-up in the stop index.
template <class Dialect, std::size_t... Spaces>
RIDLEY_INLINE char const* skip_indentation(char const* start, std::index_sequence<Spaces...> /*each*/) noexcept {
    char const* at = start;
    bool const ended = is_space(*start) && ((*(at = start + 1 + Spaces) != ' ') || ...);
    return ended && !may_start_gap<Dialect>(*at) ? at : nullptr;
}

template <any_session Session>
RIDLEY_NOINLINE char const* skip_gap(char const* start, Session s) {
    using dialect = typename Session::dialect;
    if constexpr (has_indexed_space<dialect>) {
        if (s->input.index().covers(start))
            if (char const* const at = skip_indentation<dialect>(start, std::make_index_sequence<9>{}))
                return at;
        char const* const at = s->input.index().find_in_one_word(stop_index::space, start);
        if (at != nullptr && !viable<dialect, comment_of<dialect>>(byte(*at))) [[likely]]
            return at;
    } else if constexpr (requires { typename space_of<dialect>::stop; }) {
        if (s->input.end() - start >= 2 && !space_of<dialect>::stop::contains(*start) &&
            !may_start_gap<dialect>(start[1]))
            return start + 1;
    }
    return skip_comments(start, s);
}

template <any_session Session>
RIDLEY_INLINE char const* skip_out_of_line(char const* at, [[maybe_unused]] Session s) {
    if constexpr (Session::skips)
        return skip_gap(at, s);
    else
        return at;
}

/// Works like `skip`, but the caller guarantees that two bytes can be read at `at`. The usual cases, one space or
/// no gap, are handled inline.
template <any_session Session>
RIDLEY_INLINE char const* skip_within(char const* at, Session s) {
    using dialect = typename Session::dialect;
    if constexpr (Session::skips && requires { typename space_of<dialect>::stop; }) {
        if (*at == ' ' && !may_start_gap<dialect>(at[1]))
            return at + 1;
        if (!may_start_gap<dialect>(*at))
            return at;
    }
    return skip_out_of_line(at, s);
}

template <any_session Session>
RIDLEY_INLINE char const* skip(char const* at, Session s) {
    return s->input.end() - at >= 2 ? skip_within(at, s) : skip_out_of_line(at, s);
}

} // namespace ridley::detail

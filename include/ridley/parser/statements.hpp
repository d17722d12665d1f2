#pragma once

// Matches one statement, and makes statements of the inside of a graph.

#include <ridley/parser/prepare.hpp>
#include <ridley/parser/skip.hpp>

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
    if (at != s->input.end() && viable<dialect, space_of<dialect>>(byte(*at)))
        at = skip_space(at, s);
    s->statement.begin_at(at);
    if (match_comment(at, s)) [[unlikely]] {
        s->note_comment(between(s->statement.begin(), at));
        return at;
    }
    if (statement.match(at, s) && at != s->statement.begin()) [[likely]]
        return at;
    s->failure.stuck(s->statement.begin(), expectation_of<dialect, Statement>);
    return nullptr;
}

/// Open Body* Close, where each of them is a statement of its own. The term before it labels the graph.
template <any_node Open, any_node Body, any_node Close>
struct graph_node : composite<graph_node<Open, Body, Close>, Open, Body, Close> {
    using composite<graph_node, Open, Body, Close>::composite;

    template <class Dialect>
    static constexpr lookahead starts() noexcept {
        return lookahead_of<Dialect, Open>;
    }

    template <any_session Session>
    RIDLEY_NOINLINE bool match(char const*& at, Session s) const {
        char const* const start = at;
        term_view const* const label = s->statement.now.term;
        if (!this->part().match(at, s))
            return false;
        event& opening = s->journal.add(event::kind::graph_begin);
        opening.source = {start, 1};
        opening.term = label;
        opening.inside = {&statement_inside<Session>, this};
        return true;
    }

private:
    struct inside : node<inside> {
        graph_node const* graph;

        template <class Dialect>
        static constexpr lookahead starts() noexcept {
            return lookahead_of<Dialect, choice<Body, Close>>;
        }

        template <any_session Session>
        RIDLEY_INLINE bool match(char const*& at, Session s) const {
            if (!viable<typename Session::dialect, Close>(s->input.peek(at)) ||
                !graph->template part<2>().match(at, s))
                return graph->template part<1>().match(at, s);
            s->journal.add(event::kind::graph_end);
            return true;
        }
    };

    template <any_session Session>
    static char const* statement_inside(state& s, char const* at, void const* self) {
        return match_statement(inside{{}, static_cast<graph_node const*>(self)}, at, Session{&s});
    }
};

} // namespace ridley::detail

#pragma once

#include <ridley/grammar/prepare.hpp>
#include <ridley/grammar/skip.hpp>

namespace ridley::detail {

/// One step of a document: a comment on its own, or a statement. Returns its end, or null.
template <any_node Statement, any_session Session>
RIDLEY_INLINE char const* match_step(Statement const& statement, char const* at, Session s) {
    using dialect = typename Session::dialect;
    if (at != s->end && viable<dialect, space_of<dialect>>(byte(*at)))
        at = skip_space(at, s);
    s->begin = at;
    if (viable<dialect, comment_of<dialect>>(s->peek(at))) [[unlikely]] {
        if (production<dialect, tag::comment>().match(at, typename Session::lexical{s.current}) && at != s->begin) {
            note_comment(*s, between(s->begin, at));
            return at;
        }
    }
    if (statement.match(at, s) && at != s->begin) [[likely]]
        return at;
    s->stuck(s->begin, expectation_of<dialect, Statement>);
    return nullptr;
}

/// Open Body* Close, where each of them is a step of its own. The term before it labels the graph.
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
        term_view const* const label = s->now.term;
        if (!this->part().match(at, s))
            return false;
        event& opening = s->add(event::kind::graph_begin);
        opening.source = {start, 1};
        opening.term = label;
        opening.inside = {&step_inside<Session>, this};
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
            if (!viable<typename Session::dialect, Close>(s->peek(at)) || !graph->template part<2>().match(at, s))
                return graph->template part<1>().match(at, s);
            s->add(event::kind::graph_end);
            return true;
        }
    };

    template <any_session Session>
    static char const* step_inside(state& s, char const* at, void const* self) {
        return match_step(inside{{}, static_cast<graph_node const*>(self)}, at, Session{&s});
    }
};

} // namespace ridley::detail

namespace ridley::grammar {

/// Reads as `open >> *body >> close`, in the graph that the term before it names. The statement ends after `open`;
/// each `body` and the `close` are then statements of their own, so that a graph of any size streams.
template <detail::x3_expression Open, detail::x3_expression Body, detail::x3_expression Close>
constexpr auto graph_steps(Open const& open, Body const& body, Close const& close) {
    using detail::prepare;
    return detail::graph_node<decltype(prepare::of(open)), decltype(prepare::of(body)),
                              decltype(prepare::of(close))>(prepare::of(open), prepare::of(body),
                                                            prepare::of(close));
}

} // namespace ridley::grammar

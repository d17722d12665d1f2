#pragma once

// The parsers that contain whole statements: a block, a graph, and a graph that is used as a term. Where possible,
// the statements of a block or graph are delivered one by one.

#include <ridley/core/state/action_values.hpp>
#include <ridley/grammar/parser/statements.hpp>

namespace ridley::detail {

template <class Dialect>
void apply_at_once(state& s, event::kind directive) {
    auto& values = action_values_for<Dialect>::of(s);
    term_view const& given = *s.statement.now.term;
    if (directive == event::kind::base) {
        values.on_leaving_scope(s.output, [&s, before = s.scope.base.text()] { s.scope.base.assign(before); });
        s.scope.base.assign(given.value());
    } else if (directive == event::kind::prefix) {
        std::string_view const name = s.statement.prefix_name();
        prefix_table& prefixes = s.scope.prefixes;
        if (prefix_table::binding const* const known = prefixes.find(name))
            values.on_leaving_scope(s.output, [&s, before = *known] {
                s.scope.declare(before.name(), term_view::iri(before.iri()), s.settings.checks);
            });
        else
            values.on_leaving_scope(s.output,
                                    [&prefixes, count = prefixes.bindings().size()] { prefixes.truncate(count); });
        s.scope.declare(name, given, s.settings.checks);
    }
}

/// While this object exists, new quads go to the graph `label`. Directives take effect as soon as they are read,
/// and not at the end of the statement.
class inner_graph {
public:
    inner_graph(state& s, term_view const& label) noexcept
        : s_(s), graph_(s.output.graph()), outer_context_(s.statement.context), begin_(s.statement.begin()) {
        s.output.set_graph(label);
        s.statement.context.on_directive = outer_context_.more_follows;
    }
    inner_graph(inner_graph const&) = delete;
    inner_graph& operator=(inner_graph const&) = delete;

    ~inner_graph() {
        s_.output.set_graph(graph_);
        s_.statement.context = outer_context_;
        s_.statement.begin_at(begin_);
    }

private:
    state& s_;
    term_view const& graph_;
    statement_context outer_context_;
    char const* begin_;
};

/// The parser for `block_steps` and `graph_steps`. It matches `Open Body* Close`. The label of a graph is the term
/// that was read before it.
///
/// If the block is the last part of its statement, that statement ends after `Open`. Each `Body` and the `Close`
/// are then parsed as statements of their own, so that the block streams. Otherwise `match_whole` reads all of the
/// block as a part of the statement.
template <bool IsGraph, any_node Open, any_node Body, any_node Close>
struct block_node : composite<block_node<IsGraph, Open, Body, Close>, Open, Body, Close> {
    using composite<block_node, Open, Body, Close>::composite;

    template <class Dialect>
    static constexpr bit_set uses() noexcept {
        bit_set all = composite<block_node, Open, Body, Close>::template uses<Dialect>();
        all.add(block_mark);
        return all;
    }

    template <any_session Session>
    RIDLEY_NOINLINE bool match(char const*& at, Session s) const {
        if (s->statement.context.more_follows != nullptr) [[unlikely]]
            return match_whole(at, s);
        char const* const start = at;
        term_view const* const label = label_in(*s);
        if (!match_end(this->part(), at, s))
            return false;
        if (s->scope.blocks.depth() > s->settings.max_depth)
            return too_deep<Session::explains>(*s, start);
        event& opening = s->output.add(IsGraph ? event::kind::graph_begin : event::kind::block_begin);
        opening.source = {start, 1};
        opening.term = label;
        opening.form = {{&statement_inside<Session>, this}, &words<typename Session::dialect>};
        return true;
    }

private:
    template <class Dialect>
    static constexpr block_description words{IsGraph, expectation_of<Dialect, Close>.names[0]};

    static term_view const* label_in(state const& s) noexcept {
        return IsGraph ? s.scope.blocks.or_default(s.statement.now.term) : &s.output.graph();
    }

    template <any_node End, any_session Session>
    RIDLEY_INLINE static bool match_end(End const& end, char const*& at, Session s) {
        more_follows_scope<may_open_block<typename Session::dialect, End>()> const more(s);
        return end.match(at, s);
    }

    struct inside : node<inside> {
        block_node const* block;

        template <class Dialect>
        static constexpr lookahead starts() noexcept {
            return lookahead_of<Dialect, choice<Body, Close>>;
        }

        template <any_session Session>
        RIDLEY_INLINE bool match(char const*& at, Session s) const {
            if (!viable<typename Session::dialect, Close>(s->input.peek(at)) ||
                !match_end(block->template part<2>(), at, s))
                return block->template part<1>().match(at, s);
            s->output.add(IsGraph ? event::kind::graph_end : event::kind::block_end);
            return true;
        }
    };

    template <any_session Session>
    RIDLEY_NOINLINE static char const* statement_inside(state& s, char const* at, void const* self) {
        return match_statement(inside{{}, static_cast<block_node const*>(self)}, at, Session{&s});
    }

    template <any_session Session>
    RIDLEY_COLD bool match_whole(char const*& at, Session s) const {
        undo_point const before = s->save();
        term_view const* const label = label_in(*s);
        char const* next = at;
        if (s->failure.has_exceeded_limit() || !this->part().match(next, s))
            return false;
        event& opening = s->output.add(IsGraph ? event::kind::graph_begin : event::kind::block_begin);
        opening.is_within_statement = true;
        opening.term = label;
        inner_graph const graph(*s, *label);
        while (next != nullptr && !is_closed(*s)) {
            s->statement.now = {}; // Each body starts with no terms, as any statement does.
            next = statement_inside<Session>(*s, next, this);
            next = s->failure.has_exceeded_limit() ? nullptr : next;
        }
        if (next == nullptr) {
            s->restore(before);
            s->failure.note_bracket(at);
            return false;
        }
        s->statement.now = before.now;
        at = skip(next, s);
        return true;
    }

    /// Whether the statement just read has closed this block. An inner block marks its own end event with
    /// `is_within_statement`, so an end event without that mark belongs to this block. This function then marks it.
    static bool is_closed(state& s) noexcept {
        output_entry const& last = s.output.all().back();
        return last.is(IsGraph ? event::kind::graph_end : event::kind::block_end) &&
               !std::exchange(last.event->is_within_statement, true);
    }
};

template <bool IsGraph, any_node Open, any_node Body, any_node Close>
constexpr block_node<IsGraph, Open, Body, Close> make_block(Open const& open, Body const& body,
                                                            Close const& close) {
    return block_node<IsGraph, Open, Body, Close>(open, body, close);
}

/// While this object exists, blank node labels, prefixes and the base are local to one graph. The destructor
/// restores the outer ones.
template <class Dialect>
class local_scope {
public:
    local_scope(state& s, term_view const& label)
        : s_(s), values_(action_values_for<Dialect>::of(s)), output_size_(s.output.size()),
          label_prefix_(std::exchange(s.scope.label_prefix, std::string(label.value()) + '-')) {
        s.statement.context.has_local_scope = true;
    }
    local_scope(local_scope const&) = delete;
    local_scope& operator=(local_scope const&) = delete;

    ~local_scope() {
        values_.leave_scope(output_size_);
        s_.scope.label_prefix = std::move(label_prefix_);
    }

private:
    state& s_;
    action_values_for<Dialect>& values_;
    std::size_t output_size_;
    std::string label_prefix_;
};

/// The parser for `graph_as_term(a)`. The quads of `a` go to a new graph, and the blank node that names the graph
/// becomes the current term.
template <any_node Subject>
struct graph_term_node : composite<graph_term_node<Subject>, Subject> {
    using composite<graph_term_node, Subject>::composite;

    template <any_session Session>
    RIDLEY_NOINLINE bool match(char const*& at, Session s) const {
        registers const outer = s->statement.now;
        char const* const start = at;
        term_view const* const label = fresh_blank(*s, blank_origin::label);
        more_follows_scope<true> const more(s);
        inner_graph const graph(*s, *label);
        local_scope<typename Session::dialect> const scope(*s, *label);
        s->statement.now = {};
        bool const matched = this->part().match(at, s);
        s->statement.now = {matched ? label : outer.term, outer.subject, outer.predicate, outer.object};
        if (!matched)
            s->failure.note_bracket(start);
        return matched;
    }
};

} // namespace ridley::detail

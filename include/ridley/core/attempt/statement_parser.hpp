#pragma once

// Runs the grammar on the statement at the cursor, as often as is needed, and commits the statement if it matches.
// This file has the slow path; fast_path_parser.hpp has the fast path. The engine decides what to do about a
// statement that does not match.

#include <ridley/core/attempt/attempt_result.hpp>
#include <ridley/core/attempt/fast_path_parser.hpp>

namespace ridley::detail {

/// Sets aside the bounds of the input window and all that the last attempt has recorded, and restores them in its
/// destructor. In the meantime the state has a newly constructed `pending_statement` and `failure_tracker`.
class saved_attempt {
public:
    RIDLEY_COLD explicit saved_attempt(state& s) noexcept : s_(s), input_(s.input) { swap_records(); }
    saved_attempt(saved_attempt const&) = delete;
    saved_attempt& operator=(saved_attempt const&) = delete;

    RIDLEY_COLD ~saved_attempt() {
        static_cast<window_bounds&>(s_.input) = input_;
        swap_records();
    }

private:
    RIDLEY_COLD void swap_records() noexcept {
        std::swap(statement_, s_.statement);
        std::swap(failure_, s_.failure);
    }

    state& s_;
    window_bounds input_;
    pending_statement statement_;
    failure_tracker failure_;
};

class statement_parser : public fast_path_parser {
public:
    /// Says where `parse_other_text` reads its statement: inside the innermost open block, or outside all blocks.
    enum class level : std::uint8_t { innermost, top };

    /// This is the type of `attempt_with_repairs`. The function is reached only through such a pointer, so that a
    /// strictness without repairs does not compile it.
    using repairing_attempt = char const* (statement_parser::*)();

    statement_parser(parse_settings const& settings, std::size_t max_bytes,
                     repairing_attempt repair = nullptr) noexcept
        : fast_path_parser(settings, max_bytes), repair_(repair) {}

    /// Puts the triples that are outside any named graph into the graph with this name.
    RIDLEY_COLD void set_default_graph(std::string_view iri) {
        default_graph_iri_.regrow(iri.size(), iri.data(), iri.size());
        default_graph_ = term_view::iri(std::string_view(default_graph_iri_.data(), iri.size()));
        scope().blocks.set_default_graph(default_graph_);
        reset_output();
    }

    input_window& input() noexcept { return mutable_state().input; }
    detail::scope& scope() noexcept { return mutable_state().scope; }

    /// Tells whether any attempt has run into the size limit since the last `enter_scope`.
    bool has_met_limit() const noexcept { return has_met_limit_; }

    /// Replaces the scope, and empties the pending output.
    void enter_scope(detail::scope&& other) {
        state& s = mutable_state();
        s.scope = std::move(other);
        s.scope.blocks.set_default_graph(default_graph_);
        has_met_limit_ = false;
        reset_output();
        // The scope's copy of the graph label is overwritten when the next graph opens. Quads of the current graph
        // may still be pending then, so they refer to a separate copy.
        first_graph_.assign(s.scope.blocks.graph());
        s.output.set_graph(first_graph_.view());
        select_rule_for_block();
    }

    /// Recomputes how far from the cursor the grammar may read, and turns repairs off. The caller must call this
    /// function after each change to the input window, before the next attempt.
    RIDLEY_NOINLINE void update_end() noexcept {
        // With a smaller size limit, even a statement that fits the output's initial buffers could exceed the
        // limit. The fast path does not measure statements, so it is turned off.
        constexpr std::size_t min_limit_for_fast_path = 65536;
        state& s = mutable_state();
        s.input.update_end(s.output.limit());
        s.failure.watch_end(s.input.end());
        s.statement.set_repairing(false);
        fast_path_end_ = s.output.limit() >= min_limit_for_fast_path ? s.input.valid_end() : s.input.cursor();
    }

    /// Classifies the attempt that returned `stop`, and moves the cursor to the statement's first token. The
    /// statement's output is discarded unless the statement has matched.
    RIDLEY_NOINLINE attempt_result classify(char const* stop) {
        state& s = mutable_state();
        // The fast path does not move the end of the window forward. So an attempt may have hit that end although
        // more input is available. In that case the end is moved, and the attempt is repeated.
        while (s.input.move_cursor(s.statement.begin()),
               s.input.has_hit_end() && !s.input.is_end_up_to_date(s.output.limit())) {
            update_end();
            stop = retry(rule_);
        }
        attempt_result const attempted = classify_attempt(s, stop);
        has_met_limit_ = has_met_limit_ || attempted.is == attempt_result::kind::too_large;
        if (attempted.is != attempt_result::kind::matched)
            discard();
        if (attempted.is == attempt_result::kind::nothing_left || attempted.is == attempt_result::kind::too_large)
            s.statement.clear_trace();
        return attempted;
    }

    /// Classifies an attempt that ran on empty input, such as the dialect's action at the end of the document. An
    /// empty match counts as a match here.
    RIDLEY_COLD attempt_result classify_without_text(char const* stop) noexcept {
        state const& s = mutable_state();
        if (stop != nullptr && !s.failure.is_fatal())
            return {attempt_result::kind::matched, stop};
        discard();
        return {s.failure.has_exceeded_limit() ? attempt_result::kind::too_large : attempt_result::kind::failed,
                s.input.cursor()};
    }

    /// Parses the statement again with the repairs that the strictness allows, and returns the end of the match or
    /// null. While the statement still fails, each further attempt repairs one more name. The caller must classify
    /// the attempt afterwards.
    RIDLEY_COLD char const* attempt_with_repairs() {
        state& s = mutable_state();
        s.statement.set_repairing(true);
        name_repairs& names = s.statement.name_repairs();
        names.clear();
        char const* stop = retry(rule_);
        char const* const first_failure = s.failure.furthest();
        if (!has_failed(stop) || !names.choose())
            return stop;
        do
            stop = retry(rule_);
        while (has_failed(stop) && names.choose());
        if (!has_failed(stop) || s.failure.furthest() > first_failure)
            return stop;
        names.clear(); // Repairing names did not get the grammar any further, so the error is reported without it.
        return retry(rule_);
    }

    bool can_repair() const noexcept { return repair_ != nullptr; }
    char const* repair() { return (this->*repair_)(); }

    /// Parses a failed statement once more, to record everything that the grammar would have accepted at `place`.
    RIDLEY_COLD void list_expected_at(char const* place) {
        mutable_state().failure.list_expected_at(place);
        retry(rule_);
        discard();
    }

    /// Tries to parse one statement from the start of `text`, with repairs if it needs them. The statement is not
    /// committed. The input window and the records of the previous attempt are restored afterwards.
    RIDLEY_COLD attempt_result parse_other_text(std::string_view text, bool is_end_of_input, level where) {
        state& s = mutable_state();
        saved_attempt const saved(s);
        compiled_rule const rule = std::exchange(rule_, where == level::top ? s.settings.dialect.statement : rule_);
        s.input.redirect_to(text, is_end_of_input);
        s.statement.begin_at(text.data());
        update_end();
        attempt_result attempted = classify(retry(rule_));
        if ((attempted.is == attempt_result::kind::failed || attempted.is == attempt_result::kind::not_utf8) &&
            can_repair())
            attempted = classify(repair());
        if (attempted.is == attempt_result::kind::matched) {
            attempted.at = s.token_end(s.input.cursor() + 1, attempted.at);
            for (output_entry const& item : s.output.of_statement())
                if (item.is(event::kind::graph_begin) || item.is(event::kind::block_begin))
                    attempted.opens_block = attempted.opens_block || !item.event->is_within_statement;
            discard();
        }
        rule_ = rule;
        return attempted;
    }

    /// Looks at the cursor for a kind of comment or literal that the dialect has and Turtle does not, and returns
    /// its end. Returns the cursor if there is none, and null if more input is needed to decide.
    RIDLEY_COLD char const* end_of_custom_token() {
        state& s = mutable_state();
        update_end();
        char const* const end = retry(s.settings.dialect.custom_token);
        discard();
        s.statement.clear_trace();
        return needs_more_input(s) ? nullptr : end != nullptr ? end : s.input.cursor();
    }

    /// Commits a statement that has matched on the slow path: moves the cursor past the statement, and makes its
    /// changes to the scope permanent. The result is as for `commit_fast_match`. If the statement can have comments
    /// to deliver or repair, the caller must then call `add_comment_events`. It must call `end_statement` last.
    event const* commit(char const* stop) {
        state& s = mutable_state();
        event const* const block_change = apply_statement(stop);
        s.scope.series = s.statement.series(s.scope.series);
        if (dialect_state::contents* const own = s.scope.action_data.get())
            own->keep_edits();
        return block_change;
    }

    void end_statement() noexcept {
        if (current().input.cursor() > fast_path_end_ || current().statement.is_repairing())
            update_end();
    }

    /// Adds an event for each comment inside the statement that ends at `stop`, and repairs the encoding of those
    /// comments if repairs are on. A comment after the last token is left out: it is read again as its own
    /// statement.
    RIDLEY_COLD void add_comment_events(char const* stop) {
        state& s = mutable_state();
        std::size_t const limit = s.output.limit();
        s.output.set_limit(~std::size_t{0}); // The text of the comments has already counted towards the limit.
        for (std::string_view const comment : s.statement.comments()) {
            if (comment.data() >= stop)
                break;
            std::string_view const text =
                s.statement.is_repairing() ? s.settings.repairs->comment(s, comment) : comment;
            if (!s.settings.wants_comments)
                continue;
            event& added = s.output.add(event::kind::comment);
            added.text = text;
            added.source = comment;
        }
        s.output.set_limit(limit);
    }

    /// Adds the event that closes a graph, and returns it. Error recovery uses this when the graph's '}' is
    /// missing.
    event const& add_graph_end() { return mutable_state().output.add(event::kind::graph_end); }

private:
    /// Discards the last attempt, and runs a rule at the cursor.
    RIDLEY_COLD char const* retry(compiled_rule const& rule) {
        discard();
        return reset_and_run(rule);
    }

    /// Removes the output of the last attempt and undoes its edits. The output's memory is released too, unless it
    /// still holds the output of earlier statements.
    RIDLEY_COLD void discard() noexcept {
        state& s = mutable_state();
        has_met_limit_ = has_met_limit_ || s.failure.has_exceeded_limit();
        s.undo_to(s.output.statement_start());
        if (s.output.size() == 0)
            s.release_output();
    }

    /// Tells whether the last attempt has failed because of its text, and not for lack of input or of memory.
    bool has_failed(char const* stop) const noexcept {
        state const& s = current();
        return (stop == nullptr || s.failure.is_fatal()) && !s.failure.has_exceeded_limit() &&
               (!s.input.has_hit_end() || s.input.is_end_of_input());
    }

    repairing_attempt repair_;
    bool has_met_limit_ = false;
    byte_block default_graph_iri_;
    term_view default_graph_; // This is the term for `options::default_graph`.
    term_slot first_graph_;   // Holds the label of the graph that was open at the last `enter_scope`.
};

} // namespace ridley::detail

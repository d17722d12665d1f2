#pragma once

// Owns the parser's state, and parses and commits the statements that need no special handling.

#include <ridley/core/attempt/checkpoint.hpp>
#include <ridley/core/state/state.hpp>

namespace ridley::detail {

/// The fast path of `statement_parser`, which derives from this class and adds the slow path.
///
/// Most statements change so little of the state that a few stores prepare it for the next statement. After any
/// other change, the state needs a full reset. The state is private so that this reset cannot be forgotten: code
/// outside this class gets write access only from `mutable_state`, which requests the reset.
class fast_path_parser {
public:
    state const& current() const noexcept { return s_; }
    detail::progress& progress() noexcept { return progress_; }

    /// Makes the next attempts run this rule, in place of the dialect's rule for a statement.
    void set_rule(compiled_rule const& rule) noexcept { rule_ = rule; }

    /// Empties the pending output. The caller calls this function after it has delivered that output.
    RIDLEY_INLINE void forget_output() noexcept {
        if (needs_reset_) [[unlikely]]
            reset_output();
        else
            s_.output.rewind(s_.scope.blocks.graph());
    }

    /// Makes the first attempt at the statement at the cursor, and returns the end of the match or null. The caller
    /// must then either commit the statement with one of the functions below, or let `statement_parser` classify
    /// the attempt.
    RIDLEY_INLINE char const* attempt() {
        s_.output.begin_statement();
        if (needs_reset_) [[unlikely]] {
            reset_attempt();
            needs_reset_ = false;
        }
        return run(rule_);
    }

    /// Tells whether the attempt that returned `stop` has matched, and needs none of the checks of the slow path.
    RIDLEY_INLINE bool is_fast_match(char const* stop) const noexcept {
        return stop != nullptr && stop <= fast_path_end_ && !s_.input.has_hit_end() && !s_.failure.is_fatal() &&
               !s_.output.needs_slow_path() && !s_.statement.needs_slow_path();
    }

    /// Commits the statement and returns true if it is a fast match whose output is only quads, as most statements
    /// are. Otherwise this function changes nothing and returns false.
    RIDLEY_INLINE bool commit_if_only_quads(char const* stop) noexcept {
        if (!is_fast_match(stop) || s_.output.has_events()) [[unlikely]]
            return false;
        s_.input.move_cursor(stop);
        progress_.entries += s_.output.of_statement().size();
        return true;
    }

    /// Commits a statement for which `is_fast_match` is true, such as a directive or the '{' of a graph. Returns
    /// the event with which the statement opens or closes a block, or null. The caller must then call `open_block`
    /// or `close_block`.
    RIDLEY_INLINE event const* commit_fast_match(char const* stop) {
        s_.output.clear_flags();
        return apply_statement(stop);
    }

    void open_block(event const& opening) {
        s_.scope.blocks.open(opening.form, *opening.term);
        s_.output.set_graph(*opening.term);
        select_rule_for_block();
    }

    void close_block() {
        s_.scope.blocks.close();
        s_.output.set_graph(s_.scope.blocks.graph().is_default_graph() ? no_term : copy_graph_label());
        select_rule_for_block();
    }

protected:
    fast_path_parser(parse_settings const& settings, std::size_t max_bytes) noexcept
        : rule_(settings.dialect.statement), s_(settings, max_bytes) {}

    /// Gives write access to the state, and requests a full reset before the next statement. Do not keep the
    /// reference across a call of `attempt`, because that call carries out the request.
    state& mutable_state() noexcept {
        needs_reset_ = true;
        return s_;
    }

    /// Runs a rule at the cursor after a full reset of what the previous attempt has recorded.
    char const* reset_and_run(compiled_rule const& rule) {
        needs_reset_ = true;
        reset_attempt();
        return run(rule);
    }

    /// Empties the pending output and the trace, and returns the output's buffers to their initial sizes.
    void reset_output() noexcept {
        state& s = mutable_state();
        s.release_output();
        s.output.set_graph(s.scope.blocks.graph());
        s.statement.clear_trace();
    }

    /// Moves the cursor past a matched statement, and applies its directives to the scope. Returns the event with
    /// which the statement opens or closes a block, or null.
    RIDLEY_NOINLINE event const* apply_statement(char const* stop) {
        progress_.entries += s_.output.of_statement().size();
        s_.input.move_cursor(stop);
        event const* block_change = nullptr;
        for (output_entry const& item : s_.output.of_statement())
            if (!item.is_quad() && apply_event(*item.event))
                block_change = item.event;
        return block_change;
    }

    /// Applies one event of a matched statement to the scope. If the event opens or closes a block that spans
    /// several statements, such as a graph in TriG, this function only returns true.
    bool apply_event(event const& change) {
        switch (change.what) {
        case event::kind::prefix:
        case event::kind::base: s_.settings.dialect.apply_directive(s_, change); break;
        case event::kind::version: break;
        case event::kind::graph_begin:
        case event::kind::block_begin:
        case event::kind::graph_end:
        case event::kind::block_end: return !change.is_within_statement;
        default: return false;
        }
        progress_.entries_at_directive = progress_.entries;
        progress_.has_had_directive = true;
        return false;
    }

    /// Makes the next attempts run the rule for the contents of the innermost open block, or the dialect's rule for
    /// a statement if no block is open.
    void select_rule_for_block() noexcept {
        rule_ = s_.scope.blocks.empty() ? s_.settings.dialect.statement : s_.scope.blocks.innermost().inside;
    }

    compiled_rule rule_;
    /// A statement that ends at or before this address is known to be valid UTF-8 and far below the size limit.
    char const* fast_path_end_ = nullptr;

private:
    RIDLEY_INLINE char const* run(compiled_rule const& rule) {
        s_.statement.rewind();
        s_.failure.rewind();
        return rule.function(s_, s_.input.cursor(), rule.parser);
    }

    RIDLEY_NOINLINE void reset_attempt() noexcept {
        s_.input.exchange_hit_end(false);
        s_.statement.clear(s_.settings.max_depth);
        s_.failure.clear();
        s_.output.clear_flags();
    }

    /// Copies the current graph label into the memory of the pending output, where it lasts as long as the quads
    /// that refer to it. The scope's own copy of the label is overwritten when a later block opens.
    RIDLEY_COLD term_view const& copy_graph_label() {
        state& s = mutable_state(); // The copy may grow the memory.
        std::size_t const limit = s.output.limit();
        s.output.set_limit(
            ~std::size_t{0}); // The label already counted towards the limit when its block was opened.
        char* out = s.output.allocate(clone_size(s.scope.blocks.graph()));
        term_view const* const label = s.output.hold(clone(s.scope.blocks.graph(), out));
        s.output.set_limit(limit);
        return *label;
    }

    bool needs_reset_ = true;
    detail::progress progress_;
    state s_;
};

} // namespace ridley::detail

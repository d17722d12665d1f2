#pragma once

// Runs the grammar on the statement at the cursor, judges what the attempt came to, and commits it. What to do
// about an attempt that did not match is for the engine to decide.

#include <ridley/core/attempt/checkpoint.hpp>
#include <ridley/core/state/decoder.hpp>

namespace ridley::detail {

struct verdict {
    enum class kind : std::uint8_t {
        matched,      // Up to `at`.
        nothing_left, // But white space.
        needs_input,
        too_large,
        failed,   // At `at`.
        not_utf8, // At `at`, though it matched.
    };

    kind is;
    char const* at = nullptr;
    std::string_view opening{}; // Of a token that has made it too large, if one has.
    bool opens_block = false;   // Only from `parse_other_text`.
};

class statement_parser {
public:
    enum class level : std::uint8_t { innermost, top }; // Of the open blocks.

    statement_parser(parse_settings const& settings, std::size_t max_bytes, std::string_view default_graph)
        : rule_(settings.dialect.statement), s_(settings, max_bytes) {
        if (default_graph.empty())
            return;
        default_graph_.assign(term_view::iri(default_graph));
        s_.scope.blocks.name_default_graph(default_graph_.view());
        release();
    }

    state const& current() const noexcept { return s_; }
    input_window& input() noexcept { return s_.input; }
    detail::scope& scope() noexcept { return s_.scope; }
    detail::progress& progress() noexcept { return progress_; }
    bool has_met_limit() const noexcept { return has_met_limit_; }

    /// Goes on in another scope, with an empty journal.
    void enter(detail::scope&& other) {
        s_.scope = std::move(other);
        s_.scope.blocks.name_default_graph(default_graph_.view());
        has_met_limit_ = false;
        release();
        // The scope's own label is overwritten by the next graph, while quads of this one may still be held.
        first_graph_.assign(s_.scope.blocks.graph());
        s_.output.set_graph(first_graph_.view());
        follow_blocks();
    }

    /// Says that the journal has been delivered.
    RIDLEY_INLINE void forget_output() noexcept {
        if (was_unusual_) [[unlikely]]
            release();
        else
            s_.output.rewind(s_.scope.blocks.graph());
    }

    /// Prepares for attempts without repairs from the cursor on. It must come after each change to the window.
    RIDLEY_NOINLINE void update_end() noexcept {
        // Below this limit, even a statement that fits the first blocks of memory has to be measured.
        constexpr std::size_t roomy = 65536;
        was_unusual_ = true; // The statement may have notes on text that has since moved.
        s_.input.update_end(s_.output.limit());
        s_.failure.watch_only(s_.input.end());
        s_.statement.set_repairing(false);
        trusted_end_ = s_.output.limit() >= roomy ? s_.input.valid_end() : s_.input.cursor();
    }

    /// The first attempt at a statement. Its end, or null, goes to `commit_if_ordinary` or else to `judge`.
    RIDLEY_INLINE char const* attempt() {
        s_.output.begin_statement();
        return run(rule_);
    }

    /// Whether an attempt has plainly matched, and so need not be judged.
    RIDLEY_INLINE bool needs_no_verdict(char const* stop) const noexcept {
        return stop != nullptr && stop <= trusted_end_ && !s_.input.has_hit_end() && !s_.failure.is_fatal() &&
               !s_.output.needs_slow_path() && !s_.statement.needs_slow_path();
    }

    /// Most statements are a few quads, and need nothing but this.
    RIDLEY_INLINE bool commit_if_ordinary(char const* stop) noexcept {
        if (!needs_no_verdict(stop) || s_.output.has_events()) [[unlikely]]
            return false;
        s_.input.move_cursor(stop);
        progress_.entries += s_.output.of_statement().size();
        return true;
    }

    /// Leaves the cursor at the statement's first token. Only a statement that has matched stays in the journal.
    verdict judge(char const* stop) {
        was_unusual_ = true;
        input_window& input = s_.input;
        // Ordinary statements do not move the end of the window along, so it may be nearer than it need be.
        while (input.move_cursor(s_.statement.begin()),
               input.has_hit_end() && !input.is_end_up_to_date(s_.output.limit())) {
            update_end();
            stop = retry(rule_);
        }
        verdict const reached = verdict_on(stop);
        has_met_limit_ = has_met_limit_ || reached.is == verdict::kind::too_large;
        if (reached.is != verdict::kind::matched)
            discard();
        if (reached.is == verdict::kind::nothing_left || reached.is == verdict::kind::too_large)
            s_.statement.clear_trace();
        return reached;
    }

    /// The same where no input is left.
    RIDLEY_COLD verdict judge_without_text(char const* stop) noexcept {
        was_unusual_ = true;
        if (stop != nullptr && !s_.failure.is_fatal())
            return {verdict::kind::matched, stop};
        discard();
        return {has_exceeded_limit_ ? verdict::kind::too_large : verdict::kind::failed, s_.input.cursor()};
    }

    /// The statement's end, or null, goes to `judge`.
    RIDLEY_COLD char const* attempt_with_repairs() {
        s_.statement.set_repairing(true);
        name_repairs& names = s_.statement.name_repairs();
        names.clear();
        char const* stop = retry(rule_);
        char const* const first_reach = s_.failure.furthest();
        if (!has_failed(stop) || !names.choose())
            return stop;
        do
            stop = retry(rule_);
        while (has_failed(stop) && names.choose());
        if (!has_failed(stop) || s_.failure.furthest() > first_reach)
            return stop;
        names.clear(); // They were not the fault.
        return retry(rule_);
    }

    /// Fails once more, to note all that could have stood where it did.
    RIDLEY_COLD void list_expected_at(char const* reach) {
        s_.failure.list_expected_at(reach);
        retry(rule_);
        discard();
    }

    /// Reads a statement of another text, with any repairs, and leaves all as it was.
    RIDLEY_COLD verdict parse_other_text(std::string_view text, bool is_end_of_input, level where) {
        detour const back(s_);
        compiled_rule const rule =
            std::exchange(rule_, where == level::top ? s_.settings.dialect.statement : rule_);
        s_.input.redirect_to(text, is_end_of_input);
        update_end();
        verdict reached = judge(retry(rule_));
        if ((reached.is == verdict::kind::failed || reached.is == verdict::kind::not_utf8) &&
            s_.settings.enables(all_repairs))
            reached = judge(attempt_with_repairs());
        if (reached.is == verdict::kind::matched) {
            reached.at = s_.token_end(s_.input.cursor() + 1, reached.at);
            for (output_entry const& item : s_.output.of_statement())
                if (item.is(event::kind::graph_begin) || item.is(event::kind::block_begin))
                    reached.opens_block = reached.opens_block || !item.event->is_within_statement;
            discard();
        }
        rule_ = rule;
        return reached;
    }

    /// The end of a comment or a literal of the dialect's own at the cursor. The cursor if there is none; null if
    /// more input has to tell.
    RIDLEY_COLD char const* end_of_own_text() {
        update_end();
        char const* const end = retry(s_.settings.dialect.own_text);
        discard();
        s_.statement.clear_trace();
        return needs_input() ? nullptr : end != nullptr ? end : s_.input.cursor();
    }

    /// Adds the comments inside a statement that has matched, and lets its directives take effect. Returns the
    /// event with which it has opened or closed a block, or null.
    event const* commit(char const* stop) {
        event const* const block_change = take_effect(stop);
        s_.scope.series = s_.statement.series(s_.scope.series);
        if (!s_.statement.comments().empty())
            add_comments(stop);
        if (dialect_state::contents* const own = s_.scope.own.get())
            own->keep_edits();
        if (stop > trusted_end_ || s_.statement.is_repairing())
            update_end();
        return block_change;
    }

    /// `commit` for a statement that needs no verdict.
    RIDLEY_INLINE event const* commit_plainly(char const* stop) {
        s_.output.clear_marks();
        return take_effect(stop);
    }

    /// Ends the innermost block, which is a graph, for a '}' that is missing.
    void close_graph() {
        was_unusual_ = true;
        apply(s_.output.add(event::kind::graph_end));
    }

    /// Makes this the rule of the next attempts, in place of the dialect's statement.
    void read_with(compiled_rule const& rule) noexcept { rule_ = rule; }

private:
    /// Puts back the window, and what the last attempt has noted.
    struct detour {
        state& s;
        window_bounds input = s.input;
        pending_statement statement = std::move(s.statement);
        failure_tracker failure = std::move(s.failure);

        RIDLEY_COLD explicit detour(state& left) noexcept : s(left) {}
        detour(detour const&) = delete;
        detour& operator=(detour const&) = delete;

        RIDLEY_COLD ~detour() {
            static_cast<window_bounds&>(s.input) = input;
            s.statement = std::move(statement);
            s.failure = std::move(failure);
        }
    };

    RIDLEY_INLINE char const* run(compiled_rule const& rule) {
        if (was_unusual_) [[unlikely]]
            clear_attempt();
        s_.statement.rewind();
        s_.failure.rewind();
        try {
            return rule.function(s_, s_.input.cursor(), rule.parser);
        } catch (statement_limit_exceeded const& excess) {
            excess_ = excess;
            has_exceeded_limit_ = has_met_limit_ = true;
            return nullptr;
        }
    }

    RIDLEY_COLD char const* retry(compiled_rule const& rule) {
        discard();
        was_unusual_ = true;
        char const* const stop = run(rule);
        was_unusual_ = true;
        return stop;
    }

    RIDLEY_NOINLINE void clear_attempt() noexcept {
        was_unusual_ = false;
        has_exceeded_limit_ = false;
        s_.input.exchange_hit_end(false);
        s_.statement.clear(s_.settings.max_depth);
        s_.failure.clear();
        s_.output.clear_marks();
    }

    void release() noexcept {
        was_unusual_ = true;
        s_.release_output();
        s_.output.set_graph(s_.scope.blocks.graph());
        s_.statement.clear_trace();
    }

    /// Takes back the attempt, and its memory too unless earlier statements are held.
    RIDLEY_COLD void discard() noexcept {
        s_.take_back(s_.output.statement_start());
        if (s_.output.size() == 0)
            s_.release_output();
    }

    bool reached_limit() const noexcept {
        return s_.input.has_hit_end() && distance(s_.input.cursor(), s_.input.end()) > s_.output.limit();
    }

    bool needs_input() const noexcept {
        return s_.input.has_hit_end() && !s_.input.is_end_of_input() && !reached_limit();
    }
    bool has_failed(char const* stop) const noexcept {
        return (stop == nullptr || s_.failure.is_fatal()) && !has_exceeded_limit_ &&
               (!s_.input.has_hit_end() || s_.input.is_end_of_input());
    }
    bool fits(char const* stop) const noexcept {
        return s_.output.fits_within_limit(distance(s_.input.cursor(), stop));
    }

    verdict verdict_on(char const* stop) noexcept {
        using kind = verdict::kind;
        if (s_.input.pending().empty())
            return {kind::nothing_left};
        if (needs_input())
            return {kind::needs_input};
        if (has_exceeded_limit_ || reached_limit())
            return {kind::too_large, nullptr, has_exceeded_limit_ ? excess_.opening : runaway_token()};
        if (stop == nullptr || s_.failure.is_fatal())
            return {kind::failed, s_.failure.furthest()};
        // White space after a statement matters only to the limit and to excerpts, and a comment there is a
        // statement of its own. The first byte stays in any case, so that the cursor moves.
        if (s_.statement.is_repairing() || s_.statement.has_commented_gap() || s_.output.has_warned() ||
            !fits(stop))
            stop = s_.token_end(s_.input.cursor() + 1, stop);
        if (stop > s_.input.valid_end() && !s_.may_repair(switches::repair_encoding) &&
            !s_.input.is_utf8_until(stop)) {
            s_.failure.clear();
            return {kind::not_utf8, s_.input.valid_end()};
        }
        return {fits(stop) ? kind::matched : kind::too_large, stop};
    }

    /// The opening of a string or an IRI that is still open at the limit, and has taken most of it.
    std::string_view runaway_token() const noexcept {
        std::string_view const opening = s_.failure.cut_token();
        return !opening.empty() && distance(opening.data(), s_.input.end()) > s_.output.limit() / 2
                   ? opening
                   : std::string_view();
    }

    RIDLEY_NOINLINE event const* take_effect(char const* stop) {
        progress_.entries += s_.output.of_statement().size();
        s_.input.move_cursor(stop);
        event const* block_change = nullptr;
        for (output_entry const& item : s_.output.of_statement())
            if (!item.is_quad() && apply(*item.event))
                block_change = item.event;
        return block_change;
    }

    void follow_blocks() noexcept {
        rule_ = s_.scope.blocks.empty() ? s_.settings.dialect.statement : s_.scope.blocks.innermost().inside;
    }

    /// A copy that lasts as long as the entries. The scope's own is overwritten by a later block.
    RIDLEY_COLD term_view const& held_graph() {
        std::size_t const limit = s_.output.limit();
        s_.output.set_limit(~std::size_t{0}); // It was counted when its block was opened.
        char* out = s_.output.allocate(footprint(s_.scope.blocks.graph()));
        term_view const* const held = s_.output.hold(clone(s_.scope.blocks.graph(), out));
        s_.output.set_limit(limit);
        was_unusual_ = true;
        return *held;
    }

    /// Tells whether a block has been opened or closed.
    bool apply(event const& said) {
        switch (said.what) {
        case event::kind::prefix: s_.scope.declare(said.name, *said.term, s_.settings.checks); break;
        case event::kind::base: s_.scope.base.assign(said.term->value()); break;
        case event::kind::version: break;
        case event::kind::graph_begin:
        case event::kind::block_begin:
            if (said.is_within_statement)
                return false;
            s_.scope.blocks.open(said.form, *said.term);
            s_.output.set_graph(*said.term);
            follow_blocks();
            return true;
        case event::kind::graph_end:
        case event::kind::block_end:
            if (said.is_within_statement)
                return false;
            s_.scope.blocks.close();
            s_.output.set_graph(s_.scope.blocks.graph().is_default_graph() ? no_term : held_graph());
            follow_blocks();
            return true;
        default: return false;
        }
        progress_.entries_at_directive = progress_.entries;
        progress_.has_had_directive = true;
        return false;
    }

    /// Comments after the statement's last token are read again, as statements of their own.
    RIDLEY_COLD void add_comments(char const* stop) {
        std::size_t const limit = s_.output.limit();
        s_.output.set_limit(~std::size_t{0}); // Their text has been counted.
        for (std::string_view const comment : s_.statement.comments()) {
            if (comment.data() >= stop)
                break;
            std::string_view const text = s_.statement.is_repairing() ? decoder(s_).repaired(comment) : comment;
            if (!s_.settings.wants_comments)
                continue;
            event& said = s_.output.add(event::kind::comment);
            said.text = text;
            said.source = comment;
        }
        s_.output.set_limit(limit);
    }

    compiled_rule rule_;
    bool was_unusual_ = true;           // The last attempt has left more behind than an ordinary statement does.
    char const* trusted_end_ = nullptr; // A statement that ends by here is UTF-8, and far below the limit.
    bool has_exceeded_limit_ = false;
    bool has_met_limit_ = false;
    statement_limit_exceeded excess_;
    detail::progress progress_;
    term_slot default_graph_;
    term_slot first_graph_;
    state s_;
};

} // namespace ridley::detail

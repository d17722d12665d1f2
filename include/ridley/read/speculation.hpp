#pragma once

#include <ridley/read/feed.hpp>
#include <ridley/read/splitter.hpp>

#include <mutex>

namespace ridley::detail {

/// Whole lines that the main parser has passed over. Text that stays in memory is counted only when a later
/// position is needed, as it is on one thread.
class uncounted_lines {
public:
    void add(std::string_view lines) noexcept {
        if (lines.data() != end_of(pending_))
            count();
        pending_ = pending_.empty() ? lines : between(pending_.data(), end_of(lines));
    }

    std::uint64_t count() noexcept {
        counted_ += pending_.empty() ? 0 : count_line_ends(pending_.data(), end_of(pending_));
        pending_ = {};
        return counted_;
    }

private:
    std::string_view pending_;
    std::uint64_t counted_ = 0;
};

/// Parses a piece ahead of its turn, on guesses about what came before it, and holds the output.
///
/// It stops before the first statement that is cut off or has a diagnostic. The main parser, which goes through the
/// document in order, takes the output over only if every guess was right, and parses whatever is left itself.
class speculation {
public:
    /// `guard` protects the main parser and `uncounted`, which may be null.
    speculation(setup const& how, options const& settings, feed& main, std::mutex& guard,
                uncounted_lines* uncounted)
        : engine_(how, settings), main_(main), guard_(guard), uncounted_(uncounted), limit_(engine_.s_.max_bytes),
          wants_boundaries_(how.wants_boundaries) {
        engine_.speculating_ = true;
        engine_.s_.guess_prefix = [this](std::string_view name) -> std::optional<std::string> {
            std::scoped_lock const lock(guard_);
            prefix_table::entry const* const known = main_.engine_.s_.context.prefixes.find(name);
            return known != nullptr ? std::optional(std::string(known->iri())) : std::nullopt;
        };
    }

    static std::uint64_t start_offset(feed const& main) noexcept { return main.engine_.s_.origin_offset; }

    void run(piece const& next) {
        text_ = next.text;
        parsed_ = 0;
        if (!start(next))
            return;
        state& s = engine_.s_;
        try {
            for (std::size_t held = 0; engine_.next() != engine::outcome::done; held = s.entries.size())
                if (wants_boundaries_ && s.entries.size() != held)
                    s.add(event::kind::next_statement);
        } catch (...) {
            // Perhaps from an action on text that is no statement. If it is one, the main parser throws too.
            return;
        }
        defers_count_ = uncounted_ != nullptr && engine_.cursor_ == end_of(text_) && text_.ends_with('\n');
        if (defers_count_)
            engine_.reports_.restart(engine_.cursor_, next.offset + text_.size());
        engine_.reports_.advance(engine_.cursor_);
        // If all of it is far below the limit, so was each statement. A dialect's own state cannot be guessed.
        if ((text_.size() + s.held_bytes()) <= limit_ / 4 && s.context.states.empty())
            parsed_ = distance(text_.data(), engine_.cursor_);
    }

    /// In the piece's turn, with the guard held: moves the main parser past what was parsed, if that is valid.
    void adopt() {
        if (parsed_ == 0 || !main_is_at_start() || !guessed_right()) {
            parsed_ = 0;
            return;
        }
        engine& main = main_.engine_;
        for (entry const& item : engine_.s_.wants_positions ? output() : std::span<entry>())
            if (!item.is_quad() && item.happening->what == event::kind::position) {
                item.happening->where.line += main.reports_.place.where.line - 1;
                item.happening->where = main.reports_.moved(item.happening->where);
            }
        if (defers_count_)
            uncounted_->add(text_);
        take_scope(main);
        if (engine_.stated_ != 0)
            main.stated_at_directive_ = engine_.stated_at_directive_ == engine_.stated_
                                            ? std::optional(main.stated_ + engine_.stated_)
                                            : std::nullopt;
        main.stated_ += engine_.stated_;
        main.reports_.pass_over(engine_.reports_);
        main_.restart(text_.substr(parsed_ - std::min(parsed_, excerpt_reach), std::min(parsed_, excerpt_reach)),
                      parsed_);
    }

    /// After `adopt`.
    std::span<entry> output() const noexcept {
        std::span<entry> const all = parsed_ != 0 ? engine_.entries() : std::span<entry>();
        return all.first(all.size() - (wants_boundaries_ && !all.empty() ? 1 : 0));
    }

    std::string_view rest() const noexcept { return text_.substr(parsed_); }

private:
    bool start(piece const& next) {
        state& s = engine_.s_;
        {
            std::scoped_lock const lock(guard_);
            engine const& main = main_.engine_;
            if (next.text.empty() || main.has_ended() || main.s_.transcoded || main.mode_ == engine::mode::starting)
                return false;
            base_ = s.context.base = main.s_.context.base;
            inside_ = s.context.inside = next.outside_graphs ? step{} : main.s_.context.inside;
            graph_.assign(s.context.in_graph() ? main.s_.context.graph.view() : no_term);
        }
        s.flags |= state::eventful;
        s.release();
        s.index.clear();
        s.context.prefixes.clear();
        s.context.states.clear();
        s.context.graph.assign(graph_.view());
        s.assumed.clear();
        s.graph = &graph_.view();
        s.max_bytes = std::min(limit_ / 8, 32 * next.text.size() + 65536);
        s.origin_offset = next.offset;
        engine_.start_symbol_ = s.context.in_graph() ? inside_ : engine_.dialect_.statement;
        engine_.stated_ = 0;
        engine_.stated_at_directive_.reset();
        engine_.cursor_ = nullptr;
        engine_.extend_window(text_.data(), end_of(text_), false);
        engine_.reports_.restart(text_.data(), next.offset);
        engine_.run_on();
        return true;
    }

    bool main_is_at_start() {
        engine& main = main_.engine_;
        if ((main.mode_ != engine::mode::running && main.mode_ != engine::mode::waiting) ||
            main.cursor_ != main.window_end_)
            return false;
        main.reports_.advance(main.cursor_);
        return !main.s_.transcoded && main.reports_.place.where.column == 1 && main_.ends_with_line_feed();
    }

    bool guessed_right() const {
        scope const& truth = main_.engine_.s_.context;
        std::vector<prefix_table::entry> const& assumed = engine_.s_.assumed.entries();
        return truth.base == base_ && truth.inside == inside_ &&
               (!truth.in_graph() ||
                (truth.graph.view() == graph_.view() && truth.graph.view().origin() == graph_.view().origin())) &&
               std::all_of(assumed.begin(), assumed.end(), [&truth](prefix_table::entry const& guess) {
                   return truth.prefixes.find(guess.name())->iri() == guess.iri();
               });
    }

    void take_scope(engine& main) const {
        scope const& from = engine_.s_.context;
        scope& to = main.s_.context;
        for (prefix_table::entry const& prefix : from.prefixes.entries())
            main.s_.define_prefix(prefix.name(), term_view::iri(prefix.iri()));
        to.base = from.base;
        to.inside = from.inside;
        to.graph.assign(from.graph.view());
        main.s_.graph = to.in_graph() ? &to.graph.view() : &no_term;
        main.start_symbol_ = engine_.start_symbol_;
    }

    engine engine_;
    feed& main_;
    std::mutex& guard_;
    uncounted_lines* uncounted_;
    bool defers_count_ = false;
    std::size_t limit_;
    bool wants_boundaries_;
    std::string_view text_;
    std::size_t parsed_ = 0;

    std::string base_; // With `assumed`, the guesses.
    step inside_;
    term_slot graph_;
};

} // namespace ridley::detail

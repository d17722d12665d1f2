#pragma once

// Parses a piece of the input before the earlier pieces are done. The parser starts from a guessed state, and holds
// its output until the guess can be compared with the actual state.

#include <ridley/core/engine/engine.hpp>
#include <ridley/extras/threads/splitter.hpp>

namespace ridley::detail {

/// A worker's parser. Its engine repairs and skips bad statements as the caller's options ask. It stops before the
/// first statement that continues past the end of the piece, or that would end the parse. The coordinator parses
/// the rest of the piece. Until `verify` corrects them, line numbers count from the start of the piece.
class speculative_parser {
public:
    /// A function that returns the IRI that a prefix has in the text verified so far. That IRI is the guess for the
    /// prefix at the start of the piece.
    using prefix_guess = std::function<std::optional<std::string>(std::string_view)>;

    /// The output is divided into segments, and this is the end of one segment, as counts from the start of the
    /// piece. The diagnostics of a segment are delivered before its entries.
    struct segment_end {
        std::size_t diagnostics = 0;
        std::size_t entries = 0;

        friend bool operator==(segment_end const&, segment_end const&) = default;
    };

    /// If `defers_lines` is true, the parser avoids counting the lines of a piece when it can, and leaves them to
    /// the coordinator.
    speculative_parser(setup const& config, options const& given, std::size_t piece_bytes, bool defers_lines,
                       prefix_guess guess)
        : engine_(config, for_pieces(given, piece_bytes)), guess_prefix_(std::move(guess)),
          limit_(statement_limit(given.limits)), wants_statement_boundaries_(config.wants_statement_boundaries),
          defers_lines_(defers_lines) {}

    /// Takes the next piece, and guesses that the scope at its start is `latest`. One exception is an open graph,
    /// which is assumed to be closed if the splitter saw a '}' just before the piece. `run` will parse nothing if
    /// `latest` is null, or if the dialect's actions have stored state, which cannot be guessed.
    void assume(piece const& next, scope const* latest) {
        piece_ = &next;
        parsed_ = 0;
        has_guess_ =
            latest != nullptr && !latest->action_data.has_values() && next.index != 0 && !next.text.empty();
        if (!has_guess_)
            return;
        assumed_.base.assign(latest->base.text());
        assumed_.label_prefix = latest->label_prefix;
        assumed_.series = latest->series;
        assumed_.blocks.assign(latest->blocks);
        if (next.outside_graphs && !assumed_.blocks.empty() && assumed_.blocks.innermost().words->is_graph)
            assumed_.blocks.close();
        assumed_.prefixes.clear();
        assumed_undeclared_.clear();
    }

    /// Parses as much of the piece as possible, starting from the guessed scope.
    void run() {
        if (!has_guess_)
            return;
        std::string_view const text = piece_->text;
        engine_.start(assumed_start());
        engine_.attach(text.substr(0, 0));
        engine_.extend(end_of(text));
        if (!read_all())
            return;
        std::size_t const parsed = text.size() - engine_.input().pending().size();
        // If the whole piece and its output are far below the caller's size limit, then so was each statement.
        bool const fits = text.size() + engine_.held_bytes() <= limit_ / 4;
        has_uncounted_ = defers_lines_ && engine_.diagnostics().empty() && parsed == text.size() &&
                         text.ends_with('\n') && engine_.scope().blocks.empty();
        end_ = engine_.take_checkpoint(has_uncounted_ ? engine::lines::uncounted : engine::lines::counted);
        if (has_uncounted_)
            // The coordinator will count all the lines of the piece, including any that this engine has already
            // counted.
            end_.location.where.line = 1;
        if (fits && !end_.scope.action_data.has_values())
            parsed_ = parsed;
    }

    /// Checks the guesses against `actual`, the checkpoint at the start of the piece, once all earlier pieces are
    /// done. If the guesses were right, moves `actual` past the text that was parsed. Otherwise discards the
    /// output. `actual` is null if the piece starts inside a statement, and then the output is discarded too.
    void verify(checkpoint* actual) {
        if (parsed_ == 0 || actual == nullptr || !actual->is_at_line_start() || !guessed_right(*actual)) {
            parsed_ = 0;
            return;
        }
        shift_lines(actual->location);
        actual->add_last_text(end_);
        actual->progress.add(end_.progress);
        for (prefix_table::binding const& prefix : end_.scope.prefixes.bindings())
            actual->scope.declare(prefix.name(), term_view::iri(prefix.iri()), engine_.settings().checks);
        actual->scope.base.assign(end_.scope.base.text());
        actual->scope.series = end_.scope.series;
        actual->scope.blocks.assign(end_.scope.blocks);
    }

    // The next four functions return empty ranges if `verify` has discarded the output.

    std::span<output_entry> output() const noexcept {
        return parsed_ != 0 ? engine_.entries() : std::span<output_entry>();
    }

    std::span<diagnostic> diagnostics() noexcept {
        return parsed_ != 0 ? engine_.diagnostics() : std::span<diagnostic>();
    }

    /// Returns the end of each segment of the output. A statement that has diagnostics is a segment of its own. If
    /// the sink has hooks for statement boundaries, every statement is a segment of its own.
    std::span<segment_end const> segment_ends() const noexcept {
        return std::span(ends_).first(parsed_ != 0 ? ends_.size() : 0);
    }

    std::string_view uncounted_lines() const noexcept {
        return piece_->text.substr(0, has_uncounted_ ? parsed_ : 0);
    }
    std::string_view rest() const noexcept { return piece_->text.substr(parsed_); }

private:
    /// Returns the options for a worker's engine. That engine holds the output of a whole piece, and its size limit
    /// applies to all of that output, so the limit bounds the worker's memory.
    static options for_pieces(options const& given, std::size_t piece_bytes) {
        std::size_t const max_bytes = statement_limit(given.limits) / 8;
        return {.keep_going = given.keep_going,
                .source_name = given.source_name,
                .limits = {.max_statement_bytes =
                               std::min(max_bytes, 32 * std::min(piece_bytes, max_bytes / 32) + 65536)},
                .default_graph = given.default_graph};
    }

    /// Builds the guessed checkpoint for the start of the piece. A piece uses few of the declared prefixes, and may
    /// declare them again itself. So the prefixes are not copied: each is guessed when the piece first needs it.
    checkpoint assumed_start() {
        checkpoint start;
        start.location.where.offset = piece_->offset;
        start.progress.starts_midway = true;
        // Reuse the memory of the previous piece's table.
        start.scope.prefixes = std::move(end_.scope.prefixes);
        start.scope.prefixes.clear();
        start.scope.outer_prefix = [this](std::string_view name) {
            // After a local scope ends, the engine may ask for the same prefix again. It must get the same answer,
            // because only one guess for each prefix is verified.
            if (prefix_table::binding const* const earlier = assumed_.prefixes.find(name))
                return std::optional(std::string(earlier->iri()));
            std::optional<std::string> iri = guess_prefix_(name);
            if (iri)
                assumed_.prefixes.set(name, *iri);
            else
                assumed_undeclared_.set(name, "");
            return iri;
        };
        start.scope.base.assign(assumed_.base.text());
        start.scope.label_prefix = assumed_.label_prefix;
        start.scope.series = assumed_.series;
        start.scope.blocks.assign(assumed_.blocks);
        return start;
    }

    /// Parses statements until the piece ends or a statement must be left to the coordinator. Returns false if the
    /// output cannot be used. Exceptions are ignored here, because a dialect's action may throw on text that only
    /// looks like a statement. If the text really is a statement, the action throws again when the coordinator
    /// parses it.
    bool read_all() noexcept try {
        ends_.clear();
        engine_.diagnostics().clear();
        segment_end before;
        for (engine::outcome step{}; (step = engine_.add_next()) <= engine::outcome::output;) {
            // Only the coordinator may end the parse. The coordinator also has a higher size limit and knows the
            // text before the piece, so a statement that needs either is left to it.
            if (step == engine::outcome::output && (engine_.has_ended() || engine_.has_met_limit_or_missed_text()))
                break;
            segment_end const now{engine_.diagnostics().size(), engine_.entries().size()};
            if (wants_statement_boundaries_ || now.diagnostics != before.diagnostics) {
                end_segment(before);
                end_segment(now);
            }
            before = now;
        }
        if (!engine_.has_ended() && engine_.diagnostics().size() != before.diagnostics)
            return false; // The engine has already moved past the statement that the coordinator must parse.
        end_segment(before);
        engine_.diagnostics().truncate(before.diagnostics);
        engine_.abandon_skipping();
        return true;
    } catch (...) {
        return false;
    }

    void end_segment(segment_end const& at) {
        if (at != (ends_.empty() ? segment_end{} : ends_.back()))
            ends_.push_back(at);
    }

    bool guessed_right(checkpoint const& actual) {
        prefix_table const& declared = actual.scope.prefixes;
        for (prefix_table::binding const& guess : assumed_.prefixes.bindings())
            if (declared.find(guess.name())->iri() != guess.iri())
                return false;
        for (prefix_table::binding const& guess : assumed_undeclared_.bindings())
            if (declared.find(guess.name()) != nullptr)
                return false;
        return actual.scope.base.text() == assumed_.base.text() && actual.scope.blocks == assumed_.blocks &&
               actual.scope.series == assumed_.series &&
               (diagnostics().empty() || actual.progress.has_no_effect_on_diagnostics());
    }

    /// Moves `actual` from the start of the piece to the place where parsing stopped. Also converts the line
    /// numbers in the output, which count from the start of the piece, to line numbers in the document.
    void shift_lines(text_location& actual) {
        text_location& end = end_.location;
        if (engine_.settings().wants_positions || !end.unclosed.empty() || !diagnostics().empty())
            actual.count_lines();
        for (diagnostic& report : diagnostics()) {
            report.line += actual.where.line - 1;
            if (report.related)
                report.related->line += actual.where.line - 1;
            if (report.suggestion)
                report.suggestion->line += actual.where.line - 1;
        }
        if (engine_.settings().wants_positions)
            for (output_entry const& item : output())
                if (item.is(event::kind::position))
                    item.event->where.line += actual.where.line - 1;
        actual.unclosed.truncate(end_.scope.blocks.depth() - end.unclosed.size());
        for (diagnostic& report : end.unclosed) {
            report.line += actual.where.line - 1;
            actual.unclosed.push_back(std::move(report));
        }
        actual.where = {end.where.offset, actual.where.line + end.where.line - 1, end.where.column};
        actual.after_return = end.after_return;
    }

    engine engine_;
    prefix_guess guess_prefix_;
    std::size_t limit_;
    bool wants_statement_boundaries_;
    bool defers_lines_;

    piece const* piece_ = nullptr;
    bool has_guess_ = false;
    scope assumed_;
    prefix_table assumed_undeclared_;
    checkpoint end_;
    std::vector<segment_end> ends_;
    std::size_t parsed_ = 0;
    bool has_uncounted_ = false;
};

} // namespace ridley::detail

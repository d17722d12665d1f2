#pragma once

// Parses a piece ahead of its turn, from a checkpoint that is guessed, and holds the output until the guess can be
// compared with the truth.

#include <ridley/core/engine/engine.hpp>
#include <ridley/extras/threads/splitter.hpp>

namespace ridley::detail {

/// Its engine repairs and skips as the caller has asked. It stops before the first statement that is cut off, or
/// that would end the parse. What it leaves is parsed in order. Its lines count from the start of the piece.
class speculative_parser {
public:
    /// Gives the IRI that a prefix has now, as a guess at what it will have at the piece's start.
    using prefix_guess = std::function<std::optional<std::string>(std::string_view)>;

    /// Where a stretch of the output ends. Its diagnostics come before its entries.
    struct segment_end {
        std::size_t diagnostics = 0;
        std::size_t entries = 0;

        friend bool operator==(segment_end const&, segment_end const&) = default;
    };

    /// `defers_lines` leaves the lines of a piece uncounted where it can.
    speculative_parser(setup const& config, options const& given, std::size_t piece_bytes, bool defers_lines,
                       prefix_guess guess)
        : engine_(config, for_pieces(given, piece_bytes)), guess_prefix_(std::move(guess)),
          limit_(statement_limit(given)), wants_statement_boundaries_(config.wants_statement_boundaries),
          defers_lines_(defers_lines) {}

    /// Takes the next piece, and assumes a scope for it: `latest`, as far as the splitter has seen no better. With
    /// null, or a state of the dialect's own, which cannot be guessed, nothing will be parsed.
    void assume(piece const& next, scope const* latest) {
        piece_ = &next;
        parsed_ = 0;
        has_guess_ = latest != nullptr && !latest->own.has_values() && next.index != 0 && !next.text.empty();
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

    void run() {
        if (!has_guess_)
            return;
        std::string_view const text = piece_->text;
        engine_.start(assumed_start());
        engine_.attach(text.substr(0, 0));
        engine_.extend(end_of(text), false);
        if (!read_all())
            return;
        std::size_t const parsed = text.size() - engine_.input().pending().size();
        // If all of it is far below the limit, so was each statement.
        bool const fits = text.size() + engine_.held_bytes() <= limit_ / 4;
        has_uncounted_ = defers_lines_ && engine_.diagnostics().empty() && parsed == text.size() &&
                         text.ends_with('\n') && engine_.scope().blocks.empty();
        end_ = engine_.leave(has_uncounted_ ? engine::lines::uncounted : engine::lines::counted);
        if (has_uncounted_)
            end_.location.where.line = 1; // The lead counts them all, also any that the engine has.
        if (fits && !end_.scope.own.has_values())
            parsed_ = parsed;
    }

    /// In the piece's turn: if the guesses were right, moves the true checkpoint past what was parsed. Otherwise,
    /// and if there is none because the piece starts inside a statement, the output is dropped.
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

    // These are empty once `verify` has dropped the output.

    std::span<output_entry> output() const noexcept {
        return parsed_ != 0 ? engine_.entries() : std::span<output_entry>();
    }

    std::span<diagnostic> diagnostics() noexcept {
        return parsed_ != 0 ? engine_.diagnostics() : std::span<diagnostic>();
    }

    /// A statement that has diagnostics is a stretch of its own, and so is any other if the sink cares.
    std::span<segment_end const> segment_ends() const noexcept {
        return std::span(ends_).first(parsed_ != 0 ? ends_.size() : 0);
    }

    std::string_view uncounted_lines() const noexcept {
        return piece_->text.substr(0, has_uncounted_ ? parsed_ : 0);
    }
    std::string_view rest() const noexcept { return piece_->text.substr(parsed_); }

private:
    /// The limit applies to all that is held, and so bounds a worker's memory.
    static options for_pieces(options const& given, std::size_t piece_bytes) {
        std::size_t const max_bytes = statement_limit(given) / 8;
        return {.keep_going = given.keep_going,
                .source_name = given.source_name,
                .limits = {.max_statement_bytes =
                               std::min(max_bytes, 32 * std::min(piece_bytes, max_bytes / 32) + 65536)},
                .default_graph = given.default_graph};
    }

    /// A piece uses few of the prefixes in force, and may declare those anew. So each is guessed when it is needed.
    checkpoint assumed_start() {
        checkpoint start;
        start.location.where.offset = piece_->offset;
        start.progress.starts_midway = true;
        start.scope.prefixes = std::move(end_.scope.prefixes); // For its memory.
        start.scope.prefixes.clear();
        start.scope.outer_prefix = [this](std::string_view name) {
            // A local scope can make it ask twice, and only one answer can be verified.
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

    /// False if the output is of no use. An action may throw on text that is no statement; if it is one, the
    /// exception comes again in order.
    bool read_all() noexcept try {
        ends_.clear();
        engine_.diagnostics().clear();
        segment_end before;
        for (engine::outcome step{}; (step = engine_.add_next()) <= engine::outcome::output;) {
            // Only the lead may end the parse. It also has a higher limit, and the text before the piece.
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
            return false; // It has gone past the statement that is for the lead.
        end_segment(before);
        engine_.diagnostics().resize(before.diagnostics);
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

    /// Moves `actual` from the start of the piece to where parsing ended, and gives the output its true lines.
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
        actual.unclosed.resize(end_.scope.blocks.depth() - end.unclosed.size());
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

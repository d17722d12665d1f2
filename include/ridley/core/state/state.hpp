#pragma once

// All that the grammar works on, as six parts with different lifetimes, and the few operations that need several of
// them. An attempt at a statement changes nothing that cannot be taken back, so it can be made again: with more
// input, with repairs, or to learn what was expected.

#include <ridley/core/diagnostic/failure_tracker.hpp>
#include <ridley/core/state/input_window.hpp>
#include <ridley/core/state/pending_statement.hpp>
#include <ridley/core/state/scope.hpp>

namespace ridley::detail {

/// All that backtracking has to restore, besides the position.
struct undo_point {
    registers now;
    std::size_t output_size = 0;
};

struct state {
    pending_statement statement; // For one attempt.
    failure_tracker failure;     // For one attempt.
    input_window input;          // Moves with the reading.
    pending_output output;       // Until the statement has been delivered.
    detail::scope scope;         // For the document.
    parse_settings const settings;

    state(parse_settings const& given_settings, std::size_t max_statement_bytes) noexcept
        : output(max_statement_bytes), settings(given_settings) {}

    /// `window::peek` for a parser that may be passed over, and so would not otherwise appear among the expected.
    RIDLEY_INLINE unsigned peek(char const* at, expectation const& wanted) {
        if (at < failure.watched()) [[likely]]
            return byte(*at);
        return peek_watched(at, wanted);
    }

    /// The end of the last token before `at`, without the white space and comments that it skipped.
    RIDLEY_NOINLINE char const* token_end(char const* start, char const* at) const noexcept {
        if (char const* const gap = statement.before_commented_gap(at); gap >= start)
            at = gap;
        while (at > start && settings.dialect.traits.skips(at[-1]))
            --at;
        return at;
    }

    std::string_view token(char const* start, char const* at) const noexcept {
        return between(start, token_end(start, at));
    }

    // One load for each: a vector load of pointers that were just stored one by one stalls the processor.
    RIDLEY_INLINE undo_point save() const noexcept {
        registers const volatile& from = statement.now;
        return {{from.term, from.subject, from.predicate, from.object}, output.size()};
    }

    RIDLEY_INLINE void restore(undo_point const& earlier) noexcept {
        statement.now = earlier.now;
        take_back(earlier.output_size);
    }

    /// Undoes all that was done since the journal had this size.
    RIDLEY_NOINLINE void take_back(std::size_t output_size) noexcept {
        output.truncate(output_size);
        if (dialect_state::contents* const own = scope.own.get())
            own->undo_edits(output_size);
    }

    void release_output() noexcept {
        output.release();
        if (dialect_state::contents* const own = scope.own.get())
            own->forget_events();
    }

    RIDLEY_COLD void warn(fault_view const& cause) {
        std::string_view const text = output.hold(to_text(cause.words));
        event& warning = output.add(event::kind::warning);
        warning.code = cause.code;
        warning.text = text;
        warning.source = cause.source;
    }

    bool may_repair(switches which) const noexcept { return statement.is_repairing() && settings.enables(which); }

    /// A comment is passed on if the sink wants it, and has its encoding repaired like any other text.
    RIDLEY_NOINLINE void note_comment(std::string_view text) {
        if (settings.wants_comments || statement.is_repairing())
            statement.keep_comment(text);
    }

private:
    RIDLEY_COLD unsigned peek_watched(char const* at, expectation const& wanted) {
        failure.expect(at, wanted);
        return input.peek(at);
    }
};

} // namespace ridley::detail

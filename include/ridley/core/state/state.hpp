#pragma once

// The whole state of a parse, in six parts with different lifetimes, and the few operations that use several parts.
// Every change made by an attempt to parse a statement can be undone. The attempt can therefore be repeated: with
// more input, with repairs enabled, or to collect the expected tokens for an error message.

#include <ridley/core/diagnostic/failure_tracker.hpp>
#include <ridley/core/state/input_window.hpp>
#include <ridley/core/state/pending_statement.hpp>
#include <ridley/core/state/scope.hpp>

namespace ridley::detail {

/// Holds everything that backtracking has to restore, apart from the input position.
struct undo_point {
    registers now;
    std::size_t output_size = 0;
};

struct state {
    pending_statement statement; // This lasts for one attempt to parse a statement.
    failure_tracker failure;     // This also lasts for one attempt.
    input_window input;          // This moves forward as the input is read.
    pending_output output;       // This lasts until the statement has been delivered.
    detail::scope scope;         // This lasts for the whole document.
    parse_settings const settings;

    RIDLEY_NOINLINE state(parse_settings const& given_settings, std::size_t max_statement_bytes) noexcept
        : output(max_statement_bytes, failure), settings(given_settings) {}
    state(state const&) = delete;
    state& operator=(state const&) = delete;
    ~state() = default;

    /// Returns the byte at `at`, like `input_window::peek`. If the expected tokens at this position are being
    /// collected for an error message, it also records `wanted`. Use it where the next byte decides whether a
    /// parser is tried, because a parser that is skipped cannot report what it expects. Once the statement has
    /// exceeded the size limit, the input seems to end at every position.
    RIDLEY_INLINE unsigned peek(char const* at, expectation const& wanted) {
        if (failure.is_unwatched(at)) [[likely]]
            return byte(*at);
        return peek_watched(at, wanted);
    }
    RIDLEY_INLINE unsigned peek(char const* at) noexcept {
        if (failure.is_unwatched(at)) [[likely]]
            return byte(*at);
        return peek_watched(at);
    }

    /// Returns the end of the last token between `start` and `at`. A token skips the white space and comments that
    /// follow it, so this function goes back over those.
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

    // The `volatile` makes the compiler load the four pointers separately. They have just been stored separately,
    // and one vector load of all four would stall the processor.
    RIDLEY_INLINE undo_point save() const noexcept {
        registers const volatile& from = statement.now;
        return {{from.term, from.subject, from.predicate, from.object}, output.size()};
    }

    RIDLEY_NOINLINE void restore(undo_point const& earlier) noexcept {
        statement.now = earlier.now;
        undo_to(earlier.output_size);
    }

    /// Removes the entries added since the pending output had `output_size` entries, and undoes the edits that
    /// actions have made since then.
    RIDLEY_NOINLINE void undo_to(std::size_t output_size) noexcept {
        output.truncate(output_size);
        if (dialect_state::contents* const own = scope.action_data.get())
            own->undo_edits(output_size);
    }

    void release_output() noexcept {
        output.release();
        if (dialect_state::contents* const own = scope.action_data.get())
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

    /// Keeps a comment for later processing if the sink wants comments. A comment is also kept during an attempt
    /// with repairs, because its encoding may need to be repaired like that of any other text.
    RIDLEY_NOINLINE void note_comment(std::string_view text) {
        if (settings.wants_comments || statement.is_repairing())
            statement.keep_comment(text);
    }

private:
    RIDLEY_COLD unsigned peek_watched(char const* at, expectation const& wanted) {
        failure.expect(at, wanted);
        return peek_watched(at);
    }
    RIDLEY_COLD unsigned peek_watched(char const* at) noexcept {
        return failure.has_exceeded_limit() ? no_byte : input.peek(at);
    }
};

} // namespace ridley::detail

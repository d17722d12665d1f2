#pragma once

// Moves the cursor past one bad statement, for `keep_going`. It joins recovery, which knows Turtle's punctuation,
// to the grammar, which knows the dialect's own comments.

#include <ridley/engine/retry_gate.hpp>
#include <ridley/engine/statement_parser.hpp>
#include <ridley/recovery/recovery.hpp>

namespace ridley::detail {

/// A bad statement: its error, and how to find its end.
struct rejection {
    diagnostic error;
    recovery::plan plan;
    char const* known_end = nullptr; // If there is no need to look for it.
};

class statement_skipper {
public:
    explicit statement_skipper(rejection const& bad) : error_(bad.error), recovery_(bad.plan) {}

    /// The error is published once the skipped bytes are known.
    diagnostic& error() noexcept { return error_; }
    bool left_graph() const noexcept { return recovery_.left_graph(); }

    /// Tells whether the cursor is now at the statement's end. If not, it needs more input.
    RIDLEY_COLD bool run(statement_parser& parser) {
        window& input = parser.input();
        for (;;) {
            char const* at = input.cursor();
            recovery::outcome const reached = recovery_.scan(at, end_of(input.pending()), input.is_complete());
            input.move_cursor(at);
            if (reached != recovery::outcome::may_be_comment)
                return reached == recovery::outcome::ended;
            if (!input.is_complete() && !gate_.opens(input.pending(), true))
                return false;
            char const* const end = parser.end_of_own_comment();
            if (end == nullptr) {
                gate_.note_attempt(input.pending().size());
                return false;
            }
            gate_ = {};
            recovery_.pass_comment(distance(at, end));
            input.move_cursor(end);
        }
    }

private:
    diagnostic error_;
    recovery recovery_;
    retry_gate gate_;
};

} // namespace ridley::detail

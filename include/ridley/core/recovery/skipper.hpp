#pragma once

// Moves the cursor past one bad statement, for `keep_going`, in input that may come in parts and be let go behind
// it.

#include <ridley/core/attempt/retry_gate.hpp>
#include <ridley/core/recovery/walk.hpp>

namespace ridley::detail {

class statement_skipper {
public:
    statement_skipper(diagnostic&& error, skip_plan const& plan, state const& s) noexcept
        : error_(std::move(error)), walk_(plan, s) {}

    /// The error is published once the skipped bytes are known.
    diagnostic& error() noexcept { return error_; }

    /// Tells whether the cursor is now at the statement's end. If not, it needs more input.
    RIDLEY_COLD bool run(statement_parser& parser) {
        input_window& input = parser.input();
        if (parser.current().settings.line_based())
            return pass_line(input);
        if (!input.is_complete() && !gate_.opens(input.pending(), true))
            return false;
        for (trial_parser judge(&parser, lookahead_window("")); !input.pending().empty(); gate_ = {}) {
            std::optional<walk::step> const made = step(parser, judge);
            if (!made)
                gate_.note_attempt(input.pending().size());
            if (made != walk::step::goes_on)
                return made.has_value();
        }
        return input.is_complete();
    }

    /// `run` for a line format.
    static bool pass_line(input_window& input) noexcept {
        input.move_cursor(find_far<line_end>(input.cursor(), end_of(input.pending())));
        return !input.pending().empty() || input.is_complete();
    }

private:
    /// Nothing, if more input has to tell.
    std::optional<walk::step> step(statement_parser& parser, trial_parser& judge) {
        input_window& input = parser.input();
        char const* at = input.cursor();
        if (parser.current().settings.dialect.own_text.function != nullptr && !walk_.is_within_token() &&
            !is_space(*at)) {
            char const* const end = parser.end_of_own_text();
            if (end == nullptr)
                return std::nullopt;
            input.move_cursor(end);
            if (end != at)
                return walk_.take_own_text(distance(at, end));
        }
        judge.ahead = lookahead_window(at, input);
        walk further = walk_;
        walk::step const made = further.take(at, judge);
        if (judge.ahead.has_hit_end())
            return std::nullopt;
        walk_ = further;
        if (made != walk::step::ends_before)
            input.move_cursor(at);
        return made;
    }

    diagnostic error_;
    walk walk_;
    retry_gate gate_;
};

} // namespace ridley::detail

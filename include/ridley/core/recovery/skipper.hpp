#pragma once

// Skips a bad statement that may span lines, for `keep_going`. The statement may arrive in chunks, and the input
// before the cursor may be discarded at any time.

#include <ridley/core/attempt/retry_gate.hpp>
#include <ridley/core/recovery/recovery.hpp>
#include <ridley/core/recovery/statement_end_finder.hpp>

namespace ridley::detail {

/// This class is a template only so that a program without recovery does not instantiate it. Otherwise g++ would
/// start to optimise `run` and all that it calls, as a possible target of the engine's virtual call.
template <std::same_as<statement_end_finder> Finder>
class statement_skipper final : public recovery {
public:
    statement_skipper(skip_plan const& plan, state const& s) noexcept : finder_(plan, s) {}

    RIDLEY_COLD bool run(statement_parser& parser) override {
        input_window& input = parser.input();
        if (!input.is_complete() && !gate_.should_retry_line(input.pending()))
            return false;
        for (trial_parser trial(&parser, lookahead_window("")); !input.pending().empty(); gate_ = {}) {
            std::optional<decision> const made = step(parser, trial);
            if (!made)
                gate_.record_attempt(input.pending().size());
            if (made != decision::keep_skipping)
                return made.has_value();
        }
        return input.is_complete();
    }

private:
    using decision = statement_end_finder::decision;

    /// Handles one token. If the decision needs more input, this changes nothing and returns an empty optional.
    std::optional<decision> step(statement_parser& parser, trial_parser& trial) {
        input_window& input = parser.input();
        char const* at = input.cursor();
        if (parser.current().settings.dialect.custom_token.function != nullptr && !finder_.is_within_token() &&
            !is_space(*at)) {
            char const* const end = parser.end_of_custom_token();
            if (end == nullptr)
                return std::nullopt;
            input.move_cursor(end);
            if (end != at)
                return finder_.step_over_dialect_text(distance(at, end));
        }
        trial.ahead = lookahead_window(at, input);
        Finder advanced = finder_;
        decision const made = advanced.step(at, trial);
        if (trial.ahead.has_hit_end())
            return std::nullopt;
        finder_ = advanced;
        if (made != decision::ends_before_token)
            input.move_cursor(at);
        return made;
    }

    Finder finder_;
    retry_gate gate_;
};

template <std::same_as<statement_end_finder> Finder = statement_end_finder>
RIDLEY_COLD std::unique_ptr<recovery> make_statement_skipper(skip_plan const& plan, state const& s) {
    return std::make_unique<statement_skipper<Finder>>(plan, s);
}

} // namespace ridley::detail

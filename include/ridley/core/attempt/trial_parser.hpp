#pragma once

// Runs the dialect's grammar on a later statement, or on an edited copy of a bad statement, to see if it parses.

#include <ridley/core/attempt/lookahead_window.hpp>
#include <ridley/core/attempt/statement_parser.hpp>

namespace ridley::detail {

/// Hints and error recovery use trial parses to confirm their guesses. A trial delivers no quads, its directives
/// have no effect, and it reads no further than the end of the window `ahead`.
class trial_parser {
public:
    struct outcome {
        /// This is also true if the statement is longer than the window, and has no error inside the window.
        bool parses = false;
        bool opens_block = false;
        /// This is the end of the statement's last token if it parses, and otherwise the position of the error.
        /// It is null if the trial could not find that position inside the window.
        char const* end = nullptr;
    };

    lookahead_window ahead;

    /// If `parser` is null, every trial fails without running the grammar.
    trial_parser(statement_parser* parser, lookahead_window const& text) noexcept : ahead(text), parser_(parser) {}

    /// Parses the statement that starts at `at`, inside the graph or other block that is open.
    outcome parse(char const* at) { return run(at, {at, 0}, {}, statement_parser::level::innermost); }
    /// Parses the statement that starts at `at`, as if no block were open.
    outcome parse_at_top_level(char const* at) { return run(at, {at, 0}, {}, statement_parser::level::top); }

    /// Parses the statement that starts at `at`, with `replacement` in place of the input bytes `replaced`. If the
    /// parse ends before the end of `replacement`, the outcome gives the end of `replaced` as its position.
    outcome parse_edited(char const* at, std::string_view replaced, std::string_view replacement) {
        return run(at, replaced, replacement, statement_parser::level::innermost);
    }

private:
    /// A trial copies the statement. That is too expensive for a huge statement, so such a trial simply fails.
    static constexpr std::size_t max_copied_size = std::size_t{4} << 20;

    RIDLEY_COLD outcome run(char const* start, std::string_view replaced, std::string_view replacement,
                            statement_parser::level where) {
        char const* const rest = end_of(replaced);
        char const* const from = std::max(rest, ahead.start());
        if (parser_ == nullptr || ahead.has_hit_end() || from > ahead.end() ||
            distance(start, from) > max_copied_size)
            return {};
        // Most statements are short, so this copies a little text first, and more only if the grammar needs it.
        for (std::size_t more = 256;; more *= 8) {
            char const* const last = from + std::min(more, distance(from, ahead.end()));
            text_.clear();
            append(text_, {between(start, replaced.data()), replacement, between(rest, last)});
            bool const is_all = last == ahead.end() && ahead.is_end_of_input();
            attempt_result const reached = parser_->parse_other_text(text_, is_all, where);
            bool const parses = reached.is == attempt_result::kind::matched;
            if (parses || reached.is == attempt_result::kind::failed)
                return {parses, reached.opens_block,
                        last - std::min(distance(reached.at, end_of(text_)), distance(rest, last))};
            // A statement may still follow the white space of which the copy consists.
            bool const is_only_space = reached.is == attempt_result::kind::nothing_left && !is_all;
            if (reached.is != attempt_result::kind::needs_input && !is_only_space)
                return {};
            if (last == ahead.end()) {
                ahead.look_past_end();
                return {!ahead.has_hit_end()};
            }
        }
    }

    statement_parser* parser_;
    std::string text_;
};

} // namespace ridley::detail

#pragma once

// Asks the dialect's grammar whether a statement would parse: one further on, or the bad one with a change.

#include <ridley/core/attempt/lookahead_window.hpp>
#include <ridley/core/attempt/statement_parser.hpp>

namespace ridley::detail {

/// Nothing that it reads is delivered or takes effect.
class trial_parser {
public:
    struct outcome {
        bool parses = false; // Or has not failed as far as can be seen.
        bool opens_block = false;
        char const* at = nullptr; // The end of its last token, or where it fails. Null if that is out of sight.
    };

    lookahead_window ahead;

    /// Without a parser nothing parses.
    trial_parser(statement_parser* parser, lookahead_window const& text) noexcept : ahead(text), parser_(parser) {}

    /// The statement that starts here.
    outcome read(char const* at) { return read(at, {at, 0}, {}, statement_parser::level::innermost); }
    outcome read_outside_blocks(char const* at) { return read(at, {at, 0}, {}, statement_parser::level::top); }

    /// The same with a part of it replaced. A place within the new text is given as the end of that part.
    outcome read_edited(char const* at, std::string_view replaced, std::string_view with) {
        return read(at, replaced, with, statement_parser::level::innermost);
    }

private:
    /// Mending copies the statement, which is not worth it for a giant.
    static constexpr std::size_t longest_mended = std::size_t{4} << 20;

    RIDLEY_COLD outcome read(char const* start, std::string_view replaced, std::string_view with,
                             statement_parser::level where) {
        char const* const rest = end_of(replaced);
        char const* const from = std::max(rest, ahead.start());
        if (parser_ == nullptr || ahead.has_hit_end() || from > ahead.end() ||
            distance(start, from) > longest_mended)
            return {};
        // Most statements are short, and what the grammar is shown has to be copied.
        for (std::size_t more = 256;; more *= 8) {
            char const* const last = from + std::min(more, distance(from, ahead.end()));
            text_.clear();
            append(text_, {between(start, replaced.data()), with, between(rest, last)});
            verdict const reached =
                parser_->parse_other_text(text_, last == ahead.end() && ahead.is_end_of_input(), where);
            bool const parses = reached.is == verdict::kind::matched;
            if (parses || reached.is == verdict::kind::failed)
                return {parses, reached.opens_block,
                        last - std::min(distance(reached.at, end_of(text_)), distance(rest, last))};
            if (reached.is != verdict::kind::needs_input)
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

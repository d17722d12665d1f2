#pragma once

// Decides where a bad statement ends, so that reading can go on after it.

#include <ridley/recovery/boundary.hpp>
#include <ridley/recovery/clues.hpp>

namespace ridley::detail {

/// Finds the end of a bad statement, in input that may come in parts and be let go behind it.
class recovery {
public:
    struct plan {
        std::uint64_t least = 0;  // No end counts before so many bytes, where the error is.
        std::uint64_t indent = 0; // Of the statement.
        bool one_line = false;    // A line format or a comment: the next line end is the end.
        bool is_directive = false;
        bool has_graphs = false;
        bool in_graph = false;
        bool has_own_comments = false;
        bool in_long_string = false; // The quotes before the error opened one, and closed none.
    };

    enum class outcome : std::uint8_t { ended, need_input, may_be_comment, goes_on };

    explicit recovery(plan const& how) noexcept
        : plan_(how), line_(how.indent), ends_with_line_(how.is_directive) {}

    /// Moves `at` on, to where the outcome applies.
    RIDLEY_COLD outcome scan(char const*& at, char const* last, bool is_last) noexcept {
        if (plan_.one_line) {
            char const* const first = std::exchange(at, find_far<line_end>(at, last));
            taken_ += distance(first, at);
            if (taken_ == 0 && at != last) {
                ++at; // An empty line is its line end.
                return outcome::ended;
            }
        }
        for (; at != last && !plan_.one_line; ++at, ++taken_) {
            if (taken_ >= unhurried_until_)
                at = pass_long_string(at, last);
            if (outcome const reached = before(between(at, last), is_last); reached != outcome::goes_on)
                return reached;
            if (std::optional<std::size_t> const end = take(*at)) {
                at += *end;
                return outcome::ended;
            }
        }
        return at != last || is_last ? outcome::ended : outcome::need_input;
    }

    /// Answers `may_be_comment` with the size of the comment there, or 0.
    void pass_comment(std::size_t size) noexcept {
        taken_ += size;
        no_comment_ = size == 0;
        if (size != 0)
            scanner_.pass_gap();
    }

    /// Whether the graph that the statement was in has ended within it.
    bool left_graph() const noexcept { return left_graph_; }

private:
    using sign = boundary_scanner::sign;
    enum class block : std::uint8_t { doubtful, graph, seen_to_close };

    /// Hurries through a long string, to two lines with text before its end: those settle all that is noted here.
    char const* pass_long_string(char const* first, char const* last) noexcept {
        char const* const close = taken_ > plan_.least ? scanner_.earliest_close(first, last) : first;
        unhurried_until_ = taken_ + distance(first, close);
        char const* at = close;
        bool has_text = false;
        for (int lines = 0; at != first && lines < 2;) {
            --at;
            lines += line_end::contains(*at) && std::exchange(has_text, false) ? 1 : 0;
            has_text = has_text || !is_space(*at);
        }
        taken_ += distance(first, at);
        return at;
    }

    /// What can be told on seeing a byte, before it is taken. It may be asked again.
    RIDLEY_COLD outcome before(std::string_view rest, bool is_last) noexcept {
        char const next = rest[0];
        if (plan_.in_long_string && taken_ == plan_.least)
            scanner_.reopen_long_string();
        notice_block(next);
        if (outcome const reached = statement_end(rest, is_last); reached != outcome::goes_on)
            return reached;
        if (!scanner_.is_outside() || is_space(next))
            return outcome::goes_on;
        if (plan_.has_own_comments && !no_comment_)
            return outcome::may_be_comment;
        return next != '#' && stopped_ ? stray_block_end(rest, is_last) : outcome::goes_on;
    }

    /// A '{' is judged by the byte after it, also where an IRI that was left open has swallowed it.
    void notice_block(char next) noexcept {
        if (std::exchange(after_brace_, false))
            open_block(next);
        if (line_end::contains(next) && scanner_.in_iri() && swallowed_.came_last('{'))
            open_block(next);
    }

    /// The statement ends after a '.', or a swallowed '}' of its graph, unless that is in a string which goes on.
    outcome statement_end(std::string_view rest, bool is_last) noexcept {
        if (taken_ <= plan_.least || closes_later_)
            return outcome::goes_on;
        bool const at_stop = scanner_.at_full_stop(rest[0]);
        bool const at_brace = plan_.in_graph && line_end::contains(rest[0]) && swallowed_.came_last('}');
        if (depth_ == 0 && (at_stop || at_brace)) {
            std::optional<bool> const goes_on = string_goes_on(rest, is_last);
            if (!goes_on)
                return outcome::need_input;
            closes_later_ = *goes_on;
            left_graph_ = at_brace && !closes_later_;
            if (!closes_later_)
                return outcome::ended;
        }
        stopped_ = stopped_ || at_stop;
        return outcome::goes_on;
    }

    /// At a token after a '.' within a block: ends the block if it turns out to be a stray '{'.
    RIDLEY_COLD outcome stray_block_end(std::string_view rest, bool is_last) noexcept {
        if (block_may_be_over(rest[0])) {
            std::optional<bool> const closes =
                brace_probe_.closes(depth_ + (plan_.in_graph ? 1 : 0), rest, is_last);
            if (!closes || !*closes)
                return closes ? outcome::ended : outcome::need_input;
            brace_probe_ = {};
            block_ = block::seen_to_close;
        }
        stopped_ = false;
        return outcome::goes_on;
    }

    /// How many bytes from here the statement ends, if this one ends it.
    std::optional<std::size_t> take(char c) noexcept {
        bool const after_name = scanner_.after_name();
        bool const in_token = scanner_.in_short_token();
        sign const seen = scanner_.take(c);
        line_.take(c, in_token);
        no_comment_ = false;
        if (scanner_.in_short_token()) {
            swallowed_.take(c);
        } else {
            swallowed_ = {};
            closes_later_ = false;
        }
        if (seen == sign::brace_closed)
            return close_brace();
        if (seen == sign::line_ended && ends_with_line_ && taken_ >= plan_.least && depth_ == 0)
            return 0;
        after_brace_ = seen == sign::brace_opened;
        brace_in_name_ = after_name;
        ends_with_line_ = ends_with_line_ && (plan_.is_directive || is_space(c) || after_brace_);
        return std::nullopt;
    }

    RIDLEY_COLD std::optional<bool> string_goes_on(std::string_view rest, bool is_last) noexcept {
        if (scanner_.open_quote() == 0)
            return false;
        std::optional<bool> const closes = quote_probe_.closes(scanner_.open_quote(), rest, is_last);
        if (closes)
            quote_probe_ = {};
        return closes;
    }

    // A block is skipped whole, or its triples would land in the wrong graph.
    void open_block(char next) noexcept {
        if (next == '|' || (brace_in_name_ && !name_stop::contains(next)))
            return;
        bool const heads_graph = plan_.has_graphs && !plan_.in_graph && line_end::contains(next);
        bool const is_graph = line_.is_label() && line_.indent() <= plan_.indent &&
                              (is_space(next) || (plan_.has_graphs && !plan_.in_graph));
        // A graph at the margin is within no other: what is open before it lacks its '}'.
        bool const at_margin = is_graph && plan_.has_graphs && line_.indent() == 0 && line_.is_later();
        depth_ = at_margin ? 1 : depth_ + 1;
        if (depth_ == 1) {
            block_ = is_graph || heads_graph ? block::graph : block::doubtful;
            is_next_graph_ = is_graph && plan_.in_graph && line_.indent() == 0;
        }
    }

    /// A brace that does not look like a graph's may be a slip. Unless its '}' is in sight, its block lasts only
    /// while the statements after it are indented.
    bool block_may_be_over(char next) const noexcept {
        return depth_ != 0 && block_ == block::doubtful && line_.is_blank() && line_.indent() <= plan_.indent &&
               (next != '}' || plan_.in_graph);
    }

    std::optional<std::size_t> close_brace() noexcept {
        bool const closes_block = depth_ != 0;
        depth_ -= closes_block ? 1 : 0;
        if (depth_ != 0 || taken_ < plan_.least)
            return std::nullopt;
        if (!closes_block && plan_.in_graph && taken_ != 0)
            return 0; // The graph's own.
        ends_with_line_ = true;
        left_graph_ = closes_block && is_next_graph_;
        if (taken_ == 0 || left_graph_ || (closes_block && plan_.has_graphs && !plan_.in_graph))
            return 1;
        return std::nullopt;
    }

    plan plan_;
    boundary_scanner scanner_;
    line_shape line_;
    swallowed_brace swallowed_;
    quote_probe quote_probe_;
    brace_probe brace_probe_;
    std::uint64_t taken_ = 0;
    std::uint64_t unhurried_until_ = 0;
    std::uint64_t depth_ = 0;
    bool ends_with_line_;
    bool after_brace_ = false;
    bool brace_in_name_ = false;
    block block_ = block::doubtful; // The outermost.
    bool is_next_graph_ = false;
    bool stopped_ = false; // A '.' within a block was the last token.
    bool closes_later_ = false;
    bool no_comment_ = false;
    bool left_graph_ = false;
};

} // namespace ridley::detail

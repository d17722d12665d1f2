#pragma once

// Decides, token by token, where reading resumes after a bad statement whose end the grammar could not find.

#include <ridley/core/recovery/layout.hpp>

namespace ridley::detail {

/// What is known of a bad statement. Places are counted in bytes from its start.
struct skip_plan {
    std::uint64_t fault = 0; // Nothing before it is the end.
    detail::margin margin{};
    bool is_directive = false;
    bool names_graph = false;    // It starts with GRAPH.
    bool in_long_string = false; // The quotes before the fault opened one, and closed none.
    bool lacks_brace = false;    // It is the label of a graph that has no '{'.
};

/// A '.' ends the statement. So does a place where the layout suggests another, if the grammar can read one there.
/// A block in braces is passed whole, or its triples would land in the wrong graph. This is a plain value, so that
/// a step which was starved can be taken again.
class walk {
public:
    enum class step : std::uint8_t { goes_on, ends_before, ends_after };

    walk(skip_plan const& plan, state const& s) noexcept
        : plan_(plan), blocks_(&s.scope.blocks),
          may_be_graph_(s.settings.dialect.traits.has_graphs && s.scope.blocks.empty()),
          tokens_(plan.margin.column == 0 ? '\n' : ' '), braces_(plan.lacks_brace ? 1 : 0),
          is_block_(plan.lacks_brace), next_trial_(plan.fault) {}

    bool is_within_token() const noexcept { return tokens_.is_within_token() || plan_.in_long_string; }

    /// Takes the token at `at`, and moves past it.
    RIDLEY_COLD step take(char const*& at, trial_parser& judge) {
        if (taken_ >= plan_.fault && std::exchange(plan_.in_long_string, false))
            tokens_.reopen_long_string();
        char const* const start = at;
        approximate_token const token = tokens_.next(start, judge.ahead);
        at = token.end;
        if (!token.is_gap() && taken_ != 0 && taken_ >= plan_.fault && starts_statement(start, judge))
            return step::ends_before;
        bool const is_first = taken_ == 0;
        taken_ += distance(start, at);
        is_comment_ = is_first ? token.is == kind::comment : is_comment_;
        if (is_comment_)
            return tokens_.is_within_token() ? step::goes_on : step::ends_after;
        if (token.is_gap())
            return take_gap(token.is, between(start, at));
        bool const ends = (is_first && token.is == kind::close_brace) || take_token(token, judge.ahead);
        ++words_;
        bool const stands_for_dot = line_ends_ != 0 && last_ == ';' && at[-1] == ',';
        last_ = stands_for_dot ? '.' : at[-1];
        line_ends_ = 0;
        return ends ? step::ends_after : step::goes_on;
    }

    /// For a comment or a literal that only the dialect's grammar knows.
    step take_own_text(std::size_t size) noexcept {
        tokens_ = approximate_lexer();
        return std::exchange(taken_, taken_ + size) == 0 && plan_.fault != 0 && size > plan_.fault
                   ? step::ends_after
                   : step::goes_on;
    }

private:
    using kind = approximate_token::kind;
    enum class doubt : std::uint8_t { none, line, statement }; // How long strings may be taken for syntax.

    step take_gap(kind is, std::string_view text) noexcept {
        indent_ = is == kind::line_break ? 0 : indent_ + (is == kind::blank ? text.size() : 0);
        bool const follows_return = std::exchange(after_return_, text == "\r");
        if (is != kind::line_break || (follows_return && text == "\n"))
            return step::goes_on;
        ++line_ends_;
        doubt_ = doubt_ == doubt::line ? doubt::none : doubt_;
        return plan_.is_directive && taken_ > plan_.fault && braces_ == 0 ? step::ends_before : step::goes_on;
    }

    static bool ends_line(char const* at, lookahead_window& ahead) noexcept {
        return is_one_of(ahead.peek_past_blanks(at), "\r\n#");
    }

    /// Tells whether it is the statement's last.
    bool take_token(approximate_token const& token, lookahead_window& ahead) noexcept {
        bool const is_past_fault = taken_ > plan_.fault;
        after_return_ = may_have_ended_ = false;
        switch (token.is) {
        case kind::odd_word: doubt_ = std::max(doubt_, doubt::line); break;
        case kind::open_string: doubt_ = doubt::statement; break;
        case kind::opening: ++brackets_; break;
        case kind::closing: brackets_ -= brackets_ != 0 ? 1 : 0; break;
        case kind::stop:
            may_have_ended_ = is_past_fault && (doubt_ == doubt::none || ends_line(token.end, ahead));
            return may_have_ended_ && braces_ == 0 && brackets_ == 0;
        case kind::open_brace:
            if (braces_++ == 0)
                is_block_ = looks_like_graph(token.end, ahead);
            break;
        case kind::close_brace:
            may_have_ended_ = braces_ != 0 && --braces_ == 0 && is_past_fault && brackets_ == 0;
            return may_have_ended_ && may_be_graph_ && ends_line(token.end, ahead);
        default: break;
        }
        return false;
    }

    bool looks_like_graph(char const* after_brace, lookahead_window& ahead) const noexcept {
        bool const follows_label = words_ <= (plan_.names_graph ? 2U : 1U);
        return follows_label ? may_be_graph_ || is_space(ahead.peek(after_brace))
                             : may_be_graph_ && ends_line(after_brace, ahead);
    }

    bool starts_statement(char const* at, trial_parser& judge) {
        bool const at_margin = line_ends_ != 0 && plan_.margin.admits(indent_);
        // Any other brace may be a slip. It is one if its '}' is not in sight when a statement seems to start.
        if (braces_ != 0 && !is_block_ && at_margin && may_have_ended_) {
            is_block_ = braces_close(braces_ + blocks_->depth(), at, judge.ahead);
            braces_ = is_block_ ? braces_ : 0;
        }
        if (braces_ != 0) // No graph is within another, so this one lacks its '}'.
            return may_be_graph_ && line_ends_ != 0 && indent_ == 0 && ask(at, judge).opens_block;
        if (*at == '}' && !blocks_->empty())
            return judge.read(at).parses;
        if (may_have_ended_)
            return (at_margin && (is_in_word(*at) || *at == '@' ||
                                  (*at == '<' && !is_one_of(judge.ahead.peek(at + 1), "=-")))) ||
                   ask(at, judge).parses;
        // A '{' may have the bad statement for its label.
        if (line_ends_ == 0 || doubt_ != doubt::none || *at == '{' ||
            !(at_margin || starts_directive(judge.ahead.rest_of_line(at))))
            return false;
        trial_parser::outcome const read = ask(at, judge);
        if (!read.parses)
            return indent_ == 0 && graph_ends_before(at, *blocks_, judge);
        // With one more slip, these would be part of the bad statement.
        bool const is_bare = is_bare_node(at, read);
        bool const may_go_on = is_bare || is_one_of(last_, ";,([");
        return read.opens_block || !may_go_on || (line_ends_ > 1 && !(is_bare && last_ == ','));
    }

    /// What a failed trial has read, but for its last line, is not tried again. That keeps the time linear.
    RIDLEY_COLD trial_parser::outcome ask(char const* at, trial_parser& judge) {
        if (taken_ < next_trial_)
            return {};
        trial_parser::outcome const read = judge.read(at);
        if (read.at != nullptr)
            next_trial_ = taken_ + distance(at, last_line(between(at, read.at)).data());
        return read;
    }

    skip_plan plan_;
    open_blocks const* blocks_;
    bool may_be_graph_;
    approximate_lexer tokens_;
    std::uint64_t taken_ = 0;
    bool is_comment_ = false; // The whole of the bad statement.

    // The tokens so far.
    std::uint64_t words_ = 0;
    std::uint64_t brackets_ = 0;
    std::uint64_t braces_;
    bool is_block_;               // The outermost brace is no slip.
    bool may_have_ended_ = false; // The last was a '.' or a '}'.
    char last_ = ' ';
    doubt doubt_ = doubt::none;
    std::uint64_t next_trial_;

    // The gap since the last.
    std::uint64_t line_ends_ = 0;
    std::size_t indent_ = 0;
    bool after_return_ = false;
};

} // namespace ridley::detail

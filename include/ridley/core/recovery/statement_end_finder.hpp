#pragma once

// Decides, one token at a time, where parsing resumes after a bad statement whose end no hint has found.

#include <ridley/core/recovery/layout.hpp>

namespace ridley::detail {

/// Holds what the diagnosis of a bad statement has learned that helps to find the statement's end.
struct skip_plan {
    /// This is the offset of the error from the start of the statement. The statement cannot end before it.
    std::uint64_t error_offset = 0;
    statement_alignment alignment{};
    bool is_directive = false;
    bool starts_with_graph_keyword = false;
    /// The grammar took the three quotes before the error for the end of a long string, but they open one.
    bool reopens_long_string = false;
    /// The statement is the label of a graph whose '{' is missing.
    bool lacks_open_brace = false;
};

/// A bad statement ends after a '.' outside brackets. It also ends before a position where the layout suggests a
/// new statement, if a trial parse succeeds there. A block in braces is skipped as a whole, because its triples
/// would otherwise go to the wrong graph.
///
/// The object can be copied, so that the caller can undo a step that needed more input, and repeat it later.
class statement_end_finder {
public:
    enum class decision : std::uint8_t { keep_skipping, ends_before_token, ends_after_token };

    statement_end_finder(skip_plan const& plan, state const& s) noexcept
        : plan_(plan), blocks_(&s.scope.blocks),
          may_be_graph_(s.settings.dialect.traits.has_graphs && s.scope.blocks.empty()),
          lexer_(plan.alignment.column == 0 ? '\n' : ' '), open_braces_(plan.lacks_open_brace ? 1 : 0),
          is_in_block_(plan.lacks_open_brace), next_trial_offset_(plan.error_offset) {}

    bool is_within_token() const noexcept { return lexer_.is_within_token() || plan_.reopens_long_string; }

    /// Reads the token at `at`, moves `at` past the token, and decides whether the bad statement ends there.
    RIDLEY_COLD decision step(char const*& at, trial_parser& trial) {
        bool const has_reached_error = offset_ >= plan_.error_offset;
        if (has_reached_error && std::exchange(plan_.reopens_long_string, false))
            lexer_.reopen_long_string();
        char const* const start = at;
        approximate_token const token = lexer_.next(start, trial.ahead);
        at = token.end;
        bool const is_first = offset_ == 0;
        if (!token.is_trivia() && !is_first && has_reached_error && starts_statement(start, trial))
            return decision::ends_before_token;
        offset_ += distance(start, at);
        is_comment_ = is_first ? token.type == kind::comment : is_comment_;
        if (is_comment_)
            return lexer_.is_within_token() ? decision::keep_skipping : decision::ends_after_token;
        if (token.is_trivia())
            return consume_trivia(token.type, between(start, at));
        bool const ends = (is_first && token.type == kind::close_brace) || consume_token(token, trial.ahead);
        ++token_count_;
        // After a ';', a ',' at the start of a line was probably typed for the final '.'.
        bool const stands_for_dot = line_ends_ != 0 && last_byte_ == ';' && at[-1] == ',';
        last_byte_ = stands_for_dot ? '.' : at[-1];
        line_ends_ = 0;
        return ends ? decision::ends_after_token : decision::keep_skipping;
    }

    /// Steps over `size` bytes of a comment or a literal that the dialect's grammar knows and the lexer does not.
    /// If that text starts the bad statement and contains the error, it is the whole statement.
    decision step_over_dialect_text(std::size_t size) noexcept {
        lexer_ = lexer();
        bool const is_first = std::exchange(offset_, offset_ + size) == 0;
        bool const contains_error = plan_.error_offset != 0 && size > plan_.error_offset;
        return is_first && contains_error ? decision::ends_after_token : decision::keep_skipping;
    }

private:
    using kind = approximate_token::kind;
    using lexer = approximate_lexer<lexer_mode::broken_text>;

    /// After a malformed string or IRI, the lexer may take the contents of a string for syntax. This tells how long
    /// that risk lasts.
    enum class uncertainty : std::uint8_t { none, until_line_end, until_statement_end };

    /// Counts the indent and the line ends. A bad directive ends at the first line end after the error.
    decision consume_trivia(kind type, std::string_view text) noexcept {
        indent_ = type == kind::line_break ? 0 : indent_ + (type == kind::blank ? text.size() : 0);
        bool const follows_cr = std::exchange(after_return_, text == "\r");
        if (type != kind::line_break || (follows_cr && text == "\n"))
            return decision::keep_skipping;
        ++line_ends_;
        if (uncertainty_ == uncertainty::until_line_end)
            uncertainty_ = uncertainty::none;
        bool const ends_directive = plan_.is_directive && offset_ > plan_.error_offset && open_braces_ == 0;
        return ends_directive ? decision::ends_before_token : decision::keep_skipping;
    }

    static bool is_at_line_end(char const* at, lookahead_window& ahead) noexcept {
        return is_one_of(ahead.peek_past_blanks(at), "\r\n#");
    }

    /// Counts brackets and braces, and tells whether `token` is the last token of the bad statement.
    bool consume_token(approximate_token const& token, lookahead_window& ahead) noexcept {
        bool const is_past_error = offset_ > plan_.error_offset;
        after_return_ = may_have_ended_ = false;
        switch (token.type) {
        case kind::suspect_word: uncertainty_ = std::max(uncertainty_, uncertainty::until_line_end); break;
        case kind::unclosed_string: uncertainty_ = uncertainty::until_statement_end; break;
        case kind::open_bracket: ++open_brackets_; break;
        case kind::close_bracket: open_brackets_ -= open_brackets_ != 0 ? 1 : 0; break;
        case kind::dot:
            // A '.' that may be inside a string counts only at the end of a line.
            may_have_ended_ =
                is_past_error && (uncertainty_ == uncertainty::none || is_at_line_end(token.end, ahead));
            return may_have_ended_ && open_braces_ == 0 && open_brackets_ == 0;
        case kind::open_brace:
            if (open_braces_++ == 0)
                is_in_block_ = brace_opens_graph(token.end, ahead);
            break;
        case kind::close_brace:
            may_have_ended_ = open_braces_ != 0 && --open_braces_ == 0 && is_past_error && open_brackets_ == 0;
            return may_have_ended_ && may_be_graph_ && is_at_line_end(token.end, ahead);
        default: break;
        }
        return false;
    }

    /// Tells whether the '{' just before `after_brace` seems to open a graph, and so is not a typing mistake.
    bool brace_opens_graph(char const* after_brace, lookahead_window& ahead) const noexcept {
        bool const follows_label = token_count_ <= (plan_.starts_with_graph_keyword ? 2U : 1U);
        return follows_label ? may_be_graph_ || is_space(ahead.peek(after_brace))
                             : may_be_graph_ && is_at_line_end(after_brace, ahead);
    }

    /// Tells whether parsing should resume at the token at `at`.
    bool starts_statement(char const* at, trial_parser& trial) {
        bool const starts_line = line_ends_ != 0;
        bool const is_aligned = starts_line && plan_.alignment.matches(indent_);
        if (is_aligned && may_have_ended_)
            forget_stray_braces(at, trial.ahead);
        // Graphs cannot be nested. So if a graph starts while a brace is open, that brace lacks its '}'.
        if (open_braces_ != 0)
            return may_be_graph_ && starts_line && indent_ == 0 && try_parse(at, trial).opens_block;
        if (*at == '}' && !blocks_->empty())
            return trial.parse(at).parses;
        // After a possible end, an aligned subject or directive is enough, even if its statement is bad too.
        if (may_have_ended_)
            return (is_aligned && may_be_subject_or_directive(at, trial.ahead)) || try_parse(at, trial).parses;
        // A '{' is no place to resume, because the bad statement may be the label of its graph.
        if (!starts_line || uncertainty_ != uncertainty::none || *at == '{')
            return false;
        return (is_aligned || starts_directive(trial.ahead.rest_of_line(at))) &&
               starts_statement_without_dot(at, trial);
    }

    /// A '{' that does not seem to open a graph may be a typing mistake. This is called where another statement
    /// seems to start. If the matching '}' is not in the window, the open braces are ignored from now on.
    void forget_stray_braces(char const* at, lookahead_window& ahead) noexcept {
        if (open_braces_ == 0 || is_in_block_)
            return;
        is_in_block_ = braces_are_closed(open_braces_ + blocks_->depth(), at, ahead);
        open_braces_ = is_in_block_ ? open_braces_ : 0;
    }

    static bool may_be_subject_or_directive(char const* at, lookahead_window& ahead) noexcept {
        return is_in_word(*at) || *at == '@' || (*at == '<' && !is_one_of(ahead.peek(at + 1), "=-"));
    }

    /// Tells whether the line at `at` starts a statement, although no '.' has ended the bad statement.
    bool starts_statement_without_dot(char const* at, trial_parser& trial) {
        trial_parser::outcome const parsed = try_parse(at, trial);
        if (!parsed.parses)
            return indent_ == 0 && graph_ends_before(at, *blocks_, trial);
        // A line that parses may still belong to the bad statement, if that statement has a second mistake. This
        // is likely after a separator or an open bracket, and for a lone `[ … ] .`, which could be an object.
        bool const could_be_object = is_lone_property_list(at, parsed);
        bool const may_continue = could_be_object || is_one_of(last_byte_, ";,([");
        if (parsed.opens_block || !may_continue)
            return true;
        // A blank line decides for a new statement, unless a ',' announces the object that follows.
        return line_ends_ > 1 && !(could_be_object && last_byte_ == ',');
    }

    /// Runs a trial parse at `at`, unless an earlier trial has already read past this line. Only the last line of
    /// an earlier trial is tried again, which keeps the total time linear.
    RIDLEY_COLD trial_parser::outcome try_parse(char const* at, trial_parser& trial) {
        if (offset_ < next_trial_offset_)
            return {};
        trial_parser::outcome const parsed = trial.parse(at);
        if (parsed.end != nullptr)
            next_trial_offset_ = offset_ + distance(at, last_line(between(at, parsed.end)).data());
        return parsed;
    }

    skip_plan plan_;
    open_blocks const* blocks_;
    bool may_be_graph_; // The dialect has graphs and no block is open, so the bad statement could open a graph.
    lexer lexer_;
    std::uint64_t offset_ = 0; // This many bytes of the bad statement have been read.
    bool is_comment_ = false;  // The whole bad statement is one comment or merge marker.

    // These members describe the tokens that have been read, without white space and comments.
    std::uint64_t token_count_ = 0;
    std::uint64_t open_brackets_ = 0;
    std::uint64_t open_braces_;
    bool is_in_block_;            // The outermost open brace starts a real block, and is not a typing mistake.
    bool may_have_ended_ = false; // The last token was a '.' or a '}' that could end the statement.
    char last_byte_ = ' ';
    uncertainty uncertainty_ = uncertainty::none;
    std::uint64_t next_trial_offset_;

    // These members describe the white space since the last token.
    std::uint64_t line_ends_ = 0;
    std::size_t indent_ = 0;
    bool after_return_ = false;
};

} // namespace ridley::detail

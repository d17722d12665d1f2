#pragma once

// The interface between a failed statement and the hints: what a hint can inspect, and where it stores its result.

#include <ridley/core/hints/displayed_token.hpp>
#include <ridley/core/recovery/statement_end_finder.hpp>

namespace ridley::detail {

/// Holds what the hints have found out about a failed statement. The engine makes a diagnostic from it.
struct explanation {
    fault cause;
    std::string expected{};
    std::string_view related_label{}; // The label is empty if the diagnostic has no related location.
    std::string_view related{};
    std::string_view replaced{}; // `replaced.data()` is null if the diagnostic has no suggested edit.
    std::string replacement{};
    char const* statement_end = nullptr; // This is null unless a trial parse has found the bad statement's end.
    bool ends_graph = false;             // The open graph lacks its '}' at `statement_end`.
    skip_plan plan{};                    // Recovery uses the plan to find the end if `statement_end` is null.
};

/// Every hint receives this object. What it shows does not depend on how the input was cut into chunks.
class error_context {
public:
    state const& parse_state;
    dialect_traits const& dialect;
    progress const& so_far; // This summarises the statements before the failed one.
    trial_parser& trial;
    lookahead_window& ahead;          // The window starts at `error_at`.
    fault const* const grammar_fault; // This is null unless a terminal or an action has reported a specific cause.
    char const* const begin;          // The failed statement starts here.
    char const* const error_at;       // The grammar could not continue here.
    char const* const last_token_end; // The last token that the grammar accepted ends here.
    std::string_view const before;    // This is the text from `begin` to `error_at`.
    std::string_view const rest;      // This is the line from `error_at` on, at most `max_excerpt_size` bytes.
    std::string_view const token;     // This is the first token of `rest`. It is empty if `rest` is empty.
    char32_t const next_char;         // This is the first character of `rest`, or 0 if `rest` is empty.
    bool const is_first_statement;    // No statement and no error comes before this one in the document.
    statement_alignment alignment;
    explanation result;

    /// The position of `reports` must be the start of the failed statement.
    error_context(state const& s, progress const& earlier, trial_parser& parser, reporter& reports,
                  char const* excerpt_end) noexcept
        : parse_state(s), dialect(s.settings.dialect.traits), so_far(earlier), trial(parser), ahead(parser.ahead),
          grammar_fault(s.failure.cause()), begin(s.input.cursor()), error_at(ahead.start()),
          last_token_end(token_end_before(error_at)), before(between(begin, error_at)),
          rest(between(error_at, excerpt_end)), token(displayed_token(rest)),
          next_char(rest.empty() ? 0 : decode_utf8(error_at, excerpt_end).value),
          is_first_statement(earlier.is_at_start(s.scope) && reports.outcome()),
          alignment(alignment_at(begin, reports, dialect.line_based)), preceding_text_(reports.quotable()) {}

    // These functions inspect the text and the grammar's expectations.

    RIDLEY_COLD bool token_is(std::string_view text) const noexcept { return token == text; }
    bool expects(triple_part part) const noexcept { return parse_state.failure.expects(part); }
    bool expects_token(std::string_view text) const { return parse_state.failure.expects_token(text); }
    bool is_at_end() const noexcept { return error_at == ahead.end(); }
    bool is_in_block() const noexcept { return !parse_state.scope.blocks.empty(); }
    /// Returns the innermost bracket that is open at the error, or null if none is open.
    char const* open_bracket() const noexcept { return parse_state.failure.bracket(); }
    /// Tells whether `rest` reaches the end of its line, and was not cut off at the greatest size of an excerpt.
    bool rest_is_whole_line() const noexcept { return rest.size() < max_excerpt_size; }
    /// Returns the text from the start of the statement to the end of `rest`.
    std::string_view statement_text() const noexcept { return between(begin, end_of(rest)); }
    /// Returns the bytes that encode `next_char`.
    std::string_view next_char_text() const noexcept {
        return {error_at, rest.empty() ? 0 : std::min(rest.size(), sequence_length(*error_at))};
    }

    RIDLEY_COLD message_part describe_token() const {
        return !token.empty() ? quote(token) : is_at_end() ? "the end of the input" : "the end of the line";
    }

    /// Returns the location for a message about a missing token. This is `token` if it is on the same line as the
    /// last accepted token. Otherwise it is the empty range just after the last accepted token.
    RIDLEY_COLD std::string_view missing_token_location() const noexcept {
        bool const is_same_line = !token.empty() && !has_line_end(between(last_token_end, error_at));
        return is_same_line ? token : std::string_view(last_token_end, 0);
    }

    /// Returns the end of the token before `at`, passing backwards over white space and comments.
    char const* token_end_before(char const* at) const noexcept { return parse_state.token_end(begin, at); }

    /// Tells whether `at` is the first token on its line, and that line is not the statement's first line.
    bool starts_line(char const* at) const noexcept { return indent_of(at, begin) != not_first_on_line; }

    /// If a blank line directly follows the line of the token before `at`, this returns the end of the blank line.
    /// Otherwise it returns null.
    RIDLEY_COLD char const* blank_line_before(char const* at) const noexcept {
        char const* const end = find<line_end>(token_end_before(at), at);
        char const* const blank =
            end != at ? find<not_blank>(end + (between(end, at).starts_with("\r\n") ? 2 : 1), at) : at;
        return blank != at && line_end::contains(*blank) ? blank : nullptr;
    }

    /// Returns the start of the word that ends at `end`, or `end` if no word ends there. A word is a name, a
    /// number, an IRI or `[]`. The function reads nothing before `first`.
    RIDLEY_COLD static char const* start_of_word(char const* first, char const* end) noexcept {
        char const* at = end;
        if (between(first, end).ends_with("[]"))
            return end - 2;
        if (at != first && at[-1] == '>') {
            for (--at; at != first && !iri_stop::contains(at[-1]);)
                --at;
            return at != first && at[-1] == '<' ? at - 1 : end;
        }
        for (; at != first; --at) {
            bool const is_escaped = at - 1 != first && at[-2] == '\\';
            bool const is_inner_dot = at - 1 != first && at[-1] == '.' && is_in_word(at[-2]);
            if (!is_in_word(at[-1]) && at[-1] != '@' && !is_escaped && !is_inner_dot)
                break;
        }
        return at;
    }

    /// Returns the start of the token that is `count` tokens before the error, or `error_at` if `count` is 0. It
    /// returns null if one of those tokens is not a word as `start_of_word` defines it.
    RIDLEY_COLD char const* word_before_error(int count) const noexcept {
        char const* at = error_at;
        for (; count != 0; --count) {
            char const* const end = token_end_before(at);
            if (at = start_of_word(begin, end); at == end)
                return nullptr;
        }
        return at;
    }

    /// Returns the prefixed name or blank node label that ends exactly at the error, or an empty view.
    RIDLEY_COLD std::string_view adjacent_name() const noexcept {
        std::string_view const word = between(start_of_word(begin, error_at), error_at);
        bool const is_name = !word.ends_with('>') && is_one_of(':', word);
        return last_token_end == error_at && is_name ? word : std::string_view();
    }

    /// Tells whether the error is at punctuation between two digits, as in an unquoted `2020-01-01` or `1.2.3`.
    bool is_between_digits() const noexcept {
        return error_at != begin && is_digit(error_at[-1]) && rest.size() > 1 && is_one_of(*error_at, ".-:/") &&
               is_digit(error_at[1]);
    }

    /// Returns up to `lookbehind` bytes of the text before the failed statement.
    RIDLEY_COLD std::string_view preceding_text() noexcept {
        has_missed_text_ = has_missed_text_ || (so_far.starts_midway && preceding_text_.size() < max_kept_text);
        return between(begin - std::min(preceding_text_.size(), lookbehind), begin);
    }

    /// Tells whether the document has had a directive before the failed statement.
    bool has_had_directive() noexcept {
        has_missed_text_ = has_missed_text_ || (so_far.starts_midway && !so_far.has_had_directive);
        return so_far.has_had_directive;
    }

    /// Tells whether `preceding_text` or `has_had_directive` may have given a wrong answer. That can happen if this
    /// parser started in the middle of the document, as the parser of a worker thread does.
    bool has_missed_text() const noexcept { return has_missed_text_; }

    // These functions run trial parses.

    /// Tells whether the statement parses with `replacement` in place of `replaced`, and then includes all the
    /// tokens before the error. If it does, this suggests the edit, and records the statement's end for recovery.
    RIDLEY_COLD bool try_edit(std::string_view replaced, std::string_view replacement) {
        trial_parser::outcome const parsed = trial.parse_edited(begin, replaced, replacement);
        if (!parsed.parses || (parsed.end != nullptr && parsed.end < last_token_end))
            return false;
        if (result.statement_end == nullptr && !parsed.opens_block)
            result.statement_end = parsed.end;
        return suggest(replaced, replacement);
    }

    /// Tells whether the statement parses with `replacement` in place of `replaced`, and ends exactly there. If it
    /// does, this suggests the edit, and records the statement's end for recovery.
    RIDLEY_COLD bool try_ending_edit(std::string_view replaced, std::string_view replacement) {
        trial_parser::outcome const parsed = trial.parse_edited(begin, replaced, replacement);
        if (!parsed.parses || parsed.end != end_of(replaced))
            return false;
        result.statement_end = parsed.end;
        return suggest(replaced, replacement);
    }

    /// If the failed statement has run into the next statement, this returns the start of that next statement,
    /// which is at most two words before the error. If it has run into the end of the input, this returns that end.
    /// Otherwise it returns null. The first call also records the failed statement's end for recovery.
    RIDLEY_COLD char const* next_statement() {
        if (std::exchange(has_looked_for_next_, true))
            return next_statement_;
        for (int words = 0; words != 3 && next_statement_ == nullptr; ++words)
            if (char const* const at = word_before_error(words);
                at != nullptr && at != begin && starts_statement(at, words))
                next_statement_ = at;
        // After a '{', the statement that was found may be nested in the failed one, so recovery cannot rely on it.
        if (next_statement_ != nullptr && !is_one_of('{', before))
            result.statement_end = token_end_before(next_statement_);
        return next_statement_;
    }

    // These functions fill in `result`. They always return true, so that a hint can end in `&& report(…)`.

    /// Sets the location and the message of the error. The error's code comes from the hint's entry in the table.
    RIDLEY_COLD bool report(std::string_view source, message text) {
        result.cause.assign({result.cause.code, source, text});
        return true;
    }

    /// Suggests an edit without a trial parse to confirm it.
    RIDLEY_COLD bool suggest(std::string_view replaced, std::string_view replacement) {
        result.replaced = replaced;
        result.replacement.clear();
        append_text(result.replacement, replacement);
        return true;
    }

    /// Adds a second location to the diagnostic, with a label such as "opened here".
    bool add_related(std::string_view source, std::string_view label) noexcept {
        result.related = source;
        result.related_label = label;
        return true;
    }

private:
    /// A position where the next statement may start.
    struct candidate {
        char const* at;
        int words; // The grammar has accepted this many words from `at` on, as a predicate or object.
        char const* previous_end; // The token before `at` ends here.
        bool follows_blank_line;  // A whole line, blank or with only a comment, lies between that token and `at`.

        bool follows_one_of(std::string_view bytes) const noexcept { return is_one_of(previous_end[-1], bytes); }
    };

    /// Tells whether a new statement starts at `at`, which is `words` words before the error. The same text can
    /// often be read in two ways. In `:s :p 1 ; :a :b :c .`, either the ';' should be a '.', or a ',' is missing
    /// before `:c`. The more words the grammar has accepted, the more evidence the layout must give for a new
    /// statement.
    bool starts_statement(char const* at, int words) {
        if (at == ahead.end())
            return true;
        if (*at == '{') // The text before a '{' may be the label of its graph.
            return false;
        char const* const previous_end = token_end_before(at);
        candidate const next{at, words, previous_end, count_line_ends(previous_end, at) > 1};

        // Step 1: there must be a reason to try. The layout gives one, and so does a ';' that no predicate follows.
        bool const has_layout_evidence = is_laid_out_as_statement(next);
        if (!has_layout_evidence && !(next.follows_one_of(";") && cannot_continue_statement(next)))
            return false;

        // Step 2: a statement must parse there. Without evidence from the layout, it must end inside the window.
        trial_parser::outcome const parsed = trial.parse(at);
        if (!parsed.parses || (!has_layout_evidence && parsed.end == nullptr))
            return false;

        // Step 3: the text must not be more likely to belong to the failed statement.
        if (next.follows_blank_line || parsed.opens_block)
            return true;
        if (could_be_nested(next, parsed))
            return false;
        return cannot_continue_statement(next) || is_alignment_conclusive(next, parsed);
    }

    /// Tells whether the candidate stands where a writer would put a new statement or the end of a graph.
    bool is_laid_out_as_statement(candidate const& next) const noexcept {
        std::size_t const indent = indent_of(next.at, begin);
        if (alignment.matches(indent) || *next.at == '}')
            return true;
        if (indent == not_first_on_line)
            return false;
        // A line that is indented further counts if it has a directive. It also counts after a blank line, if the
        // grammar has failed at its first token and no ',' or open bracket announces more of the statement.
        return starts_directive(between(next.at, end_of(rest))) ||
               (next.follows_blank_line && next.words == 0 && !next.follows_one_of(",(["));
    }

    /// Tells whether the candidate's words cannot be the predicate and the object of the failed statement. Either
    /// the grammar has accepted none of them, or the keyword `a` follows them, which shows that they are a subject.
    bool cannot_continue_statement(candidate const& next) const noexcept {
        return next.words == 0 || token_is("a");
    }

    /// Tells whether the candidate could be the contents of a bracket that has just opened, or a last object of the
    /// form `[ … ]`. The latter is ruled out if the failed statement starts with '[' too.
    bool could_be_nested(candidate const& next, trial_parser::outcome const& parsed) const noexcept {
        return next.follows_one_of("([") || (is_lone_property_list(next.at, parsed) && *begin != '[');
    }

    /// Tells whether the candidate's alignment alone shows a new statement. It does not if the failed statement is
    /// only a subject and the candidate's two words could be its predicate and object. Nor does it if one of the
    /// two statements continues on an unindented line, since the writer then does not indent at all.
    bool is_alignment_conclusive(candidate const& next, trial_parser::outcome const& parsed) const noexcept {
        if (next.words == 2 && word_before_error(3) == begin)
            return false;
        char const* const next_end = parsed.end != nullptr ? parsed.end : ahead.end();
        return !has_unindented_continuation(between(begin, next.previous_end), alignment) &&
               !has_unindented_continuation(between(next.at, next_end), alignment);
    }

    std::string_view preceding_text_;
    bool has_missed_text_ = false;
    bool has_looked_for_next_ = false;
    char const* next_statement_ = nullptr;
};

} // namespace ridley::detail

#pragma once

// The only lexer beside the grammar. It splits text into approximate tokens, without checking or decoding them, so
// that the retry gate, the hints and error recovery can tell punctuation from the contents of strings and comments.

#include <ridley/core/attempt/delimited_text.hpp>
#include <ridley/core/attempt/unclosed_text.hpp>

namespace ridley::detail {

struct approximate_token {
    enum class kind : std::uint8_t {
        blank,           // The token is a run of spaces and tabs.
        line_break,      // The token is one CR or one LF, so CRLF gives two tokens.
        comment,         // The token starts a comment of any language, or a merge marker.
        continuation,    // The token is a further part of a comment, a string or an IRI.
        word,            // The token is a name, a number, a string, an IRI, or punctuation that has no kind below.
        suspect_word,    // The token is malformed, so the quotes after it on its line may be paired wrongly.
        unclosed_string, // The token is a short string (in incomplete text, also an IRI) that lacks its closer.
        dot,             // The token is a '.' that is not part of a name or a number.
        open_bracket,    // The token is `[`, `(` or `{|`.
        close_bracket,   // The token is `]`, `)` or `|}`.
        open_brace,
        close_brace,
    };

    kind type;
    char const* end;

    /// Tells whether the token is white space, a comment or a continuation. Such a token starts no new syntax.
    bool is_trivia() const noexcept { return type <= kind::continuation; }
};

enum class lexer_mode : std::uint8_t {
    /// The text is the start of a statement that is valid so far, and the text may stop at any byte. The lexer
    /// returns a word in several parts if necessary, so that a caller never has to scan a long token twice.
    incomplete_text,
    /// The text may have mistakes. The lexer also recognises foreign comments, merge markers, curly quotes and an
    /// apostrophe inside a name, and it guesses the end of a string or an IRI that is not closed on its line.
    broken_text,
};

/// The lexer holds no pointer into the text, so the text may move between calls. A comment or a string can have any
/// length: the lexer returns its start as one token, and the rest as `continuation` tokens.
template <lexer_mode Mode>
class approximate_lexer {
public:
    /// `previous` is the byte before the first token.
    explicit approximate_lexer(char previous = ' ') noexcept : previous_(previous) {}

    /// Tells whether the lexer has stopped inside a string, an IRI or a comment.
    bool is_within_token() const noexcept { return open_ != nullptr; }
    bool is_within_term() const noexcept { return open_ != nullptr && open_->type == text_delimiters::kind::term; }
    bool is_within_long_string() const noexcept { return open_ != nullptr && open_->is_long_string(); }

    /// Treats the three quotes that have just closed a long string as the opening quotes of another long string.
    void reopen_long_string() noexcept {
        open_ = previous_ == '"' ? &delimiters::long_double_quotes : &delimiters::long_single_quotes;
    }

    /// Returns the token that starts at `at`, which must be inside the window. If `ahead.has_hit_end()` is true
    /// afterwards, more input may change the token. The token is empty only if the window ends too soon to tell.
    RIDLEY_NOINLINE approximate_token next(char const* at, lookahead_window& ahead) noexcept {
        approximate_token const token = open_ != nullptr ? continue_token(at, ahead) : start_token(at, ahead);
        if (token.end != at)
            previous_ = token.end[-1];
        else if (open_ != nullptr)
            ahead.look_past_end();
        return token;
    }

private:
    using kind = approximate_token::kind;
    using reason = skipped_text::reason;
    static constexpr bool guesses_mistakes = Mode == lexer_mode::broken_text;

    approximate_token continue_token(char const* at, lookahead_window& ahead) noexcept {
        skipped_text const skipped = skip_delimited_text(*open_, at, ahead);
        bool const is_unclosed = skipped.why == reason::reached_line_end && is_within_term();
        open_ = skipped.why == reason::reached_window_end ? open_ : nullptr;
        return {is_unclosed && !guesses_mistakes ? kind::unclosed_string : kind::continuation, skipped.end};
    }

    approximate_token start_token(char const* at, lookahead_window& ahead) noexcept {
        switch (*at) {
        case ' ':
        case '\t': return {kind::blank, find<not_blank>(at, ahead.end())};
        case '\n':
        case '\r': return {kind::line_break, at + 1};
        case ',':
        case ';': return {kind::word, at + 1};
        case '.': return {is_dot_in_word(at, ahead) ? kind::word : kind::dot, at + 1};
        case '[':
        case '(': return {kind::open_bracket, at + 1};
        case ']':
        case ')': return {kind::close_bracket, at + 1};
        case '{':
            return ahead.peek(at + 1) == '|' ? approximate_token{kind::open_bracket, at + 2}
                                             : approximate_token{kind::open_brace, at + 1};
        case '}': return {kind::close_brace, at + 1};
        }
        if constexpr (guesses_mistakes)
            if (is_opening_curly_quote(at, ahead))
                return {kind::suspect_word, end_of_unclosed_token(ahead.rest_of_line(at))};
        if (is_in_word(*at))
            return {kind::word, end_of_word(at, ahead)};
        open_ = guesses_mistakes ? delimiters_at(at, previous_, ahead) : turtle_delimiters_at(at, ahead);
        if (open_ == nullptr) {
            if (*at == '|' && ahead.peek(at + 1) == '}')
                return {kind::close_bracket, at + 2};
            return {kind::word, at + (*at == '<' && ahead.peek(at + 1) == '<' ? 2 : 1)};
        }
        if constexpr (guesses_mistakes)
            if (is_within_term() && open_->is_single_line)
                return short_string_or_iri(at, ahead);
        return {is_within_term() ? kind::word : kind::comment, at + open_->opener.size()};
    }

    static bool may_be_in_name(char c) noexcept { return is_in_word(c) || c == '.'; }

    /// Tells whether the '.' at `at` belongs to a number, as in `.5`, or to a name that is returned in parts, as in
    /// `:a.b`. If the text stops after the '.', the lexer assumes that a letter follows.
    bool is_dot_in_word(char const* at, lookahead_window& ahead) const noexcept {
        char const next = ahead.has(at + 1) ? at[1] : 'a';
        return is_digit(next) || (!guesses_mistakes && may_be_in_name(previous_) && may_be_in_name(next));
    }

    /// Tells whether U+2018, U+201C or U+201E is at `at`. Word processors put these at the start of a quotation.
    static bool is_opening_curly_quote(char const* at, lookahead_window& ahead) noexcept {
        return *at == '\xE2' && ahead.peek(at + 1) == '\x80' && is_one_of(ahead.peek(at + 2), "\x98\x9C\x9E");
    }

    static char const* end_of_word(char const* at, lookahead_window& ahead) noexcept {
        if constexpr (guesses_mistakes) {
            for (; ahead.has(at); ++at) {
                if (*at == '\\' && !line_end::contains(ahead.peek(at + 1)))
                    ++at;
                else if (*at == '.' ? !may_be_in_name(ahead.peek(at + 1)) : !is_in_word(*at) && *at != '\'')
                    break;
            }
            return at;
        } else {
            // The meaning of a backslash or a '.' depends on the next byte, so each of them starts a new part.
            using part_end = none_of<letters, digits, high_bytes, bytes<'_'>, bytes<'-'>, bytes<':'>, bytes<'%'>>;
            return *at == '\\' ? at + (ahead.has(at + 1) ? 2 : 1) : find<part_end>(at, ahead.end());
        }
    }

    /// Reads a short string or an IRI in broken text. If it is not closed on its line, this guesses its end.
    RIDLEY_COLD approximate_token short_string_or_iri(char const* at, lookahead_window& ahead) noexcept {
        skipped_text const skipped = skip_delimited_text(*open_, at + 1, ahead);
        if (skipped.why == reason::reached_window_end && !ahead.is_end_of_input()) {
            ahead.look_past_end();
            return {kind::word, skipped.end};
        }
        open_ = nullptr;
        std::string_view const text = between(at, skipped.end);
        bool const is_closed = skipped.why == reason::found_closer;
        if (*at == '<')
            return classify_iri(text, is_closed);
        if (is_closed)
            return {is_in_word(ahead.peek(skipped.end)) ? kind::suspect_word : kind::word, skipped.end};
        char const* const end = end_of_unclosed_token(text);
        char const* const closer = find_closing_quote_on_later_line(*at, skipped.end, end != skipped.end, ahead);
        return closer != nullptr ? approximate_token{kind::suspect_word, closer + 1}
                                 : approximate_token{kind::unclosed_string, end};
    }

    /// `text` runs from a '<' to the next '>' or line end. If a space and then another IRI or a string come before
    /// the '>', as in `<a:s <a:p>`, then the '>' belongs to that other term, and this IRI ends at the space.
    static approximate_token classify_iri(std::string_view text, bool is_closed) noexcept {
        char const* const space = find<any_of<bytes<' '>, bytes<'\t'>>>(text.data(), end_of(text));
        std::string_view const after_space = between(space, end_of(text));
        if (is_closed && !is_one_of('<', after_space) && !is_one_of('"', after_space))
            return {after_space.empty() ? kind::word : kind::suspect_word, end_of(text)};
        return {kind::suspect_word, !after_space.empty() ? space : end_of_unclosed_token(text)};
    }

    text_delimiters const* open_ = nullptr; // These are the delimiters of the unfinished token, if there is one.
    char previous_;
};

} // namespace ridley::detail

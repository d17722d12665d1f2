#pragma once

// Cuts text that may be broken into rough tokens, so that strings and comments are told from punctuation.

#include <ridley/core/attempt/lookahead_window.hpp>
#include <ridley/core/recovery/quoted_text.hpp>

namespace ridley::detail {

struct approximate_token {
    enum class kind : std::uint8_t {
        blank,
        line_break, // One byte.
        comment,    // Of any language, or a merge marker.
        more,       // Of a long token.
        word,       // Or a string, an IRI or some punctuation.
        odd_word,   // After which the quotes of its line may pair up wrongly.
        open_string,
        stop,
        opening, // A bracket.
        closing,
        open_brace,
        close_brace,
    };

    kind is;
    char const* end;

    bool is_gap() const noexcept { return is <= kind::more; }
};

/// It keeps no text. A token of any length comes in parts.
class approximate_lexer {
public:
    /// `previous` is the byte before the first token.
    explicit approximate_lexer(char previous = ' ') noexcept : previous_(previous) {}

    bool is_within_token() const noexcept { return open_ != nullptr; }

    /// Takes the quotes that have just closed a long string as opening one.
    void reopen_long_string() noexcept { open_ = &text_forms[previous_ == '"' ? 0 : 1]; }

    /// `at` must be in sight. The token is empty only if the sight ends too soon to tell.
    RIDLEY_COLD approximate_token next(char const* at, lookahead_window& ahead) noexcept {
        approximate_token const token =
            open_ != nullptr ? approximate_token{kind::more, pass(at, ahead)} : start(at, ahead);
        if (token.end == at && open_ != nullptr)
            ahead.look_past_end();
        previous_ = token.end != at ? token.end[-1] : previous_;
        return token;
    }

private:
    using kind = approximate_token::kind;

    char const* pass(char const* at, lookahead_window& ahead) noexcept {
        passage const passed = pass_text(*open_, at, ahead);
        open_ = passed.how != passage::ending::out_of_sight ? nullptr : open_;
        return passed.end;
    }

    approximate_token start(char const* at, lookahead_window& ahead) noexcept {
        switch (*at) {
        case ' ':
        case '\t': return {kind::blank, find<not_blank>(at, ahead.end())};
        case '\n':
        case '\r': return {kind::line_break, at + 1};
        case '.': return {is_digit(ahead.peek(at + 1)) ? kind::word : kind::stop, at + 1};
        case '[':
        case '(': return {kind::opening, at + 1};
        case ']':
        case ')': return {kind::closing, at + 1};
        case '{':
            return ahead.peek(at + 1) == '|' ? approximate_token{kind::opening, at + 2}
                                             : approximate_token{kind::open_brace, at + 1};
        case '}': return {kind::close_brace, at + 1};
        case '\xE2':
            if (ahead.peek(at + 1) == '\x80' && is_one_of(ahead.peek(at + 2), "\x98\x9C\x9E")) // A curly quote.
                return {kind::odd_word, end_of_open_token(ahead.rest_of_line(at))};
        }
        if (is_in_word(*at))
            return {kind::word, end_of_word(at, ahead)};
        text_form const* const form = form_at(at, previous_, ahead);
        if (form == nullptr) {
            bool const is_pair = ahead.starts(at, "|}") || ahead.starts(at, "<<");
            return {is_pair && *at == '|' ? kind::closing : kind::word, at + (is_pair ? 2 : 1)};
        }
        open_ = form;
        if (form->is == text_form::kind::term && form->ends_with_line)
            return short_token(at, ahead);
        return {form->is == text_form::kind::term ? kind::word : kind::comment, at + form->opener.size()};
    }

    static char const* end_of_word(char const* at, lookahead_window& ahead) noexcept {
        for (; ahead.has(at); ++at) {
            if (*at == '\\' && !line_end::contains(ahead.peek(at + 1)))
                ++at;
            else if (*at == '.' ? !is_in_word(ahead.peek(at + 1)) && ahead.peek(at + 1) != '.'
                                : !is_in_word(*at) && *at != '\'')
                break;
        }
        return at;
    }

    /// A string or an IRI, which should end on its line.
    approximate_token short_token(char const* at, lookahead_window& ahead) noexcept {
        passage const passed = pass_text(*open_, at + 1, ahead);
        if (passed.how == passage::ending::out_of_sight && !ahead.is_end_of_input()) {
            ahead.look_past_end();
            return {kind::word, passed.end};
        }
        open_ = nullptr;
        std::string_view const text = between(at, passed.end);
        bool const is_closed = passed.how == passage::ending::closed;
        if (*at == '<') {
            char const* const space = find<any_of<bytes<' '>, bytes<'\t'>>>(at, passed.end);
            if (is_closed && !is_one_of('<', between(space, passed.end)) &&
                !is_one_of('"', between(space, passed.end)))
                return {space == passed.end ? kind::word : kind::odd_word, passed.end};
            return {kind::odd_word, space != passed.end ? space : end_of_open_token(text)};
        }
        if (is_closed)
            return {is_in_word(ahead.peek(passed.end)) ? kind::odd_word : kind::word, passed.end};
        char const* const end = end_of_open_token(text);
        char const* const closer = later_closing_quote(*at, passed.end, end != passed.end, ahead);
        return closer != nullptr ? approximate_token{kind::odd_word, closer + 1}
                                 : approximate_token{kind::open_string, end};
    }

    text_form const* open_ = nullptr;
    char previous_;
};

} // namespace ridley::detail

#pragma once

// The terminals for punctuation and keywords, and the literal operators that create them, such as `"."_t`.

#include <ridley/grammar/terminal/name.hpp>
#include <ridley/grammar/terminal/repairs.hpp>

namespace ridley::detail {

enum class token_kind : std::uint8_t { punctuation, punctuation_in_any_case, word, word_in_any_case };

/// Tells whether the keyword between `start` and `end` is only the start of a longer token, in which case the
/// keyword must not match. For example, `a` is not a keyword in `a:b`, and `@base` is not a keyword in `@based`.
template <grammar::name_syntax Names, any_session Session>
RIDLEY_NOINLINE bool is_part_of_longer_token(char const* start, char const* end, Session s) {
    if (end == s->input.end() || is_space(*end))
        return false;
    return is_letter(*end) || (is_letter(*start) && read_prefix<Names>(start, s).end != nullptr);
}

/// Handles a `token` that is longer than the rest of the input window. If that rest is the start of the token, more
/// input could complete it, and the attempt has hit the end.
RIDLEY_COLD inline void note_cut_token(input_window& input, char const* at, char const* token,
                                       bool any_case) noexcept {
    for (; input.has(at); ++at, ++token)
        if (*at != *token && !(any_case && is_letter(*token) && (*at ^ *token) == 0x20))
            return;
}

/// A terminal that matches fixed text. Unlike in `x3::lit`, the text is part of the type. The first byte is
/// therefore known at compile time, and a choice can use that byte to select an alternative.
template <token_kind Kind, char... Text>
struct token : terminal<token<Kind, Text...>> {
    static_assert(sizeof...(Text) != 0, "ridley: a token needs some text");
    static constexpr bool pure = true;
    static constexpr std::array<char, sizeof...(Text) + 2> in_quotes{'\'', Text..., '\''};
    static constexpr std::string_view text{in_quotes.data() + 1, sizeof...(Text)};
    static constexpr bool any_case =
        Kind == token_kind::word_in_any_case || Kind == token_kind::punctuation_in_any_case;
    static constexpr bool starts_datatype = text == "^^";
    static constexpr bool is_word = Kind == token_kind::word || Kind == token_kind::word_in_any_case;
    // These tokens occur so often that it pays to inline the code that skips the white space after them.
    static constexpr bool is_frequent = text.size() == 1 || text == "^^";

    static constexpr lookahead first() noexcept {
        lookahead look;
        look.add(text.substr(0, 1)).expected.add({in_quotes.data(), in_quotes.size()});
        if (any_case && is_letter(text[0]))
            look.bytes.add(byte(text[0]) ^ 0x20U);
        return look;
    }

    template <any_session Session>
    RIDLEY_INLINE static bool match(char const*& at, Session s) {
        if (distance(at, s->input.end()) < text.size()) [[unlikely]] {
            if constexpr (text.size() == 1)
                s->input.note_hit_end();
            else
                note_cut_token(s->input, at, text.data(), any_case);
            return false;
        }
        if constexpr (any_case) {
            char const* next = at;
            if (!((is_letter(Text) ? (*next++ | 0x20) == (Text | 0x20) : *next++ == Text) && ...))
                return false;
        } else if (std::memcmp(at, in_quotes.data() + 1, sizeof...(Text)) != 0) {
            return false;
        }
        char const* const end = at + text.size();
        if constexpr (is_word) {
            constexpr auto names = name_syntax_of<typename Session::dialect>().value_or(grammar::name_syntax{});
            if (s->input.peek(end) != ' ' && is_part_of_longer_token<names>(at, end, s.without_dialect()))
                return false;
        }
        if constexpr (is_frequent)
            at = skip(end, s);
        else
            at = skip_out_of_line(end, s);
        return true;
    }
};

/// Holds a string literal, so that the literal can be used as a template argument.
template <std::size_t Size>
struct fixed_string {
    std::array<char, Size> characters{};

    constexpr fixed_string(char const (&text)[Size]) noexcept {
        for (std::size_t i = 0; i < Size; ++i)
            characters[i] = text[i];
    }
};

template <token_kind Kind, fixed_string Text, std::size_t... Index>
constexpr token<Kind, Text.characters[Index]...> make_token(std::index_sequence<Index...> /*each*/) noexcept {
    return {};
}

/// Reads the '.' that ends a directive. If the '.' is missing and `repair_directive_dots` is enabled, the terminal
/// gives a warning and matches without it.
struct directive_dot_terminal : terminal<directive_dot_terminal> {
    using dot = token<token_kind::punctuation, '.'>;

    static constexpr lookahead first() noexcept { return dot::first(); }

    template <any_session Session>
    RIDLEY_NOINLINE static bool match(char const*& at, Session s) {
        return dot::match(at, s) || (s.repairing() ? s->settings.repairs->missing_dot(*s, at)
                                                   : handle_missing_dot<Session::faults>(*s, at));
    }
};

} // namespace ridley::detail

namespace ridley::grammar {
inline namespace literals {

/// Makes a parser for punctuation, as in `"<<"_t`. The parser matches exactly that text, whatever follows it, and
/// then skips white space.
template <detail::fixed_string Text>
constexpr auto operator""_t() noexcept {
    return detail::make_token<detail::token_kind::punctuation, Text>(
        std::make_index_sequence<Text.characters.size() - 1>{});
}

/// Makes a parser for a case-sensitive keyword, as in `"true"_word`. The parser does not match if a letter follows
/// the keyword, as in `trueish`, or if the keyword is the start of a prefixed name, as in `true:x`.
template <detail::fixed_string Text>
constexpr auto operator""_word() noexcept {
    return detail::make_token<detail::token_kind::word, Text>(
        std::make_index_sequence<Text.characters.size() - 1>{});
}

/// Makes a parser for a keyword that may be written in any letter case, as in `"PREFIX"_any_case`. In all other
/// ways the parser behaves like one from `_word`.
template <detail::fixed_string Text>
constexpr auto operator""_any_case() noexcept {
    return detail::make_token<detail::token_kind::word_in_any_case, Text>(
        std::make_index_sequence<Text.characters.size() - 1>{});
}

} // namespace literals

/// Matches the '.' that ends a directive. If the strictness enables `repair_directive_dots`, a missing '.' causes a
/// warning instead of an error.
inline constexpr detail::directive_dot_terminal directive_dot{};

} // namespace ridley::grammar

#pragma once

// The terminals for white space, line ends and the rest of a line.

#include <ridley/grammar/terminal/terminal.hpp>

namespace ridley::detail {

template <bool AcrossLines>
struct space_terminal : terminal<space_terminal<AcrossLines>> {
    static constexpr bool pure = true;
    using stop = std::conditional_t<AcrossLines, not_space, not_blank>;

    static constexpr lookahead first() noexcept { return lookahead{}.add(AcrossLines ? " \t\n\r" : " \t"); }

    template <any_session Session>
    static bool match(char const*& at, Session s) noexcept {
        char const* const start = std::exchange(at, find<stop>(at, s->input.end()));
        s->input.has(at);
        return at != start;
    }
};

struct rest_of_line_terminal : terminal<rest_of_line_terminal> {
    static constexpr bool pure = true;

    static constexpr lookahead first() noexcept { return {.unknown = true, .nullable = true, .infallible = true}; }

    template <any_session Session>
    static bool match(char const*& at, Session s) noexcept {
        at = find_medium_range<line_end>(at, s->input.end());
        s->input.has(at);
        return true;
    }
};

struct line_break_terminal : terminal<line_break_terminal> {
    static constexpr bool pure = true;

    static constexpr lookahead first() noexcept { return lookahead{}.add("\n\r").add(no_byte, no_byte); }

    // This function consumes only one byte, so the LF of a CRLF is read later as an empty line. A statement is
    // therefore complete at its CR, and the parser need not wait for the next byte.
    template <any_session Session>
    RIDLEY_INLINE static bool match(char const*& at, Session s) noexcept {
        unsigned const next = s->input.peek(at);
        if (next != '\n' && next != '\r')
            return next == no_byte;
        ++at;
        return true;
    }
};

/// Implements `spaced` and `unspaced`. Each token skips the white space that follows it, so this terminal looks at
/// the byte before the current position to find out whether there was any.
template <bool Spaced>
struct spacing_terminal : terminal<spacing_terminal<Spaced>> {
    static constexpr bool pure = true;

    static constexpr lookahead first() noexcept {
        lookahead look{.nullable = true};
        look.expected.add(Spaced ? "white space" : "no white space before this");
        return look;
    }

    template <any_session Session>
    static bool match(char const*& at, Session s) noexcept {
        return (at != s->statement.begin() && is_space(at[-1])) == Spaced;
    }
};

} // namespace ridley::detail

namespace ridley::grammar {

/// These two parsers are definitions for a dialect's `white_space` production. `any_space` matches one or more
/// spaces, tabs and line ends. `space_within_line` matches one or more spaces and tabs.
inline constexpr detail::space_terminal<true> any_space{};
inline constexpr detail::space_terminal<false> space_within_line{};

/// Matches all text up to the end of the line, but not the line end itself. Use it to define the `comment`
/// production, as in `"#"_t >> rest_of_line`.
inline constexpr detail::rest_of_line_terminal rest_of_line{};

/// Matches one LF, one CR, or the end of the input. Use it to define the `end_of_line` production.
inline constexpr detail::line_break_terminal line_break{};

/// `spaced` succeeds if white space comes between the previous token and the next token, and `unspaced` succeeds if
/// none does. Neither consumes input. For example, `"?"_t >> unspaced >> varname_token` matches `?x` but not `? x`.
/// Before the first token of a statement, only `unspaced` succeeds.
inline constexpr detail::spacing_terminal<true> spaced{};
inline constexpr detail::spacing_terminal<false> unspaced{};

} // namespace ridley::grammar

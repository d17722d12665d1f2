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
        at = find_near_or_far<line_end>(at, s->input.end());
        s->input.has(at);
        return true;
    }
};

struct line_break_terminal : terminal<line_break_terminal> {
    static constexpr bool pure = true;

    static constexpr lookahead first() noexcept { return lookahead{}.add("\n\r").add(no_byte, no_byte); }

    // The LF of a CRLF is an empty line, so that a statement is complete at its CR.
    template <any_session Session>
    RIDLEY_INLINE static bool match(char const*& at, Session s) noexcept {
        unsigned const next = s->input.peek(at);
        if (next != '\n' && next != '\r')
            return next == no_byte;
        ++at;
        return true;
    }
};

/// Tokens skip the white space after them, so a rule that cares about it looks back.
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

/// Bodies for `white_space`: with line ends, and without.
inline constexpr detail::space_terminal<true> any_space{};
inline constexpr detail::space_terminal<false> space_within_line{};

/// All up to the end of the line, for `comment`.
inline constexpr detail::rest_of_line_terminal rest_of_line{};

/// LF, CR or the end of the input, for `end_of_line`.
inline constexpr detail::line_break_terminal line_break{};

/// Match nothing, where there is white space before the next token, and where there is none.
inline constexpr detail::spacing_terminal<true> spaced{};
inline constexpr detail::spacing_terminal<false> unspaced{};

} // namespace ridley::grammar

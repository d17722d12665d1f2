#pragma once

// INTEGER, DECIMAL and DOUBLE.

#include <ridley/terminal/terminal.hpp>

namespace ridley::grammar {

enum class number_syntax : std::uint8_t {
    integer,
    decimal,
    decimal_or_trailing_dot, ///< `1.` is a decimal too, as in 2008 and 2011.
    with_exponent
};

} // namespace ridley::grammar

namespace ridley::detail {

/// Steps over parts of a number. It notes when it has looked at the end of the input.
struct number_cursor {
    state& s;
    char const* at;

    RIDLEY_INLINE bool take(char one, char other) noexcept {
        if (!s.input.has(at) || (*at != one && *at != other))
            return false;
        ++at;
        return true;
    }

    RIDLEY_INLINE bool take_digits() noexcept {
        char const* const start = at;
        while (s.input.has(at) && is_digit(*at))
            ++at;
        return at != start;
    }
};

template <grammar::number_syntax Syntax>
RIDLEY_INLINE char const* end_of_number(number_cursor in) noexcept {
    using form = grammar::number_syntax;
    in.take('+', '-');
    bool const whole = in.take_digits();
    if (Syntax == form::integer)
        return whole ? in.at : nullptr;
    bool const point = in.take('.', '.');
    bool const fraction = point && in.take_digits();
    if (Syntax != form::with_exponent)
        return fraction || (Syntax == form::decimal_or_trailing_dot && whole && point) ? in.at : nullptr;
    if (!(whole || fraction) || !in.take('e', 'E'))
        return nullptr;
    in.take('+', '-');
    return in.take_digits() ? in.at : nullptr;
}

template <grammar::number_syntax Syntax>
struct number_terminal : terminal<number_terminal<Syntax>> {
    using form = grammar::number_syntax;

    static constexpr std::string_view datatype = Syntax == form::integer         ? vocabulary::xsd_integer
                                                 : Syntax == form::with_exponent ? vocabulary::xsd_double
                                                                                 : vocabulary::xsd_decimal;

    static constexpr lookahead first() noexcept {
        return lookahead{}.add('0', '9').add(Syntax == form::integer ? "+-" : "+-.");
    }

    template <any_session Session>
    RIDLEY_INLINE static bool match(char const*& at, Session s) {
        char const* const end = end_of_number<Syntax>({*s, at});
        if (end == nullptr)
            return false;
        s->statement.now.term =
            s->journal.hold(term_access::typed(between(at, end), term_access::scanned_iri(datatype)));
        at = skip(end, s);
        return true;
    }
};

} // namespace ridley::detail

namespace ridley::grammar {

/// A number, which yields a literal of its XSD type with the text as written.
template <number_syntax Syntax>
inline constexpr detail::number_terminal<Syntax> number_token{};

} // namespace ridley::grammar

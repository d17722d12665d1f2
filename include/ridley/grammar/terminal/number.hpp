#pragma once

#include <ridley/grammar/terminal/decoder.hpp>

namespace ridley::grammar {

enum class number_syntax : std::uint8_t {
    integer,
    decimal,
    decimal_or_trailing_dot, ///< `1.` is a decimal too, as in 2008 and 2011.
    with_exponent
};

} // namespace ridley::grammar

namespace ridley::detail {

RIDLEY_INLINE bool take_either(state& s, char const*& at, unsigned one, unsigned other) noexcept {
    unsigned const next = s.peek(at);
    at += next == one || next == other ? 1 : 0;
    return next == one || next == other;
}

RIDLEY_INLINE bool take_digits(state& s, char const*& at) noexcept {
    char const* const start = at;
    while (s.has(at) && is_digit(*at))
        ++at;
    return at != start;
}

RIDLEY_NOINLINE inline char const* end_of_number(state& s, char const* at, grammar::number_syntax syntax) noexcept {
    using form = grammar::number_syntax;
    take_either(s, at, '+', '-');
    bool const whole = take_digits(s, at);
    if (syntax == form::integer)
        return whole ? at : nullptr;
    bool const point = take_either(s, at, '.', '.');
    bool const fraction = point && take_digits(s, at);
    if (syntax != form::with_exponent)
        return fraction || (syntax == form::decimal_or_trailing_dot && whole && point) ? at : nullptr;
    if (!(whole || fraction) || !take_either(s, at, 'e', 'E'))
        return nullptr;
    take_either(s, at, '+', '-');
    return take_digits(s, at) ? at : nullptr;
}

template <grammar::number_syntax Syntax>
struct number_terminal : scanned_terminal<number_terminal<Syntax>> {
    using form = grammar::number_syntax;

    static constexpr std::string_view datatype = Syntax == form::integer         ? vocabulary::xsd_integer
                                                 : Syntax == form::with_exponent ? vocabulary::xsd_double
                                                                                 : vocabulary::xsd_decimal;

    static constexpr lookahead first() noexcept {
        return lookahead{}.add('0', '9').add(Syntax == form::integer ? "+-" : "+-.");
    }

    template <any_session Session>
    RIDLEY_INLINE static char const* read(char const* start, Session s) {
        char const* const end = end_of_number(*s, start, Syntax);
        if (end != nullptr)
            s->now.term = s->hold(term_view::literal(between(start, end), datatype));
        return end;
    }
};

} // namespace ridley::detail

namespace ridley::grammar {

/// A number, which yields a literal of its XSD type with the text as written.
template <number_syntax Syntax>
inline constexpr detail::number_terminal<Syntax> number_token{};

} // namespace ridley::grammar

#pragma once

// The terminals for numbers: INTEGER, DECIMAL and DOUBLE.

#include <ridley/grammar/terminal/terminal.hpp>

namespace ridley::grammar {

/// Selects the kind of number that a `number_token` reads.
enum class number_syntax : std::uint8_t {
    /// Reads an integer, such as `-12`.
    integer,
    /// Reads a number with digits after a decimal point, such as `1.5` or `.5`.
    decimal,
    /// Works like `decimal`, but also accepts `1.`, as the Turtle of 2008 and of 2011 does.
    decimal_or_trailing_dot,
    /// Reads a number with an exponent, such as `1e3`.
    with_exponent
};

} // namespace ridley::grammar

namespace ridley::detail {

/// Scans the number at `start` once, and stores where it ends when it is read as an integer, as a decimal and as a
/// double. A grammar tries these forms one after another, and all three use this result.
RIDLEY_NOINLINE inline void scan_number(input_window& input, char const* const start, number_ends& ends) noexcept {
    // A bit mask finds the end of the digits without a loop, whose exit the processor would often mispredict.
    std::uint64_t const not_digits =
        input.end() - start >= baseline::width ? baseline::mask(start, none_of<digits>{}) : 0;
    char const* at = start;
    auto const take = [&](char one, char other) RIDLEY_INLINE_LAMBDA {
        bool const is_there = input.has(at) && (*at == one || *at == other);
        at += is_there ? 1 : 0;
        return is_there;
    };
    auto const take_digits = [&]() RIDLEY_INLINE_LAMBDA {
        char const* const first = at;
        if (std::uint64_t const stops = at - start < baseline::width ? not_digits >> (at - start) : 0) [[likely]]
            at += lowest_bit(stops);
        else
            while (input.has(at) && is_digit(*at))
                ++at;
        return at != first ? at : nullptr;
    };
    take('+', '-');
    char const* const integer = take_digits();
    char const* const decimal = take('.', '.') ? take_digits() : nullptr;
    bool const has_exponent = (integer != nullptr || decimal != nullptr) && take('e', 'E');
    ends = {start, integer, decimal, has_exponent ? (take('+', '-'), take_digits()) : nullptr};
}

template <grammar::number_syntax Syntax>
RIDLEY_INLINE char const* end_of_number(state& s, char const* start) noexcept {
    using form = grammar::number_syntax;
    number_ends& ends = s.statement.last_number;
    if (ends.start != start)
        scan_number(s.input, start, ends);
    if (Syntax == form::decimal_or_trailing_dot && ends.decimal == nullptr)
        return ends.integer != nullptr && s.input.peek(ends.integer) == '.' ? ends.integer + 1 : nullptr;
    return Syntax == form::integer         ? ends.integer
           : Syntax == form::with_exponent ? ends.with_exponent
                                           : ends.decimal;
}

template <grammar::number_syntax Syntax>
struct number_terminal : terminal<number_terminal<Syntax>> {
    static constexpr bool makes_term = true;

    using form = grammar::number_syntax;

    static constexpr std::string_view datatype = Syntax == form::integer         ? vocabulary::xsd_integer
                                                 : Syntax == form::with_exponent ? vocabulary::xsd_double
                                                                                 : vocabulary::xsd_decimal;

    static constexpr lookahead first() noexcept {
        return lookahead{}.add('0', '9').add(Syntax == form::integer ? "+-" : "+-.");
    }

    template <any_session Session>
    RIDLEY_INLINE static bool match(char const*& at, Session s) {
        char const* const end = end_of_number<Syntax>(*s, at);
        if (end == nullptr)
            return false;
        s->statement.now.term =
            s->output.hold(term_access::typed(between(at, end), term_access::scanned_iri(datatype)));
        at = skip(end, s);
        return true;
    }
};

} // namespace ridley::detail

namespace ridley::grammar {

/// Reads a number. The current term becomes a literal of type `xsd:integer`, `xsd:decimal` or `xsd:double`, whose
/// text is the number exactly as it is written.
template <number_syntax Syntax>
inline constexpr detail::number_terminal<Syntax> number_token{};

} // namespace ridley::grammar

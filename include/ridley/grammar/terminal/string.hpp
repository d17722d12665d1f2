#pragma once

// The terminal for the four kinds of string: in single or double quotes, each either short or triple-quoted.

#include <ridley/grammar/terminal/string_reader.hpp>
#include <ridley/grammar/terminal/terminal.hpp>

namespace ridley::detail {

/// The class of bytes at which the scan of a string stops. In a short string, the scan stops at every control
/// character, although only LF and CR are errors. Testing for the whole range takes one comparison, and testing for
/// LF and CR would take two.
template <grammar::string_syntax Syntax>
using stop_of_string = std::conditional_t<Syntax.triple_quoted && !Syntax.as_in_2008,
                                          long_string_stop<Syntax.quote>, string_stop<Syntax.quote>>;

template <grammar::string_syntax Syntax>
struct string_terminal : scanned_terminal<string_terminal<Syntax>> {
    static constexpr bool makes_term = true;

    // The `stop_index` has a bitmap only for short strings in double quotes.
    static constexpr bool is_indexed = Syntax.quote == '"' && !Syntax.triple_quoted;

    static constexpr lookahead first() noexcept { return lookahead{}.add(byte(Syntax.quote), byte(Syntax.quote)); }

    RIDLEY_INLINE static bool may_start(char const* at, state& s) noexcept {
        constexpr unsigned quote_byte = byte(Syntax.quote);
        return s.input.peek(at) == quote_byte &&
               (quotes == 1 || (s.input.peek(at + 1) == quote_byte && s.input.peek(at + 2) == quote_byte));
    }

    template <any_session Session>
    RIDLEY_INLINE static char const* read(char const* start, Session s) {
        if (s.repairing())
            return s->settings.repairs->string(*s, start, Syntax, next_stop);
        char const* const stop = next_stop(start + quotes, s->input.end());
        if (!Syntax.as_in_2008 && may_start(stop, *s)) {
            finish_string(*s, between(start + quotes, stop));
            return stop + quotes;
        }
        // Line formats have only the usual kind of string, so it has a reader of its own.
        if constexpr (is_indexed && !Syntax.as_in_2008)
            return string_reader<fixed_mode<Syntax, Session::faults>>(*s, {}).read(start, next_stop);
        else
            return string_reader<shared_mode<grammar::string_syntax, Session::faults>>(*s, {Syntax})
                .read(start, next_stop);
    }

    template <any_session Session>
    requires is_indexed RIDLEY_INLINE static char const* read_fast(char const* start, Session s) noexcept {
        char const* const stop = s->input.index().find(stop_index::string, start + 1);
        if (stop == nullptr || *stop != '"' || !s->output.has_room())
            return nullptr;
        s->statement.set_string(s->output.hold_unchecked(term_view::literal(between(start + 1, stop))));
        return stop + 1;
    }

    /// Reads a string that has escapes, and decodes it directly into the memory of the pending output.
    template <any_session Session>
    requires(is_indexed && !Syntax.as_in_2008)
        RIDLEY_INLINE static char const* read_indexed(char const* start, Session s) noexcept {
        char const* const stop = s->input.index().find(stop_index::string, start + 1);
        if (stop == nullptr || *stop != '\\' || !s->output.has_room())
            return nullptr;
        char* const place = s->output.top();
        char* const text = place + sizeof(term_view);
        escape_decoder copy{start + 1, s->input.end(), text, s->output.end_of_room()};
        copy.string('"', false, s->input.index());
        if (s->input.end() - copy.in < 3 || *copy.in != '"')
            return nullptr;
        s->output.take_until(text, distance(text, copy.out));
        s->statement.set_string(new (place) term_view(term_view::literal(between(text, copy.out))));
        return copy.in + 1;
    }

private:
    static constexpr std::size_t quotes = Syntax.triple_quoted ? 3 : 1;

    static char const* next_stop(char const* first, char const* last) noexcept {
        if constexpr (Syntax.quote == '"')
            return find_long_range<stop_of_string<Syntax>>(first, last);
        else
            return find<stop_of_string<Syntax>>(first, last);
    }
};

} // namespace ridley::detail

namespace ridley::grammar {

/// Reads a quoted string. The current term becomes a plain literal whose text is the string, with its escapes
/// decoded.
template <string_syntax Syntax = string_syntax{}>
inline constexpr detail::string_terminal<Syntax> string_token{};

} // namespace ridley::grammar

#pragma once

// The terminal for the four kinds of string: in single or double quotes, each either short or triple-quoted.

#include <ridley/grammar/terminal/terminal.hpp>

namespace ridley::grammar {

/// The options of `string_token`, which select one kind of quoted string.
struct string_syntax {
    /// This is the character that opens and closes the string.
    char quote = '"';
    /// If this is true, three quotes open and close the string, and the string may contain line ends.
    bool triple_quoted = false;
    /// If this is true, the string follows the Turtle of 2008. Control characters must be escaped, except for tabs
    /// and line ends in a triple-quoted string. Numeric escapes must use upper-case digits. The escapes `\b`, `\f`
    /// and `\'` do not exist. Any number of quotes may come before the three closing quotes.
    bool as_in_2008 = false;
};

} // namespace ridley::grammar

namespace ridley::detail {

/// The class of bytes at which the scan of a string stops. In a short string, the scan stops at every control
/// character, although only LF and CR are errors. Testing for the whole range takes one comparison, and testing for
/// LF and CR would take two.
template <grammar::string_syntax Syntax>
using stop_of_string = std::conditional_t<Syntax.triple_quoted && !Syntax.as_in_2008,
                                          long_string_stop<Syntax.quote>, string_stop<Syntax.quote>>;

/// Reads a string that has escapes, inner quotes, control characters or errors, or that needs a repair.
class string_reader {
public:
    using finder = char const* (*)(char const*, char const*) noexcept;

    string_reader(state& s, grammar::string_syntax syntax) noexcept
        : s_(s), syntax_(syntax), quotes_(syntax.triple_quoted ? 3 : 1), out_(s) {}

    RIDLEY_NOINLINE char const* read(char const* start, finder next_stop) {
        start_ = start;
        std::string_view const inside = out_.decode({start, quotes_}, [&] { return scan(next_stop); });
        if (inside.data() == nullptr) {
            // The failure must be fatal. Otherwise the grammar would try its next alternative, and would read the
            // first two quotes of the invalid triple-quoted string as an empty short string.
            if (syntax_.triple_quoted)
                s_.failure.make_fatal();
            return nullptr;
        }
        s_.statement.set_string(s_.output.hold(term_view::literal(out_.stable_text(inside))));
        return end_of(inside) + quotes_;
    }

private:
    std::string_view scan(finder next_stop) {
        bool const may_copy_in_blocks = !s_.statement.is_repairing() && !syntax_.as_in_2008;
        char const* at = start_ + quotes_;
        for (closed_ = false; !closed_;) {
            if (may_copy_in_blocks)
                at = out_.append_unescaped(at, [this](escape_decoder& copy) {
                    copy.string(syntax_.quote, syntax_.triple_quoted, s_.input.index());
                });
            if (s_.input.peek(at) != byte(syntax_.quote)) {
                char const* const stop = next_stop(at, s_.input.end());
                out_.append_input(std::exchange(at, stop), stop);
            }
            bool const is_valid = !s_.input.has(at)      ? unclosed(at)
                                  : *at == '\\'          ? escape(at)
                                  : *at == syntax_.quote ? quotes(at)
                                                         : control(at);
            if (!is_valid)
                return {};
        }
        return between(start_ + quotes_, at - quotes_);
    }

    bool quotes(char const*& at) {
        char const* const start = at++;
        bool const takes_extra = syntax_.as_in_2008 || s_.may_repair(switches::repair_extra_quotes);
        while (syntax_.triple_quoted && (takes_extra || at - start < 3) && s_.input.peek(at) == byte(syntax_.quote))
            ++at;
        std::size_t const run = distance(start, at);
        closed_ = run >= quotes_;
        if (run != quotes_)
            out_.append(std::string_view(start, closed_ ? run - quotes_ : run));
        return run <= quotes_ || syntax_.as_in_2008 ||
               out_.repair(switches::repair_extra_quotes,
                           {diagnostic_code::extra_quotes, {start, run}, {"a long string ends in extra quotes"}},
                           "kept");
    }

    bool escape(char const*& at) {
        char const next = s_.input.has(at + 1) ? at[1] : '\0';
        if (char const escaped = echar_table[byte(next)];
            escaped != 0 && !(syntax_.as_in_2008 && is_one_of(next, "bf'"))) {
            out_.push(escaped);
            at += 2;
            return true;
        }
        if (out_.numeric_escape_size(at, !syntax_.as_in_2008) != 0) {
            char32_t const c = out_.numeric_escape(at);
            if (c != decoder::failed)
                out_.append(c);
            return c != decoder::failed;
        }
        if (at + 1 == s_.input.end())
            return unclosed(s_.input.end());
        out_.push('\\');
        return out_.repair_escape(switches::repair_unknown_escapes, at++, "kept as it is",
                                  "; write '\\\\' for a backslash");
    }

    RIDLEY_COLD bool control(char const*& at) {
        char const* const where = at++;
        out_.push(*where);
        if (!syntax_.triple_quoted && line_end::contains(*where)) {
            if (*where == '\n' || s_.input.peek(at) == '\n' || !s_.may_repair(switches::repair_carriage_returns))
                return unclosed(where);
            return out_.repair(switches::repair_carriage_returns,
                               {diagnostic_code::string_character, {where, 1}, {"a raw CR in a short string"}},
                               "kept");
        }
        return !syntax_.as_in_2008 || (syntax_.triple_quoted && is_space(*where)) ||
               out_.fail({diagnostic_code::string_character,
                          {where, 1},
                          {character(byte(*where)), " must be escaped in this dialect's strings"}});
    }

    RIDLEY_COLD bool unclosed(char const* at) {
        char const* const what = at == s_.input.end() ? "input"
                                 : *at == '\r'        ? "line, which a raw CR ends too"
                                                      : "line";
        return s_.failure.fail({diagnostic_code::unclosed_string,
                                {start_, quotes_},
                                {"this string is not closed before the end of the ", what}},
                               at);
    }

    state& s_;
    grammar::string_syntax syntax_;
    std::size_t quotes_;
    decoder out_;
    char const* start_ = nullptr;
    bool closed_ = false;
};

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

    static char const* read(state& s, char const* start) {
        char const* const stop = next_stop(start + quotes, s.input.end());
        if (s.statement.is_repairing() || Syntax.as_in_2008 || !may_start(stop, s))
            return string_reader(s, Syntax).read(start, next_stop);
        s.statement.set_string(s.output.hold(term_view::literal(between(start + quotes, stop))));
        return stop + quotes;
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

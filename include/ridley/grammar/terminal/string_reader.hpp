#pragma once

// The general code for reading a string, which the terminals use when their faster paths do not apply.

#include <ridley/core/state/terms.hpp>
#include <ridley/grammar/terminal/checking_decoder.hpp>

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

/// Reads a string that has escapes, inner quotes, control characters or errors, or that needs a repair.
template <reader_mode Mode>
class string_reader {
public:
    string_reader(state& s, Mode mode) noexcept : s_(s), mode_(mode), out_(s) {}

    RIDLEY_NOINLINE char const* read(char const* start, byte_finder next_stop) {
        start_ = start;
        std::string_view const inside =
            out_.decode({start, quote_count()}, [&]() RIDLEY_INLINE_LAMBDA { return scan(next_stop); });
        if (inside.data() == nullptr) {
            // The failure must be fatal. Otherwise the grammar would try its next alternative, and would read the
            // first two quotes of the invalid triple-quoted string as an empty short string.
            if (mode_.syntax.triple_quoted)
                s_.failure.make_fatal();
            return nullptr;
        }
        finish_string(s_, stable_text(s_, out_.result(), inside));
        return end_of(inside) + quote_count();
    }

private:
    RIDLEY_INLINE std::size_t quote_count() const noexcept { return mode_.syntax.triple_quoted ? 3 : 1; }

    RIDLEY_INLINE std::string_view scan(byte_finder next_stop) {
        bool const may_copy_in_blocks = !out_.repairs && !mode_.syntax.as_in_2008;
        char const* at = start_ + quote_count();
        for (closed_ = false; !closed_;) {
            if (may_copy_in_blocks)
                at = out_.append_unescaped(at, [this](escape_decoder& copy) {
                    copy.string(mode_.syntax.quote, mode_.syntax.triple_quoted, s_.input.index());
                });
            if (s_.input.peek(at) != byte(mode_.syntax.quote)) {
                char const* const stop = next_stop(at, s_.input.end());
                out_.append_input(std::exchange(at, stop), stop);
            }
            bool const is_valid = !s_.input.has(at)           ? unclosed(at)
                                  : *at == '\\'               ? escape(at)
                                  : *at == mode_.syntax.quote ? quotes(at)
                                                              : control(at);
            if (!is_valid)
                return {};
        }
        return between(start_ + quote_count(), at - quote_count());
    }

    RIDLEY_INLINE bool quotes(char const*& at) {
        char const* const start = at++;
        bool const takes_extra = mode_.syntax.as_in_2008 || out_.may_repair(switches::repair_extra_quotes);
        while (mode_.syntax.triple_quoted && (takes_extra || at - start < 3) &&
               s_.input.peek(at) == byte(mode_.syntax.quote))
            ++at;
        std::size_t const run = distance(start, at);
        closed_ = run >= quote_count();
        if (run != quote_count())
            out_.append(std::string_view(start, closed_ ? run - quote_count() : run));
        return run <= quote_count() || mode_.syntax.as_in_2008 ||
               out_.repair(switches::repair_extra_quotes,
                           {diagnostic_code::extra_quotes, {start, run}, {"a long string ends in extra quotes"}},
                           "kept");
    }

    RIDLEY_INLINE bool escape(char const*& at) {
        char const next = s_.input.has(at + 1) ? at[1] : '\0';
        if (char const escaped = echar_table[byte(next)];
            escaped != 0 && !(mode_.syntax.as_in_2008 && is_one_of(next, "bf'"))) {
            out_.push(escaped);
            at += 2;
            return true;
        }
        if (out_.numeric_escape_size(at, !mode_.syntax.as_in_2008) != 0) {
            char32_t const c = out_.numeric_escape(at);
            if (c != no_character)
                out_.append(c);
            return c != no_character;
        }
        return at + 1 == s_.input.end() ? unclosed(at + 1) : unknown_escape(at);
    }

    RIDLEY_COLD bool unknown_escape(char const*& at) {
        out_.push('\\');
        return out_.repair_escape(switches::repair_unknown_escapes, at++, "kept as it is",
                                  "; write '\\\\' for a backslash");
    }

    RIDLEY_COLD bool control(char const*& at) {
        char const* const where = at++;
        out_.push(*where);
        if (!mode_.syntax.triple_quoted && line_end::contains(*where)) {
            if (*where == '\n' || s_.input.peek(at) == '\n' || !out_.may_repair(switches::repair_carriage_returns))
                return unclosed(where);
            return out_.repair(switches::repair_carriage_returns,
                               {diagnostic_code::string_character, {where, 1}, {"a raw CR in a short string"}},
                               "kept");
        }
        return !mode_.syntax.as_in_2008 || (mode_.syntax.triple_quoted && is_space(*where)) ||
               out_.fail({diagnostic_code::string_character,
                          {where, 1},
                          {character(byte(*where)), " must be escaped in this dialect's strings"}});
    }

    RIDLEY_COLD bool unclosed(char const* at) {
        char const* const what = at == s_.input.end() ? "input"
                                 : *at == '\r'        ? "line, which a raw CR ends too"
                                                      : "line";
        return out_.fail({diagnostic_code::unclosed_string,
                          {start_, quote_count()},
                          {"this string is not closed before the end of the ", what}},
                         at);
    }

    state& s_;
    Mode mode_;
    checking_decoder<Mode::action> out_;
    char const* start_ = nullptr;
    bool closed_ = false;
};

} // namespace ridley::detail

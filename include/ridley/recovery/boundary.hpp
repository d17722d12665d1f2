#pragma once

// Finds where a statement may end without parsing it, for recovery and for deciding when to try a statement again.

#include <ridley/scan/scan.hpp>

#include <utility>

namespace ridley::detail {

/// Tells the punctuation between statements from the text of strings, IRIs and comments, also in broken input. It
/// parses nothing. It takes one byte at a time and keeps none, so it gives the same signs however input is cut.
class boundary_scanner {
public:
    enum class sign : std::uint8_t {
        none,
        token_closed, // An IRI or a string.
        line_ended,
        brace_opened,
        brace_closed,
    };

    /// Whether the last byte taken was a '.' that ends a statement, if `next` follows it.
    RIDLEY_COLD bool at_full_stop(char next) const noexcept {
        if (line_end::contains(next) && in_short_token())
            return stop_ == stop::at_line_end; // Left open, on a line that ends in '.'
        if (stop_ == stop::at_line_end)
            return mode_ == mode::outside && line_end::contains(next);
        if (stop_ == stop::none || is_digit(next))
            return false;
        return stop_ == stop::certain ||
               (name_stop::contains(next) && !is_one_of(next, ".:%\\") && byte(next) < 0x80);
    }

    bool after_name() const noexcept {
        return !name_stop::contains(previous()) || previous() == ':' || byte(previous()) >= 0x80;
    }

    bool is_outside() const noexcept { return mode_ == mode::outside; }
    bool in_iri() const noexcept { return mode_ == mode::iri; }
    bool in_long_string() const noexcept { return mode_ == mode::long_string; }
    bool in_short_token() const noexcept {
        return mode_ == mode::iri || mode_ == mode::short_string || mode_ == mode::curly_string;
    }

    /// The quote of the short string that is open, or 0.
    char open_quote() const noexcept { return mode_ == mode::short_string ? quote_ : '\0'; }

    /// Takes the three quotes that have just closed a long string as opening one.
    void reopen_long_string() noexcept {
        mode_ = mode::long_string;
        quotes_ = 0;
    }

    /// Stands for a comment that was recognised elsewhere.
    void pass_gap() noexcept {
        recent_ = recent_ << 8 | ' ';
        escaped_ = false;
    }

    /// Inside a long string, where its closing quotes can be at the earliest. Otherwise `first`.
    char const* earliest_close(char const* first, char const* last) const noexcept {
        if (!in_long_string() || quotes_ != 0)
            return first;
        return quote_ == '"' ? find_three<'"'>(first, last) : find_three<'\''>(first, last);
    }

    /// Inside a string, skips all but the last byte of a run that cannot end it. Only a string that is never closed
    /// scans differently for that.
    char const* pass_string_text(char const* first, char const* last) const noexcept {
        if ((mode_ != mode::short_string && mode_ != mode::long_string) || escaped_)
            return first;
        char const* stop = in_long_string() ? earliest_close(first, last)
                           : quote_ == '"'  ? find<long_string_stop<'"'>>(first, last)
                                            : find<long_string_stop<'\''>>(first, last);
        // What backslashes and quotes mean depends on those before them.
        while (stop != first && (stop[-1] == '\\' || stop[-1] == quote_))
            --stop;
        return stop != first ? stop - 1 : first;
    }

    RIDLEY_COLD sign take(char c) noexcept {
        sign const seen = dispatch(c);
        note_stop(c);
        recent_ = recent_ << 8 | byte(c);
        return seen;
    }

private:
    enum class mode : std::uint8_t {
        outside,
        comment,
        iri,
        opening_quotes,
        short_string,
        long_string,
        curly_string
    };
    enum class stop : std::uint8_t { none, certain, unless_in_name, at_line_end };

    char previous() const noexcept { return static_cast<char>(recent_); }

    sign dispatch(char c) noexcept {
        literal_ = std::exchange(escaped_, false) && !line_end::contains(c);
        if (literal_)
            return sign::none;
        escaped_ = c == '\\' && mode_ != mode::comment;
        switch (mode_) {
        case mode::outside: return outside(c);
        case mode::comment: return line_end::contains(c) ? leave(sign::line_ended) : sign::none;
        case mode::iri: return within_iri(c);
        case mode::opening_quotes: return within_opening_quotes(c);
        case mode::short_string: return within_short_string(c);
        case mode::curly_string: return within_curly_string(c);
        case mode::long_string: break;
        }
        quotes_ = c == quote_ ? quotes_ + 1 : 0;
        return quotes_ == 3 ? leave(sign::token_closed) : sign::none;
    }

    RIDLEY_COLD sign outside(char c) noexcept {
        // A quote right after a long string is one too many, and one inside a name is an apostrophe.
        bool const opens_string = (c == '"' || (c == '\'' && !after_name())) && !(c == previous() && quotes_ == 3);
        bool const continues_quotes = std::exchange(closed_broken_, false) && c == quote_;
        if (opens_string) {
            mode_ = mode::opening_quotes;
            quote_ = c;
            quotes_ = continues_quotes ? 2 : 1;
        } else if (c == '<' || c == '#') {
            mode_ = c == '<' ? mode::iri : mode::comment;
            opening_ = true;
        } else if (ends_punctuation(c, "\x98\x9C\x9E") &&
                   is_one_of(static_cast<char>(recent_ >> 16), " \t\r\n,([")) {
            mode_ = mode::curly_string;
            quote_ = c == '\x98' ? '\'' : '"';
        }
        if (c == '{' || (c == '}' && previous() != '|'))
            return c == '{' ? sign::brace_opened : sign::brace_closed;
        return line_end::contains(c) ? sign::line_ended : sign::none;
    }

    sign within_iri(char c) noexcept {
        if (std::exchange(opening_, false) && c == '<')
            return leave(sign::none);
        broken_ = broken_ || c == '<' || line_end::contains(c);
        return c == '>' ? leave(sign::token_closed) : line_end::contains(c) ? leave(sign::line_ended) : sign::none;
    }

    /// Whether this byte is one of `lasts`, and ends a character from U+2000 to U+203F.
    bool ends_punctuation(char c, std::string_view lasts) const noexcept {
        return (recent_ & 0xFFFF) == 0xE280 && is_one_of(c, lasts);
    }

    sign within_curly_string(char c) noexcept {
        if (c == quote_ || ends_punctuation(c, quote_ == '"' ? "\x9C\x9D" : "\x99"))
            return leave(sign::token_closed);
        broken_ = broken_ || line_end::contains(c);
        return line_end::contains(c) ? leave(sign::line_ended) : sign::none;
    }

    sign within_opening_quotes(char c) noexcept {
        if (c == quote_) {
            if (++quotes_ == 3) {
                mode_ = mode::long_string;
                quotes_ = 0;
            }
            return sign::none;
        }
        mode_ = quotes_ == 1 ? mode::short_string : mode::outside;
        return quotes_ == 1 ? within_short_string(c) : outside(c);
    }

    // A short string that runs over its line is still text. Its quotes may now pair up wrongly, though, so from
    // there on only a '.' at the end of a line is trusted.
    sign within_short_string(char c) noexcept {
        broken_ = broken_ || line_end::contains(c);
        if (c != quote_)
            return sign::none;
        // If two more quotes follow, this one did not close the string but opened a long one.
        quotes_ = 0;
        closed_broken_ = broken_;
        return leave(sign::token_closed);
    }

    sign leave(sign seen) noexcept {
        mode_ = mode::outside;
        return seen;
    }

    void note_stop(char c) noexcept {
        bool const is_blank = !not_blank::contains(c);
        if (c != '.' || literal_)
            stop_ = is_blank && stop_ == stop::at_line_end ? stop_ : stop::none;
        else if (mode_ == mode::outside)
            stop_ = broken_                             ? stop::at_line_end
                    : after_name() || previous() == '.' ? stop::unless_in_name
                                                        : stop::certain;
        else
            stop_ = stop::at_line_end;
        if (literal_)
            quotes_ = 0;
    }

    mode mode_ = mode::outside;
    stop stop_ = stop::none;
    std::uint32_t recent_ = 0x202020; // The last bytes, the latest lowest.
    char quote_ = '"';
    int quotes_ = 0;
    bool opening_ = false;
    bool escaped_ = false;
    bool literal_ = false; // The last byte followed a backslash.
    bool broken_ = false;
    bool closed_broken_ = false;
};

} // namespace ridley::detail

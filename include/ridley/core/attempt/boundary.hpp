#pragma once

// Finds where a statement may end without parsing it, for deciding when to try it again.

#include <ridley/core/scan/scan.hpp>

#include <utility>

namespace ridley::detail {

/// Whether a byte may be in a name, with no look at those around it.
constexpr bool is_in_word(char c) noexcept {
    return !name_stop::contains(c) || c == ':' || c == '%' || c == '\\' || byte(c) >= 0x80;
}

/// Tells the punctuation between statements from the text of strings, IRIs and comments. It takes one byte at a
/// time and keeps none. Where it is wrong, as it may be on broken input, a statement is only tried sooner or later.
class boundary_scanner {
public:
    enum class sign : std::uint8_t {
        none,
        token_closed, // An IRI or a string.
        line_ended,
        end, // A brace, or a token that is left open.
    };

    /// Whether the last byte taken was a '.' that ends a statement, if `next` follows it.
    RIDLEY_COLD bool at_full_stop(char next) const noexcept {
        return stop_ != stop::none && !is_digit(next) && (stop_ == stop::certain || !may_be_in_name(next));
    }

    bool in_long_string() const noexcept { return mode_ == mode::long_string; }

    /// Inside a string, skips all but the last byte of a run that cannot end it.
    char const* pass_string_text(char const* first, char const* last) const noexcept {
        if (escaped_ || (in_long_string() ? quotes_ != 0 : mode_ != mode::short_string))
            return first;
        char const* stop = in_long_string()
                               ? (quote_ == '"' ? find_three<'"'>(first, last) : find_three<'\''>(first, last))
                           : quote_ == '"' ? find_far<string_stop<'"'>>(first, last)
                                           : find<string_stop<'\''>>(first, last);
        // What backslashes and quotes mean depends on those before them.
        while (stop != first && (stop[-1] == '\\' || stop[-1] == quote_))
            --stop;
        return stop != first ? stop - 1 : first;
    }

    RIDLEY_COLD sign take(char c) noexcept {
        bool const is_literal = std::exchange(escaped_, false);
        escaped_ = !is_literal && c == '\\' && mode_ != mode::comment;
        sign const seen = dispatch(is_literal ? 'a' : c);
        stop_ = c != '.' || is_literal || mode_ != mode::outside ? stop::none
                : may_be_in_name(previous_)                      ? stop::unless_in_name
                                                                 : stop::certain;
        previous_ = is_literal ? 'a' : c;
        return seen;
    }

private:
    enum class mode : std::uint8_t { outside, comment, iri, opening_quotes, short_string, long_string };
    enum class stop : std::uint8_t { none, certain, unless_in_name };

    static bool may_be_in_name(char c) noexcept { return is_in_word(c) || c == '.'; }

    sign dispatch(char c) noexcept {
        switch (mode_) {
        case mode::outside: return outside(c);
        case mode::comment: return line_end::contains(c) ? leave(sign::line_ended) : sign::none;
        case mode::iri: return c == '<' ? leave(sign::none) : within_line(c, '>');
        case mode::opening_quotes: return within_opening_quotes(c);
        case mode::short_string: return within_line(c, quote_);
        case mode::long_string: break;
        }
        quotes_ = c == quote_ ? quotes_ + 1 : 0;
        return quotes_ == 3 ? leave(sign::token_closed) : sign::none;
    }

    sign outside(char c) noexcept {
        if (c == '"' || c == '\'') {
            mode_ = mode::opening_quotes;
            quote_ = c;
            quotes_ = 1;
        } else if (c == '<' || c == '#') {
            mode_ = c == '<' ? mode::iri : mode::comment;
        }
        return c == '{' || (c == '}' && previous_ != '|') ? sign::end
               : line_end::contains(c)                    ? sign::line_ended
                                                          : sign::none;
    }

    sign within_line(char c, char closer) noexcept {
        return c == closer ? leave(sign::token_closed) : line_end::contains(c) ? leave(sign::end) : sign::none;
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
        return quotes_ == 1 ? within_line(c, quote_) : outside(c);
    }

    sign leave(sign seen) noexcept {
        mode_ = mode::outside;
        return seen;
    }

    mode mode_ = mode::outside;
    stop stop_ = stop::none;
    char previous_ = ' ';
    char quote_ = '"';
    int quotes_ = 0;
    bool escaped_ = false;
};

} // namespace ridley::detail

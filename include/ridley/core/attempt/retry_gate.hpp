#pragma once

// Decides when to parse an incomplete statement again, so that a long statement in many chunks takes linear time.

#include <ridley/core/attempt/approximate_lexer.hpp>

#include <algorithm>
#include <utility>

namespace ridley::detail {

/// An attempt that runs out of input has to be repeated from the start of the statement. Repeating it after every
/// chunk would take quadratic time. Repeating it only when the text has grown by half would deliver the statement
/// late. So the gate allows an attempt in two cases:
///
/// - The new text has a token that may end the statement, and all attempts so far have read at most 16 times the
///   statement's length.
/// - The text has grown by half since the last attempt.
///
/// If the gate misjudges a token, as it may in broken input, the statement is only parsed sooner or later than
/// necessary. The result of the parse stays the same.
class retry_gate {
public:
    /// Records that an attempt on `size` bytes has run out of input.
    void record_attempt(std::size_t size) noexcept {
        last_attempt_size_ = size;
        total_attempted_ += size > always_retried_size ? size : 0;
    }

    /// Tells whether another attempt is worthwhile. `pending` is all the text from the start of the statement.
    bool should_retry(std::string_view pending) noexcept {
        return is_small_or_grown(pending) || (has_new_end_token(pending) && is_within_budget(pending));
    }

    /// Works like `should_retry`, but only a line end counts as a possible end. This needs no lexer.
    bool should_retry_line(std::string_view pending) noexcept {
        return is_small_or_grown(pending) || (has_new_line_end(pending) && is_within_budget(pending));
    }

private:
    using kind = approximate_token::kind;

    /// A text of at most this many bytes is parsed again after every chunk.
    static constexpr std::size_t always_retried_size = 128;

    bool is_small_or_grown(std::string_view pending) const noexcept {
        // A long string can be as large as the size limit, and the lexer finds its end reliably. So inside a long
        // string, the text must grow 16-fold before growth alone causes an attempt.
        return pending.size() <= always_retried_size ||
               (lexer_.is_within_long_string() ? pending.size() / 16 >= last_attempt_size_
                                               : pending.size() >= last_attempt_size_ + last_attempt_size_ / 2);
    }

    bool is_within_budget(std::string_view pending) const noexcept {
        return total_attempted_ <= 16 * pending.size();
    }

    bool has_new_line_end(std::string_view pending) noexcept {
        std::size_t const known = std::max(std::exchange(scanned_size_, pending.size()), last_attempt_size_);
        return has_line_end(pending.substr(std::min(known, pending.size())));
    }

    /// Scans the text that is new to the lexer, and tells whether it has a token that may end the statement. A
    /// token does not count if the last attempt has already seen both the token and the byte after it.
    RIDLEY_NOINLINE bool has_new_end_token(std::string_view pending) noexcept {
        lookahead_window ahead(pending, false);
        bool may_end = false;
        for (char const* at = pending.data() + scanned_size_; at != ahead.end();) {
            auto const before = lexer_;
            approximate_token const token = lexer_.next(at, ahead);
            bool const closes_term = before.is_within_term() && !lexer_.is_within_token();
            if (may_end_statement(token.type, closes_term))
                may_end = may_end || distance(pending.data(), token.end) >= last_attempt_size_;
            if (ahead.has_hit_end()) { // More input may change this token, so the next call scans it again.
                lexer_ = before;
                break;
            }
            at = token.end;
            scanned_size_ = distance(pending.data(), at);
        }
        return may_end;
    }

    /// Most statements end with a '.' or a brace, and an unclosed string is an error that can be reported at once.
    /// A comment ends with its first line. A directive such as `PREFIX x: <a:>` ends with its first IRI or string.
    bool may_end_statement(kind type, bool closes_term) noexcept {
        switch (type) {
        case kind::dot:
        case kind::open_brace:
        case kind::close_brace:
        case kind::unclosed_string: return true;
        case kind::line_break: return !std::exchange(has_seen_line_end_, true);
        default: return closes_term && !std::exchange(has_seen_term_, true);
        }
    }

    approximate_lexer<lexer_mode::incomplete_text> lexer_;
    std::size_t scanned_size_ = 0;
    std::size_t last_attempt_size_ = 0;
    std::uint64_t total_attempted_ = 0;
    bool has_seen_term_ = false;
    bool has_seen_line_end_ = false;
};

} // namespace ridley::detail

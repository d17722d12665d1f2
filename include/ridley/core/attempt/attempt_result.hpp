#pragma once

// Decides what an attempt to parse a statement has come to: a match, a failure, a need for more input, and so on.
// An attempt is one run of the grammar on one statement.

#include <ridley/core/state/state.hpp>

namespace ridley::detail {

/// The result of one attempt to parse a statement.
struct attempt_result {
    enum class kind : std::uint8_t {
        matched,      // The statement is valid, and it ends at `at`.
        nothing_left, // The available input has only white space left.
        needs_input,  // The grammar looked at the end of the available input, and more input may arrive.
        too_large,    // The statement needs more memory than `limits::max_statement_bytes` allows.
        failed,       // The grammar did not match. `at` is the furthest place that it reached.
        not_utf8,     // The grammar matched, but the statement has invalid UTF-8 at `at`.
    };

    kind is;
    char const* at = nullptr;
    /// If a single string or IRI has made the statement too large, this is its opening quotes or its '<'.
    std::string_view opening{};
    /// Whether the statement opens a block. Only `statement_parser::parse_other_text` sets this member.
    bool opens_block = false;
};

/// Tells whether the last attempt looked at more text than the size limit allows for one statement.
inline bool has_read_past_limit(state const& s) noexcept {
    return s.input.has_hit_end() && distance(s.input.cursor(), s.input.end()) > s.output.limit();
}

/// Tells whether more input could change the result of the last attempt.
inline bool needs_more_input(state const& s) noexcept {
    return s.input.has_hit_end() && !s.input.is_end_of_input() && !has_read_past_limit(s);
}

/// Returns the opening quotes or '<' of the string or IRI that has made a statement too large, or an empty view if
/// no single token has. A token that was still open at the size limit counts if it is longer than half that limit.
inline std::string_view oversized_token(state const& s) noexcept {
    if (s.failure.has_exceeded_limit())
        return s.failure.oversized_token();
    std::string_view const opening = s.failure.truncated_token();
    return !opening.empty() && distance(opening.data(), s.input.end()) > s.output.limit() / 2 ? opening
                                                                                              : std::string_view();
}

/// Returns the result of the attempt that has just run on the statement at the cursor. `stop` is the end of the
/// match, or null.
inline attempt_result classify_attempt(state& s, char const* stop) noexcept {
    using kind = attempt_result::kind;
    if (s.input.pending().empty())
        return {kind::nothing_left};
    if (needs_more_input(s))
        return {kind::needs_input};
    if (s.failure.has_exceeded_limit() || has_read_past_limit(s))
        return {kind::too_large, nullptr, oversized_token(s)};
    if (stop == nullptr || s.failure.is_fatal())
        return {kind::failed, s.failure.furthest()};
    auto const fits = [&s](char const* end) { return s.output.fits_within_limit(distance(s.input.cursor(), end)); };
    // The match includes the white space after the last token. That space is cut off only where it would matter:
    // it would count towards the size limit, appear in the excerpt of a warning, or hide a comment, which has to be
    // read as a statement of its own. At least one byte is kept, so that the cursor always moves forward.
    if (s.statement.is_repairing() || s.statement.has_commented_gap() || s.output.has_warned() || !fits(stop))
        stop = s.token_end(s.input.cursor() + 1, stop);
    if (stop > s.input.valid_end() && !s.may_repair(switches::repair_encoding) && !s.input.is_utf8_until(stop)) {
        s.failure.clear();
        return {kind::not_utf8, s.input.valid_end()};
    }
    return {fits(stop) ? kind::matched : kind::too_large, stop};
}

} // namespace ridley::detail

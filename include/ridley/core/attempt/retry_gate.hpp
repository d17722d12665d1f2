#pragma once

// Keeps the time linear when a long statement arrives in many chunks.

#include <ridley/core/attempt/boundary.hpp>

#include <algorithm>

namespace ridley::detail {

/// Decides when a statement that ran out of input is worth parsing again. Trying after every chunk would be
/// quadratic, and trying only when it has grown by half would be late. So it tries where an end may have arrived,
/// as far as that keeps the total linear, and in any case when it has grown so.
class retry_gate {
public:
    void note_attempt(std::size_t size) noexcept {
        tried_ = size;
        spent_ += size > always_below ? size : 0;
    }

    RIDLEY_NOINLINE bool opens(std::string_view pending, bool line_based) noexcept {
        // A long string can run to the limit, and its end is easy to see, so tries for growth are rare there.
        bool const has_grown =
            scanner_.in_long_string() ? pending.size() / 16 >= tried_ : pending.size() >= tried_ + tried_ / 2;
        if (pending.size() <= always_below || has_grown)
            return true;
        std::string_view const fresh = pending.substr(std::exchange(scanned_, pending.size()));
        std::size_t const stale = fresh.size() - std::min(fresh.size(), pending.size() - tried_);
        bool const may_end = line_based ? has_line_end(fresh.substr(stale)) : scan(fresh, stale);
        return may_end && spent_ <= 16 * pending.size();
    }

private:
    static constexpr std::size_t always_below = 128;

    // The first `stale` bytes have been parsed already, without an end.
    RIDLEY_COLD bool scan(std::string_view text, std::size_t stale) noexcept {
        using sign = boundary_scanner::sign;
        bool may_end = false;
        for (char const* at = text.data(); at != end_of(text); ++at) {
            at = scanner_.pass_string_text(at, end_of(text));
            char const c = *at;
            bool const stopped = scanner_.at_full_stop(c);
            sign const seen = scanner_.take(c);
            // Comments and directives without a '.' end with their first line or their first closed token.
            bool const first = (seen == sign::token_closed && !std::exchange(token_seen_, true)) ||
                               (seen == sign::line_ended && !std::exchange(line_seen_, true));
            if (distance(text.data(), at) >= stale)
                may_end = may_end || stopped || first || seen == sign::end;
        }
        return may_end || scanner_.at_full_stop('a');
    }

    boundary_scanner scanner_;
    std::size_t scanned_ = 0;
    std::size_t tried_ = 0;
    std::uint64_t spent_ = 0;
    bool token_seen_ = false;
    bool line_seen_ = false;
};

} // namespace ridley::detail

#pragma once

// The text after an error that explaining and skipping may look at.

#include <ridley/core/state/input_window.hpp>

namespace ridley::detail {

/// It has a fixed length, so that what is decided from it does not depend on how much input is at hand. If a
/// decision has looked for text that has yet to arrive, the sight is starved, and the decision is void.
class lookahead_window {
public:
    static constexpr std::size_t reach = 16384;

    lookahead_window(char const* from, input_window const& input) noexcept
        : start_(from), end_(from + std::min(reach, distance(from, end_of(input.pending())))),
          is_end_of_input_(input.is_complete() && distance(from, end_) < reach) {}

    /// Of a text by itself.
    explicit lookahead_window(std::string_view text) noexcept
        : start_(text.data()), end_(end_of(text)), is_end_of_input_(true) {}

    char const* start() const noexcept { return start_; }
    char const* end() const noexcept { return end_; }
    /// Whether the input ends there too.
    bool is_end_of_input() const noexcept { return is_end_of_input_; }
    bool has_hit_end() const noexcept { return has_hit_end_; }

    /// Notes that a decision depends on what follows the end.
    void look_past_end() noexcept { has_hit_end_ = !is_end_of_input_ && distance(start_, end_) < reach; }

    RIDLEY_NOINLINE bool has(char const* at) noexcept {
        if (at >= end_)
            look_past_end();
        return at < end_;
    }

    /// The end counts as that of a line.
    RIDLEY_NOINLINE char peek(char const* at) noexcept { return has(at) ? *at : '\n'; }

    RIDLEY_COLD bool starts(char const* at, std::string_view text) noexcept {
        for (char const c : text)
            if (peek(at++) != c)
                return false;
        return true;
    }

    RIDLEY_COLD std::string_view rest_of_line(char const* at) noexcept {
        char const* const end = at < end_ ? find<line_end>(at, end_) : at;
        has(end);
        return between(at, end);
    }

    RIDLEY_COLD char const* past_space(char const* at) noexcept {
        char const* const end = at < end_ ? find<not_space>(at, end_) : at;
        has(end);
        return end;
    }

    /// The first byte that is no space or tab.
    RIDLEY_COLD char peek_past_blanks(char const* at) noexcept {
        return peek(at < end_ ? find<not_blank>(at, end_) : at);
    }

private:
    char const* start_;
    char const* end_;
    bool is_end_of_input_;
    bool has_hit_end_ = false;
};

} // namespace ridley::detail

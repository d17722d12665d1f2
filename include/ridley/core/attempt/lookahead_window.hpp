#pragma once

// A view of the input ahead of some position, which records whether its user needed text that has not arrived yet.

#include <ridley/core/state/input_window.hpp>

namespace ridley::detail {

/// The text after an error that hints and error recovery may read. The window ends after `max_size` bytes even if
/// more input is available, so a decision that is made from the window does not depend on how the input was cut
/// into chunks. If the window is shorter because input has yet to arrive, and a caller tries to read past its end,
/// then `has_hit_end()` becomes true. The caller must then discard its decision, and make it again with more input.
class lookahead_window {
public:
    /// The greatest length, in bytes, of a window on the parser's input.
    static constexpr std::size_t max_size = 16384;

    lookahead_window(char const* from, input_window const& input) noexcept
        : start_(from), end_(from + std::min(max_size, distance(from, end_of(input.pending())))),
          is_end_of_input_(input.is_complete() && distance(from, end_) < max_size),
          may_grow_(!input.is_complete() && distance(from, end_) < max_size) {}

    /// Makes a window on all of `text`, whatever its length. `is_complete` tells that no input follows `text`.
    explicit lookahead_window(std::string_view text, bool is_complete = true) noexcept
        : start_(text.data()), end_(end_of(text)), is_end_of_input_(is_complete), may_grow_(!is_complete) {}

    char const* start() const noexcept { return start_; }
    char const* end() const noexcept { return end_; }
    /// Tells whether the end of the window is also the end of the whole input.
    bool is_end_of_input() const noexcept { return is_end_of_input_; }
    bool has_hit_end() const noexcept { return has_hit_end_; }

    /// Records that the caller's decision depends on the text after the window. This sets `has_hit_end()` only if
    /// more input would make the window longer.
    void look_past_end() noexcept { has_hit_end_ = may_grow_; }

    /// Tells whether the byte at `at` is inside the window. If it is not, this calls `look_past_end()`.
    RIDLEY_NOINLINE bool has(char const* at) noexcept {
        if (at >= end_)
            look_past_end();
        return at < end_;
    }

    /// Returns the byte at `at`. Past the end of the window it returns a line feed, as if the line ended there.
    RIDLEY_NOINLINE char peek(char const* at) noexcept { return has(at) ? *at : '\n'; }

    RIDLEY_COLD bool starts_with(char const* at, std::string_view text) noexcept {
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

    /// Returns the position after the spaces, tabs and line ends that start at `at`.
    RIDLEY_COLD char const* skip_space(char const* at) noexcept {
        char const* const end = at < end_ ? find<not_space>(at, end_) : at;
        has(end);
        return end;
    }

    /// Returns the first byte from `at` on that is neither a space nor a tab.
    RIDLEY_COLD char peek_past_blanks(char const* at) noexcept {
        return peek(at < end_ ? find<not_blank>(at, end_) : at);
    }

private:
    char const* start_;
    char const* end_;
    bool is_end_of_input_;
    bool may_grow_;
    bool has_hit_end_ = false;
};

} // namespace ridley::detail

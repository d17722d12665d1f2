#pragma once

// The part of the input that is currently in memory. The engine moves this window forward, and the grammar reads
// the text between `cursor()` and `end()`.
//
//     ... parsed | cursor ... the next statements ... end | ... more that has arrived |

#include <ridley/core/scan/stop_index.hpp>

#include <utility>

namespace ridley::detail {

/// `peek` returns this value, which no byte can have, at the end of the input window.
inline constexpr unsigned no_byte = 256;

/// Holds all members of an `input_window` except its large index, so that they can be saved and restored cheaply.
class window_bounds {
protected:
    char const* end_ = nullptr;
    bool has_hit_end_ = false;
    bool is_end_of_input_ = false;
    bool is_complete_ = false;
    bool is_transcoded_ = false;
    bool is_redirected_ = false;
    bool starts_after_cr_ = false;
    char const* cursor_ = nullptr;
    char const* arrived_end_ = nullptr;
    char const* valid_end_ = nullptr;
    char const* origin_ = nullptr; // This points to the byte whose offset in the document is `origin_offset_`.
    std::uint64_t origin_offset_ = 0;
    std::size_t padding_ = 0;
};

class input_window : public window_bounds {
public:
    // The index is left uninitialised, because clearing it would slow down the start of every parse.
    input_window() = default;

    // The grammar uses the following functions.

    /// The grammar must not read at or after `end()`. `is_end_of_input()` tells whether the whole input also ends
    /// there.
    char const* end() const noexcept { return end_; }
    bool is_end_of_input() const noexcept { return is_end_of_input_; }

    /// Tells whether the current attempt has looked at the end of the window. If it has, more input could change
    /// the result of the attempt.
    bool has_hit_end() const noexcept { return has_hit_end_; }
    bool exchange_hit_end(bool value) noexcept { return std::exchange(has_hit_end_, value); }

    /// Records that the attempt has looked at the end of the window. It always returns false, so that a terminal
    /// can return the result as its own failure.
    RIDLEY_INLINE bool note_hit_end() noexcept {
        has_hit_end_ = true;
        return false;
    }

    /// Tells whether `size` bytes are available at `at`. If they are not, it records that the attempt has looked at
    /// the end of the window.
    RIDLEY_INLINE bool has(char const* at, std::size_t size = 1) noexcept {
        if (size <= distance(at, end_)) [[likely]]
            return true;
        return note_hit_end();
    }

    RIDLEY_INLINE unsigned peek(char const* at) noexcept { return has(at) ? byte(*at) : no_byte; }

    stop_index const& index() const noexcept { return index_; }

    RIDLEY_INLINE void index_from(char const* at) noexcept {
        if (!index_.covers(at) && !is_redirected_)
            index_.cover(at, end_ + padding_);
    }

    /// Works like `stop_index::find`, but returns null if the byte that it finds is outside the window.
    RIDLEY_INLINE char const* find_indexed(stop_index::row kind, char const* at) const noexcept {
        char const* const stop = index_.find(kind, at);
        return stop != nullptr && stop < end_ ? stop : nullptr;
    }

    /// Call this when the index marks the byte at `at` as the end of a name, but the name may continue there. If
    /// that happens repeatedly at dots or non-ASCII bytes, the index is refined so that it no longer stops at
    /// those.
    RIDLEY_INLINE void note_stop_in_name(char const* at) noexcept {
        if ((*at == '.' || byte(*at) >= 0x80) && index_.count_narrow_stop() && index_.covers(at))
            widen_names(at);
    }

    /// Tells whether the byte before `at` is a CR, even if that byte is no longer in memory.
    bool follows_cr(char const* at) const noexcept { return at != origin_ ? at[-1] == '\r' : starts_after_cr_; }

    /// Returns the byte offset of `at` from the start of the document. For UTF-16 input, the offset counts the
    /// bytes of the text after its conversion to UTF-8.
    std::uint64_t offset_of(char const* at) const noexcept { return origin_offset_ + distance(origin_, at); }

    /// Tells whether the input was UTF-16 and has been converted to UTF-8.
    bool is_transcoded() const noexcept { return is_transcoded_; }

    // The engine uses the following functions.

    /// Returns the start of the next statement, or null if no text has been attached yet.
    char const* cursor() const noexcept { return cursor_; }
    void move_cursor(char const* to) noexcept { cursor_ = to; }

    /// `pending` returns the text that has been received but not yet parsed. `is_complete` tells whether that text
    /// is the last of the input.
    std::string_view pending() const noexcept { return between(cursor_, arrived_end_); }
    bool is_complete() const noexcept { return is_complete_; }

    /// Forgets the current text. The text given to the next call of `attach` starts at this offset in the document.
    void start(std::uint64_t offset) noexcept {
        origin_ = cursor_ = arrived_end_ = nullptr;
        origin_offset_ = offset;
        is_complete_ = false;
    }

    /// Sets the address at which the next statement starts. The window is empty until `extend` is called.
    /// `after_cr` says that the byte before the statement was a CR.
    void attach(char const* cursor, bool after_cr) noexcept {
        starts_after_cr_ = after_cr;
        origin_ = cursor_ = arrived_end_ = valid_end_ = cursor;
        index_.clear();
    }

    /// Extends the received text up to `last`. `padding` is the number of zero bytes that can be read after `last`.
    /// With enough padding, the index can cover the text right up to its end.
    void extend(char const* last, bool is_complete, std::size_t padding) noexcept {
        arrived_end_ = last;
        is_complete_ = is_complete;
        padding_ = padding;
    }

    /// Makes the grammar read `text` instead of the input, until the caller restores the saved `window_bounds`. The
    /// index still describes the real input, and is not rebuilt for `text`.
    void redirect_to(std::string_view text, bool is_complete) noexcept {
        origin_ = cursor_ = valid_end_ = text.data();
        extend(end_of(text), is_complete, 0);
        starts_after_cr_ = false;
        is_redirected_ = true;
    }

    void note_transcoding() noexcept { is_transcoded_ = true; }

    /// Sets `end()` so that the grammar sees the pending text, but at most `limit + 1` bytes of it. `limit` is the
    /// maximum size of a statement. A statement that is too long then fails at the same position, however much
    /// input has been received.
    void update_end(std::size_t limit) noexcept {
        end_ = end_for(limit);
        is_end_of_input_ = is_complete_ && end_ == arrived_end_;
        index_from(cursor_);
        if (cursor_ != arrived_end_)
            is_utf8_until(cursor_ + 1);
    }

    bool is_end_up_to_date(std::size_t limit) const noexcept { return end_ == end_for(limit); }

    /// Returns the end of the text that is known to be valid UTF-8. The text is validated in blocks, ahead of the
    /// grammar.
    char const* valid_end() const noexcept { return valid_end_; }

    RIDLEY_NOINLINE bool is_utf8_until(char const* stop) noexcept {
        constexpr std::size_t ahead = 8192;
        valid_end_ = std::max(valid_end_, cursor_);
        if (valid_end_ < stop)
            valid_end_ = find_invalid_utf8(valid_end_, stop + std::min(ahead, distance(stop, arrived_end_)));
        return valid_end_ >= stop;
    }

private:
    RIDLEY_NOINLINE void widen_names(char const* at) noexcept {
        is_utf8_until(at + std::min<std::size_t>(8192, distance(at, arrived_end_)));
        index_.widen_names(at, valid_end_);
    }

    char const* end_for(std::size_t limit) const noexcept {
        return cursor_ + std::min(pending().size(), limit + 1);
    }

    stop_index index_;
};

} // namespace ridley::detail

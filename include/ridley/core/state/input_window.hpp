#pragma once

// The part of the input that is at hand. The engine moves it along, and the grammar looks at it.
//
//     ... parsed | cursor ... the next statements ... end | ... more that has arrived |

#include <ridley/core/scan/stop_index.hpp>

#include <utility>

namespace ridley::detail {

/// What a parser sees in place of a byte at the end of the window.
inline constexpr unsigned no_byte = 256;

/// All of a window but its index, and so cheap to save.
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
    char const* origin_ = nullptr; // A byte whose offset is known.
    std::uint64_t origin_offset_ = 0;
    std::size_t padding_ = 0;
};

class input_window : public window_bounds {
public:
    input_window() = default; // Clearing the index would slow every start.

    // For the grammar.

    /// The grammar reads no further. `is_end_of_input` says that the input ends there too.
    char const* end() const noexcept { return end_; }
    bool is_end_of_input() const noexcept { return is_end_of_input_; }

    /// An attempt that has looked at the end is starved: its outcome may change with what follows.
    bool has_hit_end() const noexcept { return has_hit_end_; }
    bool exchange_hit_end(bool value) noexcept { return std::exchange(has_hit_end_, value); }

    /// Always false, for a terminal to return.
    RIDLEY_INLINE bool note_hit_end() noexcept {
        has_hit_end_ = true;
        return false;
    }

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

    /// `stop_index::find`, for a stop that is within the window.
    RIDLEY_INLINE char const* find_indexed(stop_index::row kind, char const* at) const noexcept {
        char const* const stop = index_.find(kind, at);
        return stop != nullptr && stop < end_ ? stop : nullptr;
    }

    /// Notes that a name may go on where the index has stopped it. If that is a habit, the index adapts.
    RIDLEY_INLINE void note_stop_in_name(char const* at) noexcept {
        if ((*at == '.' || byte(*at) >= 0x80) && index_.count_narrow_stop() && index_.covers(at))
            widen_names(at);
    }

    bool follows_return(char const* at) const noexcept { return at != origin_ ? at[-1] == '\r' : starts_after_cr_; }

    /// In the whole text, as UTF-8.
    std::uint64_t offset_of(char const* at) const noexcept { return origin_offset_ + distance(origin_, at); }

    /// Whether the text was made from UTF-16.
    bool is_transcoded() const noexcept { return is_transcoded_; }

    // For the engine.

    /// The start of the next statement; null until there is text.
    char const* cursor() const noexcept { return cursor_; }
    void move_cursor(char const* to) noexcept { cursor_ = to; }

    /// All that has arrived and is not parsed. `is_complete` says that no more will arrive.
    std::string_view pending() const noexcept { return between(cursor_, arrived_end_); }
    bool is_complete() const noexcept { return is_complete_; }

    /// Forgets the text. The next that is attached has this offset.
    void start(std::uint64_t offset) noexcept {
        origin_ = cursor_ = arrived_end_ = nullptr;
        origin_offset_ = offset;
        is_complete_ = false;
    }

    /// Says where the next statement starts.
    void attach(char const* cursor, bool after_cr) noexcept {
        starts_after_cr_ = after_cr;
        origin_ = cursor_ = arrived_end_ = valid_end_ = cursor;
        index_.clear();
    }

    /// `padding` is how many zero bytes can be read after the input's end, which lets the index reach it.
    void extend(char const* last, bool is_complete, std::size_t padding) noexcept {
        arrived_end_ = last;
        is_complete_ = is_complete;
        padding_ = padding;
    }

    /// Shows the grammar another text, until the frame is put back. The index stays with the input.
    void redirect_to(std::string_view text, bool is_complete) noexcept {
        origin_ = cursor_ = valid_end_ = text.data();
        extend(end_of(text), is_complete, 0);
        starts_after_cr_ = false;
        is_redirected_ = true;
    }

    void note_transcoding() noexcept { is_transcoded_ = true; }

    /// Lets the grammar see the pending text, up to one byte past the limit on a statement. So the limit strikes at
    /// the same place however much input is at hand.
    void update_end(std::size_t limit) noexcept {
        end_ = end_for(limit);
        is_end_of_input_ = is_complete_ && end_ == arrived_end_;
        index_from(cursor_);
        if (cursor_ != arrived_end_)
            is_utf8_until(cursor_ + 1);
    }

    bool is_end_up_to_date(std::size_t limit) const noexcept { return end_ == end_for(limit); }

    /// UTF-8 is validated in blocks, ahead of the grammar. `valid_end` is how far that has come.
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

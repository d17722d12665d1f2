#pragma once

// Builds the decoded text of a token that has escapes or errors.

#include <ridley/core/scan/unescape.hpp>
#include <ridley/core/state/state.hpp>

namespace ridley::detail {

/// The decoded text of a token. Unless `is_stable` is true, the text is valid only until another token is decoded.
struct token_text {
    std::string_view value;
    bool is_stable = false;
};

/// Returns a decoded text in memory that stays valid until the statement is delivered. If the text equals `source`,
/// its range in the input, no copy is made. The fast paths do not copy such text either, so a token counts the same
/// towards the memory limit whichever path has read it.
RIDLEY_NOINLINE inline std::string_view stable_text(state& s, token_text const& text, std::string_view source) {
    if (text.is_stable)
        return text.value;
    return source == text.value ? source : s.output.hold(text.value);
}

/// A terminal creates one decoder for each token that it reads on its general path.
class decoder {
public:
    explicit decoder(state& s) noexcept : s_(s) {}

    /// Decodes a token by calling `scan`, and returns the result of `scan`. That function must append the decoded
    /// text to this decoder, and return the matching range of the input, or a null view if it fails. `opening` is
    /// the token's opening quote or '<', which diagnostics point to.
    ///
    /// If the text does not fit in the scratch buffer, the first call of `scan` only measures it. `scan` may then
    /// be called again with a buffer of the right size. A token that never ends therefore allocates no memory.
    template <std::invocable Scan>
    RIDLEY_INLINE std::string_view decode(std::string_view opening, Scan const& scan) {
        buffer_ = s_.output.scratch();
        text_ = buffer_.data();
        for (;;) {
            std::string_view const source = scan();
            if (source.data() == nullptr && s_.input.has_hit_end())
                s_.failure.note_truncated_token(opening);
            if (source.data() == nullptr || size_ <= buffer_.size() || !allocate_buffer(opening, source))
                return source;
        }
    }

    /// Returns the text that `decode` has produced. The view is valid only until another token is decoded.
    std::string_view text() const noexcept { return {text_, size_}; }

    token_text result() const noexcept { return {text(), is_stable_}; }

    std::size_t size() const noexcept { return size_; }
    void truncate(std::size_t size) noexcept { size_ = size; }

    RIDLEY_NOINLINE void append(std::string_view more) noexcept {
        std::size_t const before = std::exchange(size_, size_ + more.size());
        if (size_ <= buffer_.size())
            copy(more, buffer_.data() + before);
    }

    RIDLEY_COLD void append(char32_t c) noexcept {
        std::array<char, 4> encoded{};
        append(between(encoded.data(), encode_utf8(c, encoded.data())));
    }

    void push(char c) noexcept {
        if (size_++ < buffer_.size())
            buffer_[size_ - 1] = c;
    }

    /// Calls `run` to decode and append as much of the input from `at` on as it can. Returns the input position at
    /// which `run` has stopped.
    template <std::invocable<escape_decoder&> Run>
    RIDLEY_INLINE char const* append_unescaped(char const* at, Run const& run) noexcept {
        // Once the buffer has overflowed, only the size of the text matters, so the output may overwrite the start
        // of the buffer.
        char* const start = buffer_.data() + (size_ <= buffer_.size() ? size_ : 0);
        escape_decoder copy{at, s_.input.end(), start, buffer_.data() + buffer_.size()};
        run(copy);
        size_ += distance(start, copy.out);
        return copy.in;
    }

    bool has_repaired() const noexcept { return repairs_ != switches::none; }

    /// Returns the size in bytes of the `\u` or `\U` escape at `at`, or 0 if there is no well-formed escape there.
    RIDLEY_COLD std::size_t numeric_escape_size(char const* at, bool lower_case_hex = true) const noexcept {
        unsigned const letter = s_.input.peek(at) == '\\' ? s_.input.peek(at + 1) : no_byte;
        std::size_t const size = letter == 'u' ? 6 : letter == 'U' ? 10 : 0;
        for (std::size_t i = 2; i < size; ++i)
            if (!s_.input.has(at + i) || !is_hex(at[i]) || (!lower_case_hex && at[i] >= 'a'))
                return 0;
        return size;
    }

protected:
    state& s_;
    switches repairs_ = switches::none; // These repairs have been made in the token.

private:
    /// Allocates memory for a text that was too long for the scratch buffer, and returns true to have the token
    /// decoded again into that memory. If the decoded text is identical to the input, the function uses the input
    /// instead, and returns false. It also returns false, with an empty text, if the token exceeds the size limit.
    RIDLEY_COLD bool allocate_buffer(std::string_view opening, std::string_view source) {
        is_stable_ = true;
        // Decoding an escape always shortens the text. A decoded text of the same size as the input is therefore
        // identical to it, unless a repair has replaced characters. The repairs listed here never replace any.
        constexpr switches text_preserving = switches::repair_unknown_escapes | switches::repair_carriage_returns |
                                             switches::repair_extra_quotes | switches::repair_local_names;
        if (size_ == source.size() && !has(repairs_, ~text_preserving)) {
            text_ = source.data();
            return false;
        }
        if (!s_.output.fits_within_limit(distance(s_.statement.begin(), end_of(source)) + size_) ||
            !s_.output.can_allocate(size_)) {
            bool const is_oversized = std::exchange(size_, 0) > s_.output.limit() / 4;
            return s_.failure.exceed_limit(is_oversized ? opening : std::string_view());
        }
        buffer_ = {s_.output.allocate(size_), size_};
        text_ = buffer_.data();
        size_ = 0;
        return true;
    }

    std::span<char> buffer_;
    char const* text_ = nullptr;
    std::size_t size_ = 0;   // This is larger than the buffer when the text is only being measured.
    bool is_stable_ = false; // This is true if the text is not in the scratch buffer, and so needs no copy.
};

} // namespace ridley::detail

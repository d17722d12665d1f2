#pragma once

// Builds the decoded text of a token that has escapes or errors. Terminals also use it to make repairs.

#include <ridley/core/scan/unescape.hpp>
#include <ridley/core/state/state.hpp>

namespace ridley::detail {

/// A terminal creates one decoder for each token that it reads on its general path.
class decoder {
public:
    /// `numeric_escape` returns this value after it has recorded a failure.
    static constexpr char32_t failed = ~char32_t{0};

    explicit decoder(state& s) noexcept : s_(s) {}

    /// Decodes a token by calling `scan`, and returns the result of `scan`. That function must append the decoded
    /// text to this decoder, and return the matching range of the input, or a null view if it fails. `opening` is
    /// the token's opening quote or '<', which diagnostics point to.
    ///
    /// If the text does not fit in the scratch buffer, the first call of `scan` only measures it. `scan` may then
    /// be called again with a buffer of the right size. A token that never ends therefore allocates no memory.
    template <std::invocable Scan>
    std::string_view decode(std::string_view opening, Scan const& scan) {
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

    /// Returns the decoded text in memory that stays valid until the statement is delivered. If the decoded text
    /// equals `source`, its range in the input, no copy is made. The fast paths do not copy such text either, so a
    /// token counts the same towards the memory limit whichever path has read it.
    RIDLEY_NOINLINE std::string_view stable_text(std::string_view source) {
        if (is_stable_)
            return text();
        return source == text() ? source : s_.output.hold(text());
    }

    std::size_t size() const noexcept { return size_; }
    void truncate(std::size_t size) noexcept { size_ = size; }

    RIDLEY_NOINLINE void append(std::string_view more) noexcept {
        std::size_t const before = std::exchange(size_, size_ + more.size());
        if (size_ <= buffer_.size())
            copy(more, buffer_.data() + before);
    }

    RIDLEY_NOINLINE void append(char32_t c) noexcept {
        std::array<char, 4> encoded{};
        if (size_ + encoded.size() <= buffer_.size())
            size_ = distance(buffer_.data(), encode_utf8(c, buffer_.data() + size_));
        else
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

    /// Appends a range of the input without decoding escapes. If the repair of encodings is enabled, each byte that
    /// is not valid UTF-8 is replaced.
    RIDLEY_NOINLINE void append_input(char const* first, char const* last) {
        while (s_.may_repair(switches::repair_encoding) && first != last) {
            char const* const bad = find_invalid_utf8(first, last);
            append(between(first, bad));
            if (bad == last)
                return;
            append(repair_byte(bad));
            first = bad + 1;
        }
        append(between(first, last));
    }

    /// Returns `source` with its invalid UTF-8 repaired. The result stays valid until the statement is delivered.
    std::string_view repaired(std::string_view source) {
        return stable_text(decode({}, [&] {
            append_input(source.data(), end_of(source));
            return source;
        }));
    }

    /// Warns that the byte at `at` is not valid UTF-8, and returns the character to use in its place. That is the
    /// byte's meaning in Windows-1252, or U+FFFD if the input was converted from UTF-16.
    RIDLEY_COLD char32_t repair_byte(char const* at) {
        constexpr diagnostic_code code = diagnostic_code::invalid_encoding;
        if (s_.input.is_transcoded()) {
            repair(switches::repair_encoding, {code, {at, 1}, {"half a UTF-16 character"}}, "read as U+FFFD");
            return replacement_character;
        }
        repair(switches::repair_encoding, {code, {at, 1}, {"the byte 0x", hex(byte(*at), 2), " is not UTF-8"}},
               "read as Windows-1252");
        return from_windows_1252(*at);
    }

    /// Handles an error that the switch `which` can repair. If that repair is allowed, this function adds a warning
    /// that ends in `remedy`, and returns true. A token gets only one warning for each switch. If the repair is not
    /// allowed, the function records a failure whose message ends in `advice`, and returns false.
    RIDLEY_COLD bool repair(switches which, fault_view const& fault, std::string_view remedy, message advice = {},
                            char const* failure_position = nullptr) {
        if (!s_.may_repair(which))
            return s_.failure.fail({fault.code, fault.source, {to_text(fault.words), to_text(advice)}},
                                   failure_position != nullptr ? failure_position : end_of(fault.source));
        if (!has(warned_, which))
            s_.warn({fault.code, fault.source, {to_text(fault.words), "; ", remedy}});
        warned_ = warned_ | which;
        return true;
    }

    bool has_repaired() const noexcept { return warned_ != switches::none; }

    RIDLEY_COLD bool fail(fault_view const& fault) { return s_.failure.fail(fault, end_of(fault.source)); }

    /// Handles a backslash at `at` that does not start a valid escape for this kind of token. Like `repair`, it
    /// either warns and returns true, or records a failure and returns false.
    RIDLEY_COLD bool repair_escape(switches which, char const* at, std::string_view remedy,
                                   std::string_view advice) {
        std::size_t size = 1;
        if (at + 1 != s_.input.end() && !line_end::contains(at[1]) && s_.input.has(at + 1, sequence_length(at[1])))
            size += std::max<std::size_t>(decode_utf8(at + 1, s_.input.end()).size, 1);
        std::string_view const escape(at, size);
        char const* const fault = numeric_escape_size(at) != 0
                                      ? " needs upper-case hexadecimal digits in this dialect"
                                  : escape == "\\u" ? " needs 4 hexadecimal digits"
                                  : escape == "\\U" ? " needs 8 hexadecimal digits"
                                                    : " is not an escape here";
        return repair(which, {diagnostic_code::invalid_escape, escape, {quote(escape), fault}}, remedy, {advice});
    }

    /// Returns the size in bytes of the `\u` or `\U` escape at `at`, or 0 if there is no well-formed escape there.
    RIDLEY_NOINLINE std::size_t numeric_escape_size(char const* at, bool lower_case_hex = true) const noexcept {
        unsigned const letter = s_.input.peek(at) == '\\' ? s_.input.peek(at + 1) : no_byte;
        std::size_t const size = letter == 'u' ? 6 : letter == 'U' ? 10 : 0;
        for (std::size_t i = 2; i < size; ++i)
            if (!s_.input.has(at + i) || !is_hex(at[i]) || (!lower_case_hex && at[i] >= 'a'))
                return 0;
        return size;
    }

    /// Reads the escape at `at`, which `numeric_escape_size` must have accepted, and moves `at` past it. Returns
    /// the character, or `failed` if the value is not a Unicode character and cannot be repaired.
    RIDLEY_NOINLINE char32_t numeric_escape(char const*& at) {
        char const* const start = at;
        char32_t const c = read_number(at);
        return c <= last_code_point && !is_surrogate(c) ? c : invalid_code_point(c, start, at);
    }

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
        if (size_ == source.size() && !has(warned_, ~text_preserving)) {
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

    RIDLEY_COLD char32_t invalid_code_point(char32_t c, char const* start, char const*& at) {
        char const* after = at;
        char32_t const next = is_high_surrogate(c) && numeric_escape_size(at) != 0 ? read_number(after) : 0;
        bool const pair = is_low_surrogate(next);
        at = pair ? after : at;
        std::string_view const source = between(start, at);
        if (c > last_code_point) {
            fail({diagnostic_code::invalid_escape,
                  source,
                  {quote(source), " is beyond the last Unicode character"}});
            return failed;
        }
        char32_t const replacement = pair ? join_surrogates(c, next) : replacement_character;
        return repair(switches::repair_surrogates,
                      {diagnostic_code::surrogate_escape,
                       source,
                       {quote(source), pair ? " is" : " is half of", " a UTF-16 surrogate pair"}},
                      pair ? "joined" : "read as U+FFFD",
                      {pair ? "; write \\U" : "", hex(replacement, pair ? 8 : 0)})
                   ? replacement
                   : failed;
    }

    static char32_t read_number(char const*& at) noexcept {
        char const* const last = at + (at[1] == 'u' ? 6 : 10);
        char32_t value = 0;
        for (at += 2; at != last; ++at)
            value = value << 4 | hex_value(*at);
        return value;
    }

    state& s_;
    std::span<char> buffer_;
    char const* text_ = nullptr;
    std::size_t size_ = 0;   // This is larger than the buffer when the text is only being measured.
    bool is_stable_ = false; // This is true if the text is not in the scratch buffer, and so needs no copy.
    switches warned_ = switches::none;
};

} // namespace ridley::detail

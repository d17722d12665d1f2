#pragma once

// Recognises UTF-16 input by its byte order mark, and converts it to UTF-8.

#include <ridley/core/scan/unicode.hpp>

namespace ridley::detail {

enum class encoding : std::uint8_t { utf8, utf16_little, utf16_big };

constexpr encoding encoding_from_bom(std::string_view start) noexcept {
    if (start.starts_with("\xFF\xFE"))
        return encoding::utf16_little;
    return start.starts_with("\xFE\xFF") ? encoding::utf16_big : encoding::utf8;
}

/// Converts UTF-16 to UTF-8. The input may arrive in chunks that are split at any byte. A lone surrogate or an odd
/// last byte is converted to a byte that UTF-8 forbids, so the later UTF-8 check reports the error at the right
/// position.
class utf16_decoder {
public:
    static constexpr char lone_surrogate = '\xFF';
    static constexpr char odd_byte = '\xFE';

    explicit utf16_decoder(encoding order) noexcept : big_endian_(order == encoding::utf16_big) {}

    RIDLEY_COLD void write(std::string_view input, std::string& out) {
        for (char const c : input) {
            if (has_first_byte_)
                put(big_endian_ ? first_byte_ << 8 | byte(c) : char32_t{byte(c)} << 8 | first_byte_, out);
            first_byte_ = byte(c);
            has_first_byte_ = !has_first_byte_;
        }
    }

    RIDLEY_COLD void finish(std::string& out) const {
        if (high_ != 0)
            append_text(out, {&lone_surrogate, 1});
        if (has_first_byte_)
            append_text(out, {&odd_byte, 1});
    }

    /// Returns the number of bytes of UTF-16 input from which this decoder produced `output`.
    static std::uint64_t source_size(std::string_view output) noexcept {
        std::uint64_t size = 0;
        for (char const c : output)
            if (!continuation::contains(c))
                size += c == odd_byte ? 1U : c != lone_surrogate && byte(c) >= 0xF0 ? 4U : 2U;
        return size;
    }

private:
    void put(char32_t unit, std::string& out) {
        char32_t const high = high_;
        high_ = is_high_surrogate(unit) ? unit : 0;
        if (high != 0 && is_low_surrogate(unit))
            return append_utf8(out, join_surrogates(high, unit));
        if (high != 0 || is_low_surrogate(unit))
            append_text(out, {&lone_surrogate, 1});
        if (!is_surrogate(unit))
            append_utf8(out, unit);
    }

    bool big_endian_;
    bool has_first_byte_ = false;
    char32_t first_byte_ = 0;
    char32_t high_ = 0;
};

} // namespace ridley::detail

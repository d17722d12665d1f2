#pragma once

// Copies the text of a string or an IRI and decodes its well-formed escapes, a block at a time.

#include <ridley/core/scan/stop_index.hpp>

#include <cstring>

namespace ridley::detail {

/// What the letter after a backslash stands for in a string, or 0.
inline constexpr std::array<char, 256> echar_table = [] {
    std::array<char, 256> table{};
    for (std::size_t i = 0; i < echar_letters.size(); ++i)
        table[byte(echar_letters[i])] = echar_values[i];
    return table;
}();

/// A copy under way. It leaves to its caller whatever it is not sure of, and the last bytes on either side.
struct unescaping {
    char const* in;
    char const* in_end;
    char* out;
    char const* out_end;

    /// Goes on up to the string's next quote. Line ends are text only if `allows_line_ends`.
    RIDLEY_NOINLINE void string(char quote, bool allows_line_ends, stop_index const& index) noexcept {
        run<any_of<bytes<'"'>, bytes<'\''>, bytes<'\\'>, bytes<0, 0x1F>>>(
            quote == '"' ? &index : nullptr, stop_index::string, [=](unescaping& cursor) RIDLEY_INLINE_LAMBDA {
                char const c = *cursor.in;
                if (c != '\\')
                    return c != quote && (allows_line_ends || !line_end::contains(c)) && cursor.put(c, 1);
                return cursor.numeric_escape(0) ||
                       (echar_table[byte(cursor.in[1])] != 0 && cursor.put(echar_table[byte(cursor.in[1])], 2));
            });
    }

    /// Goes on up to what IRIREF excludes, or an escape of ASCII, which may stand for that.
    RIDLEY_NOINLINE void iri(stop_index const& index) noexcept {
        run<iri_stop>(&index, stop_index::iri, [](unescaping& cursor) RIDLEY_INLINE_LAMBDA {
            return *cursor.in == '\\' && cursor.numeric_escape(0x80);
        });
    }

private:
    static constexpr std::ptrdiff_t longest_escape = 10;

    /// Each hexadecimal digit's value plus one.
    static constexpr std::array<std::uint8_t, 256> hex_table = [] {
        std::array<std::uint8_t, 256> table{};
        for (char const c : std::string_view("0123456789abcdefABCDEF"))
            table[byte(c)] = static_cast<std::uint8_t>(hex_value(c) + 1);
        return table;
    }();

    /// `handle_stop` deals with one byte of the class, or says that it cannot. The row of the index, if any, is
    /// quicker to ask.
    template <byte_class Stop, std::predicate<unescaping&> HandleStop>
    RIDLEY_INLINE void run(stop_index const* index, stop_index::row row, HandleStop const& handle_stop) noexcept {
        constexpr std::ptrdiff_t block = 48;
        if (std::min(in_end - in, out_end - out) < block + longest_escape)
            return;
        // Decoding never lengthens a text, so one bound serves for both sides.
        char const* const last = in + (std::min(in_end - in, out_end - out) - block - longest_escape);
        unescaping cursor = *this; // Or each byte that is written might be one of the pointers.
        while (cursor.in <= last) {
            // Some scripts are one escape after another.
            if (*cursor.in != '\\') {
                std::memcpy(cursor.out, cursor.in, block);
                bool const is_indexed = index != nullptr && index->covers(cursor.in);
                std::size_t const most = is_indexed ? block : baseline::width;
                std::size_t const copied =
                    lowest_bit((is_indexed ? index->stops(row, cursor.in) : baseline::mask(cursor.in, Stop{})) |
                               std::uint64_t{1} << most);
                cursor.in += copied;
                cursor.out += copied;
                if (copied == most)
                    continue;
            }
            if (!handle_stop(cursor))
                break;
        }
        *this = cursor;
    }

    RIDLEY_INLINE bool put(char c, std::size_t source_size) noexcept {
        *out++ = c;
        in += source_size;
        return true;
    }

    /// More than 0xFFFF unless all four are hexadecimal digits.
    RIDLEY_INLINE static std::uint64_t four_digits(char const* at) noexcept {
        auto const digit = [at](int i) RIDLEY_INLINE_LAMBDA { return std::uint64_t{hex_table[byte(at[i])] - 1U}; };
        return digit(0) << 12 | digit(1) << 8 | digit(2) << 4 | digit(3);
    }

    RIDLEY_INLINE bool numeric_escape(char32_t least) noexcept {
        bool const is_long = in[1] == 'U';
        if (in[1] != 'u' && !is_long)
            return false;
        std::uint64_t c = four_digits(in + 2);
        if (is_long)
            c = c << 16 | four_digits(in + 6);
        if (c < least || c > last_code_point || is_surrogate(static_cast<char32_t>(c)))
            return false;
        out = encode_utf8(static_cast<char32_t>(c), out);
        in += is_long ? longest_escape : 6;
        return true;
    }
};

} // namespace ridley::detail

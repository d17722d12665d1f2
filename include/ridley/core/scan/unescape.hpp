#pragma once

// Copies the text of a string or an IRI in blocks, and decodes its valid escape sequences on the way.

#include <ridley/core/scan/stop_index.hpp>

#include <cstring>

namespace ridley::detail {

/// Maps the character after a backslash in a string to the character that the escape stands for, such as 'n' to a
/// line feed. The entry is zero if there is no such escape.
inline constexpr std::array<char, 256> echar_table = [] {
    std::array<char, 256> table{};
    for (std::size_t i = 0; i < echar_letters.size(); ++i)
        table[byte(echar_letters[i])] = echar_values[i];
    return table;
}();

/// The input and output positions of a copy that decodes escapes. This is only a fast path: it stops at anything
/// that it cannot handle, such as a bad escape, and shortly before the end of the input or output. The caller
/// continues from `in` and `out`.
struct escape_decoder {
    char const* in;
    char const* in_end;
    char* out;
    char const* out_end;

    /// Copies the text of a string, up to the next unescaped `quote` at most. It also stops at a line end, unless
    /// `allows_line_ends` is true.
    RIDLEY_NOINLINE void string(char quote, bool allows_line_ends, stop_index const& index) noexcept {
        run<any_of<bytes<'"'>, bytes<'\''>, bytes<'\\'>, bytes<0, 0x1F>>>(
            quote == '"' ? &index : nullptr, stop_index::string, [=](escape_decoder& cursor) RIDLEY_INLINE_LAMBDA {
                char const c = *cursor.in;
                if (c != '\\')
                    return c != quote && (allows_line_ends || !line_end::contains(c)) && cursor.put(c, 1);
                return cursor.numeric_escape(0) ||
                       (echar_table[byte(cursor.in[1])] != 0 && cursor.put(echar_table[byte(cursor.in[1])], 2));
            });
    }

    /// Copies the text of an IRI, up to the next character that IRIREF forbids at most. It also stops at an escape
    /// of an ASCII character, because that escape might stand for a forbidden character.
    RIDLEY_NOINLINE void iri(stop_index const& index) noexcept {
        run<iri_stop>(&index, stop_index::iri, [](escape_decoder& cursor) RIDLEY_INLINE_LAMBDA {
            return *cursor.in == '\\' && cursor.numeric_escape(0x80);
        });
    }

private:
    static constexpr std::ptrdiff_t longest_escape = 10;

    /// Maps a hexadecimal digit to its value plus one, and any other byte to zero.
    static constexpr std::array<std::uint8_t, 256> hex_table = [] {
        std::array<std::uint8_t, 256> table{};
        for (char const c : std::string_view("0123456789abcdefABCDEF"))
            table[byte(c)] = static_cast<std::uint8_t>(hex_value(c) + 1);
        return table;
    }();

    /// Copies text and calls `handle_stop` at each byte of the class `Stop`. `handle_stop` consumes that byte or
    /// its escape, or returns false to end the copy. Where `index` is not null and covers the text, its `row` is
    /// used to find these bytes, because that is faster than testing them again.
    template <byte_class Stop, std::predicate<escape_decoder&> HandleStop>
    RIDLEY_INLINE void run(stop_index const* index, stop_index::row row, HandleStop const& handle_stop) noexcept {
        constexpr std::ptrdiff_t block = 48;
        if (std::min(in_end - in, out_end - out) < block + longest_escape)
            return;
        // Decoding never makes a text longer, so one limit on the input also keeps the output in bounds.
        char const* const last = in + (std::min(in_end - in, out_end - out) - block - longest_escape);
        // Work on a local copy. Otherwise the compiler must assume that each byte written to the output may change
        // the members, and must reload them.
        escape_decoder cursor = *this;
        while (cursor.in <= last) {
            // Text in a non-Latin script is often written as one escape after another. Skip the block copy between
            // such escapes.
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

    /// Returns the value of four hexadecimal digits, or a value above 0xFFFF if any of the four bytes is not a
    /// hexadecimal digit.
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

#pragma once

// Handles the faults that a reader finds in a token. A reader is the general code for one kind of token. It is a
// template on a mode, which says what syntax it reads and what it does about a fault.

#include <ridley/core/state/decoder.hpp>

namespace ridley::detail {

/// The mode of a reader that is compiled for one syntax, and so has no code for the options of other syntaxes.
template <auto Syntax, on_fault Action>
struct fixed_mode {
    static constexpr auto syntax = Syntax;
    static constexpr on_fault action = Action;
};

/// The mode of a reader that several syntaxes share.
template <class Syntax, on_fault Action>
struct shared_mode {
    Syntax syntax;
    static constexpr on_fault action = Action;
};

template <class T>
concept reader_mode = std::same_as<decltype(T::action), on_fault const>;

/// `checking_decoder::numeric_escape` returns this value after it has recorded a failure.
inline constexpr char32_t no_character = ~char32_t{0};

/// A decoder that also reports or repairs faults. The functions that take a message are inlined, so that the words
/// which `Action` does not use are left out of the program.
template <on_fault Action>
class checking_decoder : public decoder {
public:
    static constexpr bool repairs = Action == on_fault::repair;

    using decoder::decoder;

    RIDLEY_INLINE bool may_repair(switches which) const noexcept { return repairs && s_.settings.enables(which); }

    /// Records a failure at `reached`, or at the end of the fault's source if that is null. It returns false.
    RIDLEY_INLINE bool fail(fault_view const& fault, char const* reached = nullptr, message advice = {}) {
        return s_.failure.fail<Action != on_fault::locate>(
            fault, reached != nullptr ? reached : end_of(fault.source), advice);
    }

    /// Handles an error that the switch `which` can repair. If that repair is allowed, this function adds a warning
    /// that ends in `remedy`, and returns true. A token gets only one warning for each switch. If the repair is not
    /// allowed, the function records a failure whose message ends in `advice`, and returns false.
    RIDLEY_INLINE bool repair(switches which, fault_view const& fault, char const* remedy, message advice = {},
                              char const* reached = nullptr) {
        if constexpr (repairs)
            if (may_repair(which))
                return warn(which, fault, remedy), true;
        return fail(fault, reached, advice);
    }

    /// Appends a range of the input without decoding escapes. If the repair of encodings is enabled, each byte that
    /// is not valid UTF-8 is replaced.
    void append_input(char const* first, char const* last) {
        if constexpr (repairs) {
            while (may_repair(switches::repair_encoding) && first != last) {
                char const* const bad = find_invalid_utf8(first, last);
                append(between(first, bad));
                if (bad == last)
                    return;
                append(repair_byte(bad));
                first = bad + 1;
            }
        }
        append(between(first, last));
    }

    /// Warns that the byte at `at` is not valid UTF-8, and returns the character to use in its place. That is the
    /// byte's meaning in Windows-1252, or U+FFFD if the input was converted from UTF-16.
    RIDLEY_COLD char32_t repair_byte(char const* at) {
        constexpr diagnostic_code code = diagnostic_code::invalid_encoding;
        if (s_.input.is_transcoded()) {
            warn(switches::repair_encoding, {code, {at, 1}, {"half a UTF-16 character"}}, "read as U+FFFD");
            return replacement_character;
        }
        warn(switches::repair_encoding, {code, {at, 1}, {"the byte 0x", hex(byte(*at), 2), " is not UTF-8"}},
             "read as Windows-1252");
        return from_windows_1252(*at);
    }

    /// Handles a backslash at `at` that does not start a valid escape for this kind of token, as `repair` does.
    RIDLEY_INLINE bool repair_escape(switches which, char const* at, char const* remedy, char const* advice) {
        std::string_view const escape = invalid_escape(at);
        return repair(which, {diagnostic_code::invalid_escape, escape, {quote(escape), fault_of(escape)}}, remedy,
                      {advice});
    }

    /// Reads the escape at `at`, which `numeric_escape_size` must have accepted, and moves `at` past it. Returns
    /// the character, or `no_character` if the value is not a Unicode character and cannot be repaired.
    RIDLEY_COLD char32_t numeric_escape(char const*& at) {
        char const* const start = at;
        char32_t const c = read_number(at);
        return c <= last_code_point && !is_surrogate(c) ? c : invalid_code_point(c, start, at);
    }

private:
    RIDLEY_COLD void warn(switches which, fault_view const& fault, char const* remedy) {
        if (!has(repairs_, which))
            s_.warn({fault.code, fault.source, {to_text(fault.words), "; ", remedy}});
        repairs_ = repairs_ | which;
    }

    /// Returns the backslash at `at` together with the next character, if the line has one.
    RIDLEY_COLD std::string_view invalid_escape(char const* at) const noexcept {
        if (at + 1 == s_.input.end() || line_end::contains(at[1]) || !s_.input.has(at + 1, sequence_length(at[1])))
            return {at, 1};
        return {at, 1 + std::max<std::size_t>(decode_utf8(at + 1, s_.input.end()).size, 1)};
    }

    RIDLEY_INLINE char const* fault_of(std::string_view escape) const noexcept {
        return numeric_escape_size(escape.data()) != 0 ? " needs upper-case hexadecimal digits in this dialect"
               : escape == "\\u"                       ? " needs 4 hexadecimal digits"
               : escape == "\\U"                       ? " needs 8 hexadecimal digits"
                                                       : " is not an escape here";
    }

    RIDLEY_INLINE char32_t invalid_code_point(char32_t c, char const* start, char const*& at) {
        char const* after = at;
        char32_t const next = is_high_surrogate(c) && numeric_escape_size(at) != 0 ? read_number(after) : 0;
        bool const pair = is_low_surrogate(next);
        at = pair ? after : at;
        std::string_view const source = between(start, at);
        if (c > last_code_point) {
            fail({diagnostic_code::invalid_escape,
                  source,
                  {quote(source), " is beyond the last Unicode character"}});
            return no_character;
        }
        char32_t const replacement = pair ? join_surrogates(c, next) : replacement_character;
        return repair(switches::repair_surrogates,
                      {diagnostic_code::surrogate_escape,
                       source,
                       {quote(source), pair ? " is" : " is half of", " a UTF-16 surrogate pair"}},
                      pair ? "joined" : "read as U+FFFD",
                      {pair ? "; write \\U" : "", hex(replacement, pair ? 8 : 0)})
                   ? replacement
                   : no_character;
    }

    static char32_t read_number(char const*& at) noexcept {
        char const* const last = at + (at[1] == 'u' ? 6 : 10);
        char32_t value = 0;
        for (at += 2; at != last; ++at)
            value = value << 4 | hex_value(*at);
        return value;
    }
};

} // namespace ridley::detail

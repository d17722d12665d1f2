#pragma once

// The general code for reading names, which the terminals use when their faster paths do not apply. It handles the
// syntax of every dialect, all repairs, and names that reach the end of the available input.

#include <ridley/grammar/terminal/terminal.hpp>

namespace ridley::grammar {

/// The options of `prefix_token`, `prefixed_name_token` and `label_token`. They cover the differences in prefixes,
/// local names and blank node labels between the specifications of the dialects.
struct name_syntax {
    /// If this is true, a name may contain '.', except as its first or last character.
    bool inner_dots = true;
    /// If this is true, a local name or a blank node label may start with a digit.
    bool leading_digits = true;
    /// If this is true, a local name may contain ':', percent-encoded bytes such as `%7E`, and escapes such as
    /// `\-`.
    bool local_escapes = true;
    /// If this is true, names may contain numeric escapes, which start with `\u` or `\U`.
    bool numeric_escapes = false;
    /// If this is true, a blank node label may contain ':'.
    bool label_colons = false;
};

} // namespace ridley::grammar

namespace ridley::detail {

enum class name_part : std::uint8_t { prefix, local, label, variable };

/// Reads a prefix, a local name, a blank node label or a variable name. It copies runs of ordinary ASCII name
/// characters at once, and examines all other characters one at a time.
class name_reader {
public:
    name_reader(state& s, grammar::name_syntax syntax, name_part part) noexcept
        : s_(s), syntax_(syntax), part_(part), out_(s) {}

    /// Reads the longest name that starts at `start`, and returns its end. The name may be empty. Afterwards,
    /// `text()` returns the name with its escapes decoded.
    RIDLEY_NOINLINE char const* read(char const* start) {
        return end_of(out_.decode({}, [&] { return scan(start); }));
    }

    std::string_view text() const noexcept { return out_.text(); }
    std::string_view stable_text(std::string_view source) { return out_.stable_text(source); }

private:
    std::string_view scan(char const* start) {
        char const* end = start;
        std::size_t size = 0;
        start_ = start;
        open_brackets_ = 0;
        for (char const* at = start; s_.input.has(at);) {
            if (*at == '.' && at != start && syntax_.inner_dots) {
                out_.push(*at++);
                continue;
            }
            if (!next_character(at, at == start))
                break;
            end = part_ != name_part::variable ? find<name_stop>(at, s_.input.end()) : at;
            out_.append(between(at, end));
            at = end;
            size = out_.size();
        }
        out_.truncate(size);
        return between(start, end);
    }

    bool next_character(char const*& at, bool is_first) {
        bool const has_escapes = part_ == name_part::local && syntax_.local_escapes;
        if (*at == '\\')
            return has_escapes ? local_escape(at) : syntax_.numeric_escapes && numeric_escape(at);
        if (*at == '%')
            return has_escapes && s_.input.has(at + 1) && is_hex(at[1]) && s_.input.has(at + 2) && is_hex(at[2])
                       ? take(at, 3)
                       : may_repair_name() && repair_ascii_punctuation(at);
        if (*at == ':')
            return (has_escapes || (part_ == name_part::label && syntax_.label_colons)) && take(at, 1);
        if (byte(*at) < 0x80)
            return allows(byte(*at), is_first) ? take(at, 1) : may_repair_name() && repair_ascii_punctuation(at);
        s_.input.has(at, sequence_length(*at));
        decoded const c = decode_utf8(at, s_.input.end());
        bool const repairs_byte = c.size == 0 && s_.may_repair(switches::repair_encoding);
        if (c.size == 0 && !repairs_byte)
            return false;
        char32_t const value = !repairs_byte              ? c.value
                               : s_.input.is_transcoded() ? replacement_character
                                                          : from_windows_1252(*at);
        std::string_view const source(at, repairs_byte ? 1 : c.size);
        if (!allows(value, is_first) && !repair_punctuation(value, source))
            return false;
        out_.append(repairs_byte ? out_.repair_byte(at) : value);
        at = end_of(source);
        return true;
    }

    bool allows(char32_t c, bool is_first) const noexcept {
        if (!is_first)
            return is_pn_chars(c) && (c != '-' || part_ != name_part::variable);
        if (part_ == name_part::prefix)
            return is_pn_chars_base(c);
        return is_label_start(c) && (syntax_.leading_digits || c > '9');
    }

    bool may_repair_name() const noexcept {
        return s_.may_repair(switches::repair_local_names) && part_ == name_part::local;
    }

    /// Accepts the ASCII punctuation at `at` as part of a local name, if this name has been chosen for repair after
    /// an earlier attempt failed. Otherwise it records the name as a candidate for repair, and returns false.
    RIDLEY_COLD bool repair_ascii_punctuation(char const*& at) {
        if (!could_be_in_name(at))
            return false;
        if (!s_.statement.name_repairs().has(start_)) {
            s_.statement.name_repairs().offer(start_);
            return false;
        }
        open_brackets_ += *at == '(' ? 1 : *at == ')' ? -1 : 0;
        return repair_punctuation(byte(*at), {at, 1}) && take(at, 1);
    }

    /// Tells whether the punctuation at `at` could be meant as part of a local name. It returns false for
    /// punctuation that probably ends a list, separates two terms, or starts a comment such as `#`, `//` or `/*`.
    bool could_be_in_name(char const* at) const noexcept {
        if (!local_escapes::contains(*at) || is_one_of(*at, "#."))
            return false;
        constexpr std::size_t longest = 256;
        std::size_t size = 0;
        while (size != longest && s_.input.has(at + 1 + size) && !iri_stop::contains(at[1 + size]))
            ++size;
        std::string_view const rest(at + 1, size); // This is the rest of the word, after the punctuation.
        switch (*at) {
        case '(': return is_one_of(')', rest);
        case ')': return open_brackets_ != 0;
        case ',':
        case ';':
            return !rest.empty() && (is_alphanumeric(rest[0]) || rest[0] == '_' || byte(rest[0]) >= 0x80) &&
                   !is_one_of(':', rest) && rest != "a";
        case '/': return !rest.starts_with('*') && (!rest.starts_with('/') || (at != start_ && at[-1] == ':'));
        default: return true;
        }
    }

    RIDLEY_COLD bool repair_punctuation(char32_t c, std::string_view source) {
        return may_repair_name() && !is_unicode_space(c) && !is_unprintable(c) &&
               out_.repair(
                   switches::repair_local_names,
                   {diagnostic_code::name_character, source, {character(c), " is not allowed in a local name"}},
                   "kept");
    }

    bool local_escape(char const*& at) {
        return s_.input.has(at + 1) && local_escapes::contains(at[1]) && take(++at, 1);
    }

    RIDLEY_COLD bool numeric_escape(char const*& at) {
        char const* end = at;
        char32_t const c = out_.numeric_escape_size(at) != 0 ? out_.numeric_escape(end) : decoder::failed;
        if (c == decoder::failed)
            return false;
        out_.append(c);
        at = end;
        return true;
    }

    RIDLEY_NOINLINE bool take(char const*& at, std::size_t size) {
        out_.append(std::string_view(at, size));
        at += size;
        return true;
    }

    state& s_;
    grammar::name_syntax syntax_;
    name_part part_;
    decoder out_;
    char const* start_ = nullptr;
    int open_brackets_ = 0;
};

/// The result of `read_prefix`, which reads a PNAME_NS such as `ex:`.
struct prefix_match {
    char const* end = nullptr; // This points just after the colon. It is null if the text is not a prefix.
    std::string_view name{};   // This view is valid only until another token is decoded.
};

/// Tells whether a name might continue with `c`, although the index marks `c` as a possible end of the name.
constexpr bool may_continue_name(char c) noexcept {
    return any_of<bytes<'.'>, bytes<':'>, bytes<'%'>, bytes<'\\'>, high_bytes>::contains(c);
}

/// Tells whether a name certainly ends at `at`, where a run of ordinary name characters has stopped. Two bytes must
/// be readable at `at`.
RIDLEY_INLINE bool name_ends_at(char const* at) noexcept {
    return *at == ' ' || !may_continue_name(*at) || (*at == '.' && is_space(at[1]));
}

/// Returns true if the index shows that the word at `start` has no colon, and so is not a prefixed name. A false
/// result proves nothing. This shortcut matters because the grammar first tries every keyword as a prefixed name.
RIDLEY_INLINE bool is_word_without_colon(input_window const& input, char const* start) noexcept {
    char const* const stop = input.index().find_in_one_word(stop_index::name, start);
    return stop != nullptr && input.end() - stop >= 2 && name_ends_at(stop);
}

RIDLEY_NOINLINE inline prefix_match read_prefix(state& s, char const* start, grammar::name_syntax syntax) {
    if (s.statement.has_no_prefix_at(start) || is_word_without_colon(s.input, start))
        return {};
    name_reader reader(s, syntax, name_part::prefix);
    char const* const end = reader.read(start);
    if (s.input.peek(end) == ':')
        return {end + 1, reader.text()};
    s.statement.note_no_prefix(start, end);
    return {};
}

} // namespace ridley::detail

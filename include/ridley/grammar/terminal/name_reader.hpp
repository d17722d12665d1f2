#pragma once

// The general code for reading names, which the terminals use when their faster paths do not apply. It handles the
// syntax of every dialect, all repairs, and names that reach the end of the available input.

#include <ridley/grammar/terminal/checking_decoder.hpp>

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

/// Says which characters one part of a name may contain in some syntax. A prefix and a blank node label nearly
/// always have the same form, and so share a reader. They differ in their first character, which is tested
/// separately.
struct name_form {
    bool is_local;
    bool inner_dots;
    bool hyphens;
    bool leading_digits;
    bool colons;
    bool local_escapes;
    bool numeric_escapes;
};

constexpr name_form form_of(name_part part, grammar::name_syntax syntax) noexcept {
    bool const local_escapes = part == name_part::local && syntax.local_escapes;
    return {.is_local = part == name_part::local,
            .inner_dots = part != name_part::variable && syntax.inner_dots,
            .hyphens = part != name_part::variable,
            .leading_digits = syntax.leading_digits,
            .colons = local_escapes || (part == name_part::label && syntax.label_colons),
            .local_escapes = local_escapes,
            .numeric_escapes = syntax.numeric_escapes};
}

struct name_match {
    char const* end = nullptr;
    token_text text{}; // This is the name with its escapes decoded.
};

/// Reads a prefix, a local name, a blank node label or a variable name. It copies runs of ordinary ASCII name
/// characters at once, and examines all other characters one at a time.
template <reader_mode Mode>
class name_reader {
public:
    /// Reads the longest name that starts at `start`. The name may be empty.
    RIDLEY_COLD static name_match read(state& s, char const* start, Mode mode, bool is_prefix) {
        name_reader reader(s, start, mode, is_prefix);
        if (!reader.decodes()) {
            std::string_view const name = reader.scan();
            return {end_of(name), {name, true}};
        }
        std::string_view const source =
            reader.out_.decode({}, [&]() RIDLEY_INLINE_LAMBDA { return reader.scan(); });
        return {end_of(source), reader.out_.result()};
    }

private:
    static constexpr bool repairs = Mode::action == on_fault::repair;

    RIDLEY_INLINE name_reader(state& s, char const* start, Mode mode, bool is_prefix) noexcept
        : s_(s), start_(start), mode_(mode), is_prefix_(is_prefix), out_(s) {}

    /// Tells whether the name can differ from its text in the input. If it cannot, it is not copied.
    RIDLEY_INLINE bool decodes() const noexcept {
        return repairs || mode_.syntax.local_escapes || mode_.syntax.numeric_escapes;
    }

    RIDLEY_INLINE std::string_view scan() {
        char const* end = start_;
        std::size_t size = 0;
        open_brackets_ = 0;
        for (char const* at = start_; s_.input.has(at);) {
            if (*at == '.' && at != start_ && mode_.syntax.inner_dots) {
                out_.push(*at++);
                continue;
            }
            char const* uncopied = at;
            if (!next_character(at, uncopied))
                break;
            at = end = mode_.syntax.is_local ? find<name_stop>(at, s_.input.end()) : at;
            if (decodes())
                out_.append(between(uncopied, end));
            size = out_.size();
        }
        out_.truncate(size);
        return between(start_, end);
    }

    /// Moves `at` past one character or escape, or returns false if the name does not go on. Afterwards the text
    /// from `uncopied` to `at` still has to be appended.
    RIDLEY_INLINE bool next_character(char const*& at, char const*& uncopied) {
        if (*at == '\\')
            return mode_.syntax.local_escapes ? local_escape(at, uncopied)
                                              : mode_.syntax.numeric_escapes && numeric_escape(at, uncopied);
        std::size_t size = 1;
        if (*at == '%' && mode_.syntax.local_escapes && is_percent_encoded(at)) {
            size = 3;
        } else if (*at == ':') {
            size = mode_.syntax.colons ? 1 : 0;
        } else {
            s_.input.has(at, sequence_length(*at));
            decoded const c = decode_utf8(at, s_.input.end());
            size = allows(c.value, at == start_) ? c.size : 0;
            if constexpr (repairs)
                if (size == 0)
                    return byte(*at) < 0x80 ? repair_ascii_punctuation(at) : repair_character(c, at, uncopied);
        }
        at += size;
        return size != 0;
    }

    RIDLEY_INLINE bool is_percent_encoded(char const* at) const noexcept {
        return s_.input.has(at + 1) && is_hex(at[1]) && s_.input.has(at + 2) && is_hex(at[2]);
    }

    RIDLEY_INLINE bool allows(char32_t c, bool is_first) const noexcept {
        if (!is_first)
            return is_pn_chars(c) && (c != '-' || mode_.syntax.hyphens);
        return is_prefix_ ? is_pn_chars_base(c) : is_label_start(c) && (mode_.syntax.leading_digits || c > '9');
    }

    RIDLEY_INLINE bool local_escape(char const*& at, char const*& uncopied) noexcept {
        if (!s_.input.has(at + 1) || !local_escapes::contains(at[1]))
            return false;
        uncopied = at + 1;
        at += 2;
        return true;
    }

    RIDLEY_COLD bool numeric_escape(char const*& at, char const*& uncopied) {
        char const* end = at;
        char32_t const c = out_.numeric_escape_size(at) != 0 ? out_.numeric_escape(end) : no_character;
        if (c == no_character)
            return false;
        out_.append(c);
        uncopied = at = end;
        return true;
    }

    bool may_repair_name() const noexcept {
        return out_.may_repair(switches::repair_local_names) && mode_.syntax.is_local;
    }

    /// Repairs the character `c` at `at`, which is not ASCII, and is either invalid UTF-8 or not allowed there.
    RIDLEY_COLD bool repair_character(decoded c, char const*& at, char const*& uncopied) {
        if (c.size != 0) {
            at += c.size;
            return repair_punctuation(c.value, between(uncopied, at));
        }
        char32_t const value = s_.input.is_transcoded() ? replacement_character : from_windows_1252(*at);
        if (!out_.may_repair(switches::repair_encoding) ||
            (!allows(value, at == start_) && !repair_punctuation(value, {at, 1})))
            return false;
        out_.append(out_.repair_byte(at));
        uncopied = ++at;
        return true;
    }

    /// Accepts the ASCII punctuation at `at` as part of a local name, if this name has been chosen for repair after
    /// an earlier attempt failed. Otherwise it records the name as a candidate for repair, and returns false.
    RIDLEY_COLD bool repair_ascii_punctuation(char const*& at) {
        if (!may_repair_name() || !could_be_in_name(at))
            return false;
        if (!s_.statement.name_repairs().has(start_)) {
            s_.statement.name_repairs().offer(start_);
            return false;
        }
        open_brackets_ += *at == '(' ? 1 : *at == ')' ? -1 : 0;
        char const* const punctuation = at++;
        return repair_punctuation(byte(*punctuation), {punctuation, 1});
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

    state& s_;
    char const* start_;
    Mode mode_;
    bool is_prefix_;
    int open_brackets_ = 0;
    checking_decoder<Mode::action> out_;
};

} // namespace ridley::detail

#pragma once

// The general code for reading an IRIREF, which the terminal uses when its faster paths do not apply.

#include <ridley/core/state/terms.hpp>
#include <ridley/grammar/terminal/checking_decoder.hpp>

namespace ridley::grammar {

/// The options of `iri_token`. They cover the differences in IRIREF between the specifications of the dialects.
struct iri_syntax {
    /// If this is true, a relative IRI is resolved against the base. Otherwise a relative IRI is an error.
    bool relative = true;
    /// If this is true, a numeric escape may stand for a character that IRIREF does not allow, such as a space.
    bool escapes_any = false;
    /// If this is true, an IRI may contain spaces, any punctuation, and the escapes `\>`, `\\`, `\t`, `\n` and
    /// `\r`, as in the Turtle of 2008.
    bool any_printable = false;
    /// If this is true, numeric escapes may use the digits `a` to `f` as well as `A` to `F`.
    bool lower_case_hex = true;
};

} // namespace ridley::grammar

namespace ridley::detail {

/// Reads any IRIREF, and makes it the current term.
template <reader_mode Mode>
class iri_reader {
public:
    RIDLEY_NOINLINE static char const* read(state& s, char const* start, Mode mode) {
        char const* stop = s.input.find_indexed(stop_index::iri, start + 1);
        stop = stop != nullptr ? stop : find<iri_stop>(start + 1, s.input.end());
        if (repairs || stop == s.input.end() || *stop != '>')
            return iri_reader(s, start, mode).decode();
        return finish(s, {between(start + 1, stop), true}, between(start, stop + 1), mode);
    }

private:
    static constexpr bool repairs = Mode::action == on_fault::repair;
    static constexpr bool explains = Mode::action != on_fault::locate;

    iri_reader(state& s, char const* start, Mode mode) noexcept : s_(s), start_(start), mode_(mode), out_(s) {}

    RIDLEY_COLD char const* decode() {
        std::string_view const inside = out_.decode({start_, 1}, [&]() RIDLEY_INLINE_LAMBDA { return scan(); });
        if (inside.data() == nullptr)
            return nullptr;
        std::string_view const source(start_, inside.size() + 2);
        if constexpr (repairs)
            if ((out_.has_repaired() || is_padded_ || lacks_scheme(out_.text(), mode_)) && is_beyond_repair(source))
                return nullptr;
        return finish(s_, out_.result(), source, mode_);
    }

    RIDLEY_INLINE std::string_view scan() {
        for (char const* at = start_ + 1;;) {
            if (!repairs && mode_.syntax.lower_case_hex)
                at = out_.append_unescaped(at, [this](escape_decoder& copy) { copy.iri(s_.input.index()); });
            if (s_.input.peek(at) != '>') {
                char const* const stop = find<iri_stop>(at, s_.input.end());
                out_.append_input(std::exchange(at, stop), stop);
            }
            if (!s_.input.has(at) || line_end::contains(*at)) {
                unclosed(at);
                return {};
            }
            if (*at == '>')
                return between(start_ + 1, at);
            if (!(*at == '\\' ? escape(at) : excluded_character(at)))
                return {};
        }
    }

    RIDLEY_INLINE static bool lacks_scheme(std::string_view iri, Mode mode) noexcept {
        return !mode.syntax.relative && scheme_size(iri) == 0;
    }

    RIDLEY_NOINLINE static char const* finish(state& s, token_text const& text, std::string_view source,
                                              Mode mode) {
        if (lacks_scheme(text.value, mode) && !repair_relative_reference(s, text.value, source))
            return nullptr;
        std::string_view const iri =
            text.is_stable ? text.value : stable_text(s, text, {source.data() + 1, source.size() - 2});
        bool const may_be_relative = repairs || mode.syntax.relative;
        return (may_be_relative ? finish_iri<explains>(s, iri, source) : finish_absolute_iri(s, iri, source))
                   ? end_of(source)
                   : nullptr;
    }

    RIDLEY_INLINE bool unclosed(char const* at) {
        return out_.fail({diagnostic_code::unclosed_iri, {start_, 1}, {unclosed_iri_message}}, at);
    }

    /// Records a failure and returns true if text in angle brackets must not be repaired into an IRI. That is so
    /// for an XML comment, for the end of a merge conflict marker (`<<<<<<<`), and for an IRI that lacks its '>'
    /// and has run on into another IRI or into a comment. A comment is recognised only after punctuation with
    /// spaces around it, as in ` . #`. Error recovery is less strict about that, but real IRIs often end in text
    /// such as `a.#b`.
    RIDLEY_COLD bool is_beyond_repair(std::string_view source) {
        if (source.starts_with("<!--") || between(s_.statement.begin(), start_).ends_with("<<<<<<"))
            return !out_.fail({diagnostic_code::iri_character, source, {quote(source), " is not an IRI"}});
        for (std::string_view const marker : {" <", "\t<", " . #", " ; #", " , #"})
            if (source.find(marker) != std::string_view::npos)
                return !unclosed(end_of(source));
        return false;
    }

    /// Handles a relative IRI in a syntax that allows only absolute IRIs. The repair resolves the IRI against the
    /// base, but only if the caller has given a base. The default base, which is the file's own IRI, is not used,
    /// because it would turn `<www.example.org>` into a local path.
    RIDLEY_COLD static bool repair_relative_reference(state& s, std::string_view iri, std::string_view source) {
        return checking_decoder<Mode::action>(s).repair(
            s.settings.has_callers_base ? switches::repair_iri_characters : switches::none,
            {diagnostic_code::relative_iri, source, {"the IRI ", quote(iri), " has no scheme"}},
            "resolved against the base", {", and this syntax takes only absolute IRIs"});
    }

    /// Returns the run of blanks that starts at `at`, if that run directly follows the '<' or directly precedes the
    /// '>'. Otherwise it returns an empty view.
    RIDLEY_INLINE std::string_view padding_at(char const* at) const noexcept {
        char const* const end = not_blank::contains(at[-1]) ? find<not_blank>(at, s_.input.end()) : at;
        return between(at, end != at && (at == start_ + 1 || s_.input.peek(end) == '>') ? end : at);
    }

    RIDLEY_INLINE bool drop_padding(std::string_view padding) {
        constexpr std::string_view fault = "an IRI may not start or end with white space";
        if (!out_.may_repair(switches::repair_iri_characters))
            return out_.fail({diagnostic_code::iri_character, padding, {fault}});
        if (!std::exchange(is_padded_, true))
            s_.warn({diagnostic_code::iri_character, padding, {fault, "; dropped"}});
        return true;
    }

    /// Handles a character at `at` that IRIREF does not allow, and moves `at` past it. It returns false on an
    /// error.
    RIDLEY_INLINE bool excluded_character(char const*& at) {
        if (std::string_view const padding = padding_at(at); !padding.empty() && !mode_.syntax.any_printable) {
            at = end_of(padding);
            return drop_padding(padding);
        }
        char const* const start = at++;
        if (!mode_.syntax.any_printable || byte(*start) < ' ')
            return encode_forbidden(*start, {start, 1});
        out_.append(std::string_view(start, 1));
        return true;
    }

    RIDLEY_INLINE bool escape(char const*& at) {
        char const* const start = at;
        if (out_.numeric_escape_size(at, mode_.syntax.lower_case_hex) != 0) {
            char32_t const c = out_.numeric_escape(at);
            if (c == no_character)
                return false;
            if (c < 0x80 && iri_stop::contains(static_cast<char>(c)) && !mode_.syntax.escapes_any)
                return encode_forbidden(static_cast<char>(c), between(start, at));
            out_.append(c);
            return true;
        }
        char const next = s_.input.has(at + 1) ? at[1] : '\n';
        if (mode_.syntax.any_printable && is_one_of(next, ">\\tnr")) {
            out_.push(next == '>' ? next : echar_table[byte(next)]);
            at += 2;
            return true;
        }
        if constexpr (repairs) {
            char const escaped = is_one_of(next, "tbnrf") ? echar_table[byte(next)] : next;
            bool const is_escape = iri_stop::contains(escaped) && !line_end::contains(next);
            at += is_escape ? 2 : 1;
            out_.append(percent_encoded(is_escape ? escaped : '\\'));
        }
        return out_.repair_escape(switches::repair_iri_characters, start, "percent-encoded", "");
    }

    RIDLEY_COLD bool encode_forbidden(char c, std::string_view source) {
        if constexpr (repairs)
            out_.append(percent_encoded(c));
        return out_.repair(
            switches::repair_iri_characters,
            {diagnostic_code::iri_character, source, {character(byte(c)), " is not allowed in an IRI"}},
            "percent-encoded",
            {"; write %", hex(byte(c), 2), c == ' ' || c == '<' ? ", or close the IRI with '>'" : ""});
    }

    state& s_;
    char const* start_;
    Mode mode_;
    bool is_padded_ = false;
    checking_decoder<Mode::action> out_;
};

} // namespace ridley::detail

#pragma once

// The terminal for IRIREF, which is an IRI in angle brackets.

#include <ridley/core/model/iri_syntax.hpp>
#include <ridley/grammar/terminal/terminal.hpp>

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

/// Reads an IRIREF that has escapes or errors, or that needs a repair.
class iri_reader {
public:
    iri_reader(state& s, grammar::iri_syntax syntax) noexcept : s_(s), syntax_(syntax), out_(s) {}

    RIDLEY_NOINLINE char const* read(char const* start) {
        start_ = start;
        std::string_view const inside = out_.decode({start, 1}, [&] { return scan(); });
        return inside.data() != nullptr ? finish({start, inside.size() + 2}) : nullptr;
    }

private:
    std::string_view scan() {
        for (char const* at = start_ + 1;;) {
            if (!s_.statement.is_repairing() && syntax_.lower_case_hex)
                at = out_.append_unescaped(at, [this](escape_decoder& copy) { copy.iri(s_.input.index()); });
            if (s_.input.peek(at) != '>') {
                char const* const stop = find<iri_stop>(at, s_.input.end());
                out_.append_input(std::exchange(at, stop), stop);
            }
            if (!s_.input.has(at) || line_end::contains(*at)) {
                s_.failure.fail({diagnostic_code::unclosed_iri, {start_, 1}, {unclosed_iri_message}}, at);
                return {};
            }
            if (*at == '>')
                return between(start_ + 1, at);
            if (!(*at == '\\' ? escape(at) : excluded_character(at)))
                return {};
        }
    }

    char const* finish(std::string_view source) {
        bool const lacks_scheme = !syntax_.relative && !has_scheme(out_.text());
        if (s_.statement.is_repairing() && (out_.has_repaired() || is_padded_ || lacks_scheme) &&
            is_beyond_repair(source))
            return nullptr;
        if (lacks_scheme && !repair_relative_reference(source))
            return nullptr;
        return finish_iri(s_, out_.stable_text(source.substr(1, source.size() - 2)), source) ? end_of(source)
                                                                                             : nullptr;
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
                return !s_.failure.fail({diagnostic_code::unclosed_iri, {start_, 1}, {unclosed_iri_message}},
                                        end_of(source));
        return false;
    }

    /// Handles a relative IRI in a syntax that allows only absolute IRIs. The repair resolves the IRI against the
    /// base, but only if the caller has given a base. The default base, which is the file's own IRI, is not used,
    /// because it would turn `<www.example.org>` into a local path.
    RIDLEY_COLD bool repair_relative_reference(std::string_view source) {
        std::string const fault = to_text({"the IRI ", quote(out_.text()), " has no scheme"});
        if (!s_.settings.has_callers_base || !s_.may_repair(switches::repair_iri_characters))
            return out_.fail(
                {diagnostic_code::relative_iri, source, {fault, ", and this syntax takes only absolute IRIs"}});
        s_.warn({diagnostic_code::relative_iri, source, {fault, "; resolved against the base"}});
        return true;
    }

    /// Returns the run of blanks that starts at `at`, if that run directly follows the '<' or directly precedes the
    /// '>'. Otherwise it returns an empty view.
    std::string_view padding_at(char const* at) const noexcept {
        char const* const end = not_blank::contains(at[-1]) ? find<not_blank>(at, s_.input.end()) : at;
        return between(at, end != at && (at == start_ + 1 || s_.input.peek(end) == '>') ? end : at);
    }

    RIDLEY_COLD bool drop_padding(std::string_view padding) {
        constexpr std::string_view fault = "an IRI may not start or end with white space";
        if (!s_.may_repair(switches::repair_iri_characters))
            return out_.fail({diagnostic_code::iri_character, padding, {fault}});
        if (!std::exchange(is_padded_, true))
            s_.warn({diagnostic_code::iri_character, padding, {fault, "; dropped"}});
        return true;
    }

    /// Handles a character at `at` that IRIREF does not allow, and moves `at` past it. It returns false on an
    /// error.
    RIDLEY_COLD bool excluded_character(char const*& at) {
        if (std::string_view const padding = padding_at(at); !padding.empty() && !syntax_.any_printable) {
            at = end_of(padding);
            return drop_padding(padding);
        }
        char const* const start = at++;
        if (!syntax_.any_printable || byte(*start) < ' ')
            return encode_forbidden(*start, {start, 1});
        out_.append(std::string_view(start, 1));
        return true;
    }

    RIDLEY_COLD bool escape(char const*& at) {
        char const* const start = at;
        char32_t c = 0;
        if (out_.numeric_escape_size(at, syntax_.lower_case_hex) != 0) {
            c = out_.numeric_escape(at);
            if (c == decoder::failed)
                return false;
            if (c < 0x80 && iri_stop::contains(static_cast<char>(c)) && !syntax_.escapes_any)
                return encode_forbidden(static_cast<char>(c), between(start, at));
        } else {
            char const next = s_.input.has(at + 1) ? at[1] : '\n';
            char const escaped = is_one_of(next, "tbnrf") ? echar_values[echar_letters.find(next)] : next;
            bool const is_escape = iri_stop::contains(escaped) && !line_end::contains(next);
            at += is_escape ? 2 : 1;
            if (!syntax_.any_printable || !is_one_of(next, ">\\tnr")) {
                out_.append(percent_encoded(is_escape ? escaped : '\\'));
                return out_.repair_escape(switches::repair_iri_characters, start, "percent-encoded", "");
            }
            c = byte(escaped);
        }
        out_.append(c);
        return true;
    }

    RIDLEY_COLD bool encode_forbidden(char c, std::string_view source) {
        out_.append(percent_encoded(c));
        return out_.repair(
            switches::repair_iri_characters,
            {diagnostic_code::iri_character, source, {character(byte(c)), " is not allowed in an IRI"}},
            "percent-encoded",
            {"; write %", hex(byte(c), 2), c == ' ' || c == '<' ? ", or close the IRI with '>'" : ""});
    }

    state& s_;
    grammar::iri_syntax syntax_;
    decoder out_;
    char const* start_ = nullptr;
    bool is_padded_ = false;
};

RIDLEY_NOINLINE inline char const* read_iri(state& s, char const* start, grammar::iri_syntax syntax) {
    char const* stop = s.input.find_indexed(stop_index::iri, start + 1);
    stop = stop != nullptr ? stop : find<iri_stop>(start + 1, s.input.end());
    bool const needs_no_decoding = stop != s.input.end() && *stop == '>' && !s.statement.is_repairing();
    if (!needs_no_decoding || (!syntax.relative && !has_scheme(between(start + 1, stop))))
        return iri_reader(s, syntax).read(start);
    return finish_iri(s, between(start + 1, stop), between(start, stop + 1)) ? stop + 1 : nullptr;
}

/// Resolves a relative IRI by appending it to a part of the base, and makes the result the current term. It returns
/// false and changes nothing if that is not enough, as for `../a`, or if the output has no room. The `stop_index`
/// must cover `reference`, because the text is copied in blocks that may read past its end.
RIDLEY_INLINE bool join_to_base(state& s, std::string_view reference) noexcept {
    constexpr std::size_t block = 32;
    std::size_t const room = sizeof(term_view) + base_iri::longest_base_part + reference.size() + 2 * block;
    bool const has_path = !reference.empty() && reference.front() != '#';
    std::string_view const head = s.scope.base.base_part_for(reference);
    if (head.empty() || !s.output.has_room(room) ||
        (has_path && (reference.starts_with('.') || has_pair<'/', '.'>(reference))))
        return false;
    char* const place = s.output.top();
    char* const text = place + sizeof(term_view);
    char* const end = copy_in_blocks<block>(reference, copy_in_blocks<2 * block>(head, text));
    s.output.take_until(text, distance(text, end));
    s.statement.now.term = new (place) term_view(term_view::iri(between(text, end)));
    return true;
}

template <grammar::iri_syntax Syntax>
struct iri_terminal : scanned_terminal<iri_terminal<Syntax>> {
    static constexpr bool makes_term = true;

    static constexpr lookahead first() noexcept { return lookahead{}.add("<"); }

    RIDLEY_INLINE static bool may_start(char const* at, state& s) noexcept { return s.input.peek(at) == '<'; }

    static char const* read(state& s, char const* start) { return read_iri(s, start, Syntax); }

    template <any_session Session>
    RIDLEY_INLINE static char const* read_fast(char const* start, Session s) noexcept {
        if (!s->input.index().covers(start + 1) || !starts_as_web_iri(start + 1))
            return nullptr;
        char const* const stop = s->input.index().find(stop_index::iri, start + 1);
        if (stop == nullptr || *stop != '>' || !s->output.has_room())
            return nullptr;
        std::string_view const iri = between(start + 1, stop);
        if constexpr (Session::observed)
            if (s.checking() && !is_simple_web_iri(iri, s->input.end()))
                return nullptr;
        s->statement.now.term = s->output.hold_unchecked(term_access::scanned_iri(iri));
        return stop + 1;
    }

    RIDLEY_INLINE static bool is_other_token(char const* start, state& s) noexcept {
        return !Syntax.any_printable && s.input.peek(start + 1) == '<';
    }

    /// Reads the IRIs without escapes that the fast path does not read: those with a scheme other than `http` or
    /// `https`, and relative IRIs.
    template <any_session Session>
    RIDLEY_INLINE static char const* read_indexed(char const* start, Session s) noexcept {
        char const* const first = start + 1;
        char const* const stop = s->input.index().find(stop_index::iri, first);
        if (stop == nullptr || *stop != '>' || !s->input.index().covers(stop) || s.checking())
            return nullptr;
        std::string_view const iri = between(first, stop);
        if (!is_letter(*first) || *find_unbounded<not_in_scheme>(first) != ':')
            return Syntax.relative && join_to_base(*s, iri) ? stop + 1 : nullptr;
        if (!s->output.has_room())
            return nullptr;
        s->statement.now.term = s->output.hold_unchecked(term_access::scanned_iri(iri));
        return stop + 1;
    }
};

} // namespace ridley::detail

namespace ridley::grammar {

/// Reads an IRI in angle brackets (IRIREF), and makes it the current term.
template <iri_syntax Syntax = iri_syntax{}>
inline constexpr detail::iri_terminal<Syntax> iri_token{};

} // namespace ridley::grammar

#pragma once

// The terminal for LANGTAG, which is a language tag such as `@en`. In RDF 1.2, a text direction may follow the tag.

#include <ridley/core/model/language_tag.hpp>
#include <ridley/core/state/missing_term.hpp>
#include <ridley/grammar/terminal/terminal.hpp>

namespace ridley::grammar {

/// The options of `language_token`. They cover the differences in language tags between the specifications of the
/// dialects.
struct language_syntax {
    /// If this is true, `--ltr` or `--rtl` may follow the tag.
    bool direction = false;
    /// If this is true, the tag may contain upper-case letters.
    bool upper_case = true;
    /// If this is true, a subtag may have more than eight characters.
    bool long_subtags = false;
};

} // namespace ridley::grammar

namespace ridley::detail {

/// Tells whether the current term is a string that belongs to the literal being read, and is not left over from
/// earlier text. A language tag can apply only to such a string.
RIDLEY_INLINE bool follows_string(pending_statement const& statement) noexcept {
    return statement.now.term != statement.earlier_term && statement.now.term->is_literal();
}

/// Reads any language tag with its direction, and reports or repairs its errors.
class language_reader {
public:
    language_reader(state& s, grammar::language_syntax syntax) noexcept : s_(s), syntax_(syntax), out_(s) {}

    RIDLEY_NOINLINE char const* read(char const* start) {
        if (!s_.input.has(start + 1) || !is_letter(start[1])) {
            out_.fail(
                {diagnostic_code::language_tag, {start, 1}, {"a language tag, such as 'en', must follow '@'"}});
            return nullptr;
        }
        std::string_view const tag = out_.decode({}, [&] { return scan(start + 1); });
        if (tag.data() == nullptr)
            return nullptr;
        char const* at = end_of(tag);
        std::string_view const source = between(start, at);
        text_direction direction = text_direction::none;
        if (!read_direction(at, direction) ||
            (s_.settings.checks != nullptr && !s_.settings.checks->language(s_, out_.text(), source)))
            return nullptr;
        if (!follows_string(s_.statement)) {
            fail_for_missing(s_, "the string of the language tag", start, at);
            return nullptr;
        }
        s_.statement.now.term = s_.output.hold(
            term_view::language_literal(s_.statement.now.term->value(), out_.stable_text(tag), direction));
        return at;
    }

private:
    std::string_view scan(char const* start) {
        char const* at = start;
        if (!subtag(take_run<any_of<letters>>(at)))
            return {};
        while ((s_.input.peek(at) == '-' || s_.input.peek(at) == '_') && s_.input.has(at + 1) &&
               is_alphanumeric(at[1]))
            if (!separator(at) || !subtag(take_run<any_of<letters, digits>>(++at)))
                return {};
        return between(start, at);
    }

    template <byte_class Class>
    std::string_view take_run(char const*& at) {
        char const* const start = at;
        while (s_.input.has(at) && Class::contains(*at))
            ++at;
        return between(start, at);
    }

    RIDLEY_NOINLINE bool subtag(std::string_view text) {
        out_.append(text);
        if (!syntax_.upper_case && !consists_of<none_of<bytes<'A', 'Z'>>>(text))
            return out_.fail(
                {diagnostic_code::language_tag, text, {"this dialect takes only lower-case language tags"}});
        return text.size() <= longest_subtag || syntax_.long_subtags ||
               out_.repair(switches::repair_language_tags,
                           {diagnostic_code::language_tag,
                            text,
                            {"the language subtag ", quote(text), " has more than eight characters"}},
                           "kept");
    }

    bool separator(char const* at) {
        out_.push('-');
        return *at == '-' ||
               out_.repair(switches::repair_language_tags,
                           {diagnostic_code::language_tag, {at, 1}, {"'_' is not allowed in a language tag"}},
                           "read as '-'", {"; write '-'"});
    }

    bool read_direction(char const*& at, text_direction& direction) {
        if (s_.input.peek(at) != '-' || s_.input.peek(at + 1) != '-')
            return true;
        char const* const start = std::exchange(at, at + 2);
        std::string_view const name = take_run<any_of<letters>>(at);
        if (!syntax_.direction)
            return out_.fail({diagnostic_code::rdf12_syntax,
                              between(start, at),
                              {"a text direction is RDF 1.2, which this dialect does not have"}});
        direction = name == "ltr" ? text_direction::ltr : text_direction::rtl;
        return name == "ltr" || name == "rtl" ||
               out_.fail({diagnostic_code::text_direction,
                          between(start, at),
                          {"the text direction must be 'ltr' or 'rtl', not ", quote(name)}});
    }

    state& s_;
    grammar::language_syntax syntax_;
    decoder out_;
};

/// Tells whether the `size` bytes at `tag` are a language tag that the fast path can accept. The tag must be
/// shorter than 31 bytes. It must consist of subtags of one to eight letters or digits with single hyphens between
/// them, and the first subtag must have only letters. Bit n of `not_letters` is set if `tag[n]` is not a letter.
RIDLEY_INLINE bool has_short_subtags(char const* tag, std::size_t size, std::uint64_t not_letters) noexcept {
    std::uint64_t const end = std::uint64_t{1} << size;
    std::uint64_t const subtag_ends = (baseline::mask(tag, any_of<bytes<'-'>>{}) & (end - 1)) | end;
    std::uint64_t const alphanumerics = baseline::mask(tag, any_of<letters, digits>{}) & (end - 1);
    std::uint64_t const runs_of_three = alphanumerics & alphanumerics >> 1 & alphanumerics >> 2;
    return size < 31 && (alphanumerics | subtag_ends) == 2 * end - 1 &&
           (subtag_ends & ~(alphanumerics << 1)) == 0 && (not_letters & -not_letters & subtag_ends) != 0 &&
           (runs_of_three & runs_of_three >> 3 & runs_of_three >> 6) == 0;
}

template <grammar::language_syntax Syntax>
struct language_terminal : scanned_terminal<language_terminal<Syntax>> {
    static constexpr lookahead first() noexcept { return lookahead{}.add("@"); }

    RIDLEY_INLINE static bool may_start(char const* at, state& s) noexcept { return s.input.peek(at) == '@'; }

    static char const* read(state& s, char const* start) { return language_reader(s, Syntax).read(start); }

    /// Reads a well-formed tag that has no direction. Most tags, such as `en-GB`, consist of letters with single
    /// hyphens between them, and are too short to contain a subtag of more than eight characters. That case is
    /// tested first.
    template <any_session Session>
    requires(Syntax.upper_case) RIDLEY_INLINE static char const* read_fast(char const* start, Session s) noexcept {
        char const* const tag = start + 1;
        if (!s->input.index().covers(tag) || !s->output.has_room() || !follows_string(s->statement))
            return nullptr;
        std::size_t const size = lowest_bit(s->input.index().stops(stop_index::name, tag) | 1U << 31);
        std::uint64_t const not_letters = baseline::mask(tag, none_of<letters>{});
        std::uint64_t const inner_hyphens =
            baseline::mask(tag, any_of<bytes<'-'>>{}) & ~not_letters >> 1 & ~std::uint64_t{1};
        std::string_view const text(tag, size);
        bool const is_short_tag =
            size - 1 < longest_subtag && lowest_bit((not_letters & ~inner_hyphens) | 1U << 31) == size;
        if (!is_short_tag && !has_short_subtags(tag, size, not_letters))
            return nullptr;
        if constexpr (Session::observed)
            if (s.checking() && size != 2 && !is_bcp47(text))
                return nullptr;
        s->statement.now.term =
            s->output.hold_unchecked(term_view::language_literal(s->statement.now.term->value(), text));
        return tag + size;
    }
};

} // namespace ridley::detail

namespace ridley::grammar {

/// Reads a language tag such as `@en`. The current term must be the string before the tag, and it becomes a literal
/// with that language.
template <language_syntax Syntax = language_syntax{}>
inline constexpr detail::language_terminal<Syntax> language_token{};

} // namespace ridley::grammar

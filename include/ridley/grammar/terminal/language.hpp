#pragma once

// The terminal for LANGTAG, which is a language tag such as `@en`. In RDF 1.2, a text direction may follow the tag.

#include <ridley/grammar/terminal/language_reader.hpp>
#include <ridley/grammar/terminal/terminal.hpp>

namespace ridley::detail {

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

    template <any_session Session>
    RIDLEY_INLINE static char const* read(char const* start, Session s) {
        return s.repairing() ? s->settings.repairs->language(*s, start, Syntax)
                             : language_reader<fixed_mode<Syntax, Session::faults>>(*s, {}).read(start);
    }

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

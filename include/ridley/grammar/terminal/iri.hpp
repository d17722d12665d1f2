#pragma once

// The terminal for IRIREF, which is an IRI in angle brackets.

#include <ridley/core/model/iri_syntax.hpp>
#include <ridley/grammar/terminal/iri_reader.hpp>
#include <ridley/grammar/terminal/terminal.hpp>

namespace ridley::detail {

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

    template <any_session Session>
    RIDLEY_INLINE static char const* read(char const* start, Session s) {
        return s.repairing() ? s->settings.repairs->iri(*s, start, Syntax)
                             : iri_reader<fixed_mode<Syntax, Session::faults>>::read(*s, start, {});
    }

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

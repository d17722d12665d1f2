#pragma once

// PN_LOCAL and VARNAME as tokens of their own, for what a dialect builds from them.

#include <ridley/grammar/terminal/name_reader.hpp>

namespace ridley::detail {

/// It yields a plain literal of the decoded name.
template <bool IsVariable>
struct bare_name_terminal : scanned_terminal<bare_name_terminal<IsVariable>> {
    static constexpr bool makes_term = true;

    static constexpr lookahead first() noexcept {
        lookahead look;
        look.add('a', 'z').add('A', 'Z').add('0', '9').add(0x80, 0xFF).add(IsVariable ? "_" : "_:%\\");
        look.expected.add("a name");
        return look;
    }

    static char const* read(state& s, char const* start) {
        name_reader reader(s, {.inner_dots = !IsVariable}, IsVariable ? name_part::variable : name_part::local);
        char const* const end = reader.read(start);
        if (end == start)
            return nullptr;
        s.statement.set_string(s.output.hold(term_view::literal(reader.stable_text(between(start, end)))));
        return end;
    }
};

} // namespace ridley::detail

namespace ridley::grammar {

/// The part of a prefixed name after the colon. It yields a plain literal, with the escapes decoded.
inline constexpr detail::bare_name_terminal<false> pn_local_token{};

/// The name of a SPARQL variable, after its '?' or '$'. It yields a plain literal.
inline constexpr detail::bare_name_terminal<true> varname_token{};

} // namespace ridley::grammar

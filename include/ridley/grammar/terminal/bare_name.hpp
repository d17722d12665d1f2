#pragma once

// Terminals that read a PN_LOCAL or a VARNAME alone. A dialect uses them to build its own terms, such as `?name`.

#include <ridley/grammar/terminal/name_part.hpp>

namespace ridley::detail {

/// Reads a VARNAME if `IsVariable` is true, and otherwise a PN_LOCAL. The current term becomes a plain literal
/// whose text is the name, with any escapes decoded.
template <bool IsVariable>
struct bare_name_terminal : scanned_terminal<bare_name_terminal<IsVariable>> {
    static constexpr bool makes_term = true;

    static constexpr lookahead first() noexcept {
        lookahead look;
        look.add('a', 'z').add('A', 'Z').add('0', '9').add(0x80, 0xFF).add(IsVariable ? "_" : "_:%\\");
        look.expected.add("a name");
        return look;
    }

    template <any_session Session>
    static char const* read(char const* start, Session s) {
        constexpr name_part part = IsVariable ? name_part::variable : name_part::local;
        auto const [end, name] = read_name<part, grammar::name_syntax{}>(start, s);
        if (end == start)
            return nullptr;
        finish_string(*s, stable_text(*s, name, between(start, end)));
        return end;
    }
};

} // namespace ridley::detail

namespace ridley::grammar {

/// Reads a local name (PN_LOCAL), which is the part of a prefixed name after the colon. The current term becomes a
/// plain literal whose text is the name, with its escapes decoded.
inline constexpr detail::bare_name_terminal<false> pn_local_token{};

/// Reads the name of a SPARQL variable (VARNAME), without the '?' or '$' before it. The current term becomes a
/// plain literal whose text is the name.
inline constexpr detail::bare_name_terminal<true> varname_token{};

} // namespace ridley::grammar

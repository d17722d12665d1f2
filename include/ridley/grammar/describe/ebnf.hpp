#pragma once

// Prints the description of a grammar as EBNF.

#include <ridley/grammar/describe/describe.hpp>

namespace ridley {
namespace detail {

enum class binding : std::uint8_t { choice, sequence, unit };

inline std::string ebnf_of(expression const& it, binding within);

inline std::string ebnf_of_parts(expression const& it, std::string_view separator, binding own, binding within) {
    std::string text;
    for (expression const& part : it.parts)
        if (std::string const next = ebnf_of(part, it.parts.size() == 1 ? within : own); !next.empty())
            append(text, {text.empty() ? "" : separator, next});
    return own < within && it.parts.size() > 1 ? '(' + text + ')' : text;
}

inline std::string ebnf_of(expression const& it, binding within) {
    using kind = expression::kind;
    switch (it.what) {
    case kind::never: return "/* nothing */";
    case kind::sequence: return ebnf_of_parts(it, " ", binding::sequence, within);
    case kind::choice: return ebnf_of_parts(it, " | ", binding::choice, within);
    case kind::optional: return ebnf_of(it.parts[0], binding::unit) + '?';
    case kind::many: return ebnf_of(it.parts[0], binding::unit) + '*';
    case kind::ahead: return '&' + ebnf_of(it.parts[0], binding::unit);
    case kind::not_ahead: return '!' + ebnf_of(it.parts[0], binding::unit);
    case kind::sampled:
    case kind::glued: return ebnf_of(it.parts[0], within);
    case kind::token:
    case kind::any_case: {
        char const* const mark = it.what == kind::any_case || is_one_of('\'', it.text) ? "\"" : "'";
        return to_text({mark, printable(it.text), mark});
    }
    case kind::terminal:
        return within != binding::choice && is_one_of(' ', it.text) ? '(' + it.text + ')' : it.text;
    case kind::rule:
    case kind::spacing: break;
    }
    return it.text;
}

inline std::string ebnf_of(description const& all) {
    std::string text;
    auto const add = [&text](std::string_view name, std::string_view body) {
        append(text, {name, std::string(22 - std::min<std::size_t>(name.size(), 21), ' '), "::= ", body, "\n"});
    };
    add("document", "statement*");
    for (auto const& [name, body] : all.productions)
        add(name, ebnf_of(body, binding::choice));
    for (auto const& [name, body] : all.fragments)
        add(name, body);
    return text;
}

} // namespace detail

namespace grammar {

/// A dialect's grammar, from its table, in the notation of the W3C documents. Keywords in double quotes match in
/// any letter case, `&` and `!` look ahead, and WS and COMMENT may stand between any two terminals.
template <dialect Dialect>
std::string ebnf() {
    return detail::ebnf_of(detail::describe<Dialect>());
}

} // namespace grammar
} // namespace ridley

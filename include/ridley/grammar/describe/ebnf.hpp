#pragma once

// Prints the description of a grammar as EBNF.

#include <ridley/grammar/describe/describe.hpp>

namespace ridley {
namespace detail {

enum class precedence : std::uint8_t { choice, sequence, primary };

inline std::string ebnf_of(expression const& expr, precedence outer_level);

inline std::string ebnf_of_parts(expression const& expr, std::string_view separator, precedence own_level,
                                 precedence outer_level) {
    std::string text;
    for (expression const& part : expr.parts)
        if (std::string const next = ebnf_of(part, expr.parts.size() == 1 ? outer_level : own_level); !next.empty())
            append(text, {text.empty() ? "" : separator, next});
    return own_level < outer_level && expr.parts.size() > 1 ? '(' + text + ')' : text;
}

inline std::string ebnf_of(expression const& expr, precedence outer_level) {
    using kind = expression::kind;
    switch (expr.what) {
    case kind::never: return "/* nothing */";
    case kind::sequence: return ebnf_of_parts(expr, " ", precedence::sequence, outer_level);
    case kind::choice: return ebnf_of_parts(expr, " | ", precedence::choice, outer_level);
    case kind::optional: return ebnf_of(expr.parts[0], precedence::primary) + '?';
    case kind::many: return ebnf_of(expr.parts[0], precedence::primary) + '*';
    case kind::ahead: return '&' + ebnf_of(expr.parts[0], precedence::primary);
    case kind::not_ahead: return '!' + ebnf_of(expr.parts[0], precedence::primary);
    case kind::sampled:
    case kind::no_skip: return ebnf_of(expr.parts[0], outer_level);
    case kind::token:
    case kind::any_case: {
        char const* const quote_mark = expr.what == kind::any_case || is_one_of('\'', expr.text) ? "\"" : "'";
        return to_text({quote_mark, printable(expr.text), quote_mark});
    }
    case kind::terminal:
        return outer_level != precedence::choice && is_one_of(' ', expr.text) ? '(' + expr.text + ')' : expr.text;
    case kind::rule:
    case kind::spacing: break;
    }
    return expr.text;
}

inline std::string ebnf_of(description const& described) {
    std::string text;
    auto const add = [&text](std::string_view name, std::string_view body) {
        append(text, {name, std::string(22 - std::min<std::size_t>(name.size(), 21), ' '), "::= ", body, "\n"});
    };
    add("document", "statement*");
    for (auto const& [name, body] : described.productions)
        add(name, ebnf_of(body, precedence::choice));
    for (auto const& [name, body] : described.fragments)
        add(name, body);
    return text;
}

} // namespace detail

namespace grammar {

/// Returns a dialect's grammar as EBNF, in the notation of the W3C specifications. The text is generated from the
/// dialect's rules. A keyword in double quotes matches in any letter case. `&a` and `!a` are positive and negative
/// lookahead. White space (WS) and comments (COMMENT) may appear between any two terminals.
template <dialect Dialect>
std::string ebnf() {
    return detail::ebnf_of(detail::describe<Dialect>());
}

} // namespace grammar
} // namespace ridley

#pragma once

// Describes X3's counted repetitions and its primitive parsers, such as character classes and symbol tables. A
// primitive parser is described by finding out which text it accepts.

#include <ridley/grammar/describe/terminal_describer.hpp>

namespace ridley::detail {

template <class Limit>
expression describe_repeat(expression const& item, Limit const& limit) {
    expression result{expression::kind::sequence};
    typename Limit::type count{};
    for (; !limit.got_min(count); ++count)
        result.parts.push_back(item);
    if constexpr (
        requires { limit.max_value; } || requires { limit.exact_value; })
        for (; !limit.got_max(count); ++count)
            result.parts.push_back(unary_expression(expression::kind::optional, item));
    else
        result.parts.push_back(unary_expression(expression::kind::many, item));
    return result;
}

inline expression describe_characters(std::function<bool(char)> const& accepts) {
    auto const ebnf_character = [](char c) {
        return is_alphanumeric(c) ? std::string(1, c) : "#x" + to_hex(byte(c), 2);
    };
    expression result = terminal_describer::terminal("[", {}, expression::lexeme::opaque);
    for (char c = 1; c < 0x7F; ++c) {
        if (!accepts(c))
            continue;
        result.samples.emplace_back(1, c);
        bool const continues = c != 1 && accepts(static_cast<char>(c - 1));
        if (!continues || c == 0x7E || !accepts(static_cast<char>(c + 1)))
            result.text += (continues ? "-" : "") + ebnf_character(c);
    }
    result.text += accepts('\x7F') ? "#x7F" : "";
    result.text += accepts('\x80') && accepts('\xC3') ? "#x80-#x10FFFF]" : "]";
    return result;
}

template <class Symbols>
expression describe_symbols(Symbols const& table) {
    expression result{expression::kind::choice};
    table.for_each([&result](auto const& key, auto const& /*value*/) {
        result.parts.push_back({expression::kind::token, {key.begin(), key.end()}});
    });
    return result;
}

/// Describes a parser of an unknown type, such as `x3::int_`. Its structure cannot be inspected, so this function
/// runs the parser on a few fixed texts, and keeps those that it accepts as samples.
template <class Parser>
expression describe_by_probing(Parser const& parser) {
    expression result = terminal_describer::terminal("", {}, expression::lexeme::opaque);
    for (std::string_view const text : {"", "0", "42", "-7", "1.5", "true", "ff", "a", "\n"}) {
        char const* at = text.data();
        if (parser.parse(at, end_of(text), x3::unused, x3::unused, x3::unused) && at == end_of(text))
            result.samples.emplace_back(text);
    }
    result.text = result.samples.empty()
                      ? "/* an X3 parser */"
                      : to_text({"/* an X3 parser, as for ", quote(result.samples.back()), " */"});
    return result;
}

} // namespace ridley::detail

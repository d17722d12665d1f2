#pragma once

// Describes the stock X3 parsers that are made of no others, from what they accept.

#include <ridley/grammar/describe/spelling.hpp>

namespace ridley::detail {

template <class Limit>
expression describe_repeat(expression const& item, Limit const& limit) {
    expression made{expression::kind::sequence};
    typename Limit::type count{};
    for (; !limit.got_min(count); ++count)
        made.parts.push_back(item);
    if constexpr (
        requires { limit.max_value; } || requires { limit.exact_value; })
        for (; !limit.got_max(count); ++count)
            made.parts.push_back(around(expression::kind::optional, item));
    else
        made.parts.push_back(around(expression::kind::many, item));
    return made;
}

inline expression describe_characters(std::function<bool(char)> const& holds) {
    auto const written = [](char c) { return is_alphanumeric(c) ? std::string(1, c) : "#x" + to_hex(byte(c), 2); };
    expression made = speller::terminal("[", {}, expression::lexeme::opaque);
    for (char c = 1; c < 0x7F; ++c) {
        if (!holds(c))
            continue;
        made.samples.emplace_back(1, c);
        bool const continues = c != 1 && holds(static_cast<char>(c - 1));
        if (!continues || c == 0x7E || !holds(static_cast<char>(c + 1)))
            made.text += (continues ? "-" : "") + written(c);
    }
    made.text += holds('\x7F') ? "#x7F" : "";
    made.text += holds('\x80') && holds('\xC3') ? "#x80-#x10FFFF]" : "]";
    return made;
}

template <class Symbols>
expression describe_symbols(Symbols const& table) {
    expression made{expression::kind::choice};
    table.for_each([&made](auto const& key, auto const& /*value*/) {
        made.parts.push_back({expression::kind::token, {key.begin(), key.end()}});
    });
    return made;
}

/// All that can be learnt of an unknown parser is what it accepts.
template <class Parser>
expression describe_by_probing(Parser const& it) {
    expression made = speller::terminal("", {}, expression::lexeme::opaque);
    for (std::string_view const text : {"", "0", "42", "-7", "1.5", "true", "ff", "a", "\n"}) {
        char const* at = text.data();
        if (it.parse(at, end_of(text), x3::unused, x3::unused, x3::unused) && at == end_of(text))
            made.samples.emplace_back(text);
    }
    made.text = made.samples.empty() ? "/* an X3 parser */"
                                     : to_text({"/* an X3 parser, as for ", quote(made.samples.back()), " */"});
    return made;
}

} // namespace ridley::detail

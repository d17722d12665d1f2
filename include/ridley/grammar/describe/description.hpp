#pragma once

// A grammar as plain data, with no templates.

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace ridley::detail {

/// A parser as data, for printing a grammar and for generating documents from it.
struct expression {
    enum class kind : std::uint8_t {
        never,
        sequence,
        choice,
        optional,
        many,
        ahead,     // &a
        not_ahead, // !a
        glued,     // Its part has no white space inside.
        sampled,   // Its part, of which the author has given `samples`.
        rule,      // `text` is the name.
        token,     // `text` is as it is written.
        any_case,
        terminal, // `text` is EBNF, and `samples` match it.
        spacing,  // `samples` is the white space to write.
    };

    /// What the generator knows of a terminal. Of an opaque one it can write only the samples.
    enum class lexeme : std::uint8_t {
        opaque,
        spelt,
        iri,
        absolute_iri,
        language,
        prefix,
        prefixed_name,
        line_end
    };

    kind what = kind::never;
    std::string text{};
    std::vector<expression> parts{};
    std::vector<std::string> samples{};
    lexeme is = lexeme::opaque;
};

inline expression unary_expression(expression::kind what, expression part) { return {what, {}, {std::move(part)}}; }

/// The productions that a dialect's statements can reach, in the order of its table.
struct description {
    std::vector<std::pair<std::string, expression>> productions;
    std::map<std::string, std::string> fragments; // What terminals are spelt with.
    bool line_based = false;

    expression const* find(std::string_view name) const noexcept {
        for (auto const& [each_name, body] : productions)
            if (each_name == name)
                return &body;
        return nullptr;
    }
};

inline void collect_tokens(expression const& expr, std::set<std::string>& tokens) {
    if (expr.what == expression::kind::token || expr.what == expression::kind::any_case)
        tokens.insert(expr.text);
    tokens.insert(expr.samples.begin(), expr.samples.end());
    for (expression const& part : expr.parts)
        collect_tokens(part, tokens);
}

/// Keywords, punctuation and samples, sorted.
inline std::vector<std::string> tokens_of(description const& described) {
    std::set<std::string> tokens;
    for (auto const& [name, body] : described.productions)
        collect_tokens(body, tokens);
    tokens.erase("");
    return {tokens.begin(), tokens.end()};
}

} // namespace ridley::detail

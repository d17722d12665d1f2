#pragma once

// The data structures that describe a grammar at run time. They use no templates and do not depend on X3.

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace ridley::detail {

/// One node in the syntax tree of a production. These trees are used to print a grammar as EBNF, and to generate
/// test documents from it.
struct expression {
    enum class kind : std::uint8_t {
        never,
        sequence,
        choice,
        optional,
        many,
        ahead,     // This is the positive lookahead `&a`.
        not_ahead, // This is the negative lookahead `!a`.
        no_skip,   // No white space may occur inside the operand, as in `x3::lexeme`.
        sampled,   // This matches its operand. The dialect's author has given `samples` of matching text.
        rule,      // This refers to the production whose name is `text`.
        token,     // This matches exactly `text`.
        any_case,
        terminal, // `text` is the terminal's EBNF, and `samples` are texts that match it.
        spacing,  // This is `spaced` or `unspaced`. The only sample is the white space to generate.
    };

    /// Tells the document generator what kind of terminal an expression is. For an `opaque` terminal, the generator
    /// can write only the samples. For the other kinds it knows the syntax, and can also make new text.
    enum class lexeme : std::uint8_t {
        opaque,
        from_ebnf,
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

/// A whole grammar. It has the productions that can be reached from a dialect's statements, white space and
/// comments, in the order of the dialect's table.
struct description {
    std::vector<std::pair<std::string, expression>> productions;
    // This maps the name of each helper rule that the terminals use, such as PN_CHARS, to its EBNF.
    std::map<std::string, std::string> fragments;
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

/// Returns all keywords, punctuation and sample texts of a grammar, sorted and without duplicates.
inline std::vector<std::string> tokens_of(description const& described) {
    std::set<std::string> tokens;
    for (auto const& [name, body] : described.productions)
        collect_tokens(body, tokens);
    tokens.erase("");
    return {tokens.begin(), tokens.end()};
}

} // namespace ridley::detail

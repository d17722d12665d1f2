#pragma once

// Derivation trees, which record the grammar choices that produce a text, and their conversion to that text.

#include <ridley/core/scan/characters.hpp>
#include <ridley/extras/fuzz/grammar_symbol.hpp>

#include <concepts>

namespace ridley::detail::generation {

enum class mutation_kind : std::uint8_t { none, dropped, replaced, inserted_before, inserted_after };

/// One edit to a token or a character. A mutation turns a valid document into a nearly valid one.
struct mutation {
    mutation_kind kind = mutation_kind::none;
    /// The text that replaces the token or character, or that is inserted before or after it.
    std::string text{};
};

/// Records how one grammar symbol was expanded into text. The children record the same for the symbol's operands.
struct derivation_tree {
    grammar_symbol const* symbol = nullptr;
    /// For a choice symbol, this is the index of the chosen alternative. For a character class, it is the code
    /// point.
    std::size_t choice = 0;
    std::vector<derivation_tree> children{};
    generation::mutation mutation{};

    /// Returns whether this node makes a different choice than `default_tree` does. The choices of its descendants
    /// do not count. An optional or repeated symbol is non-default if it has any children.
    bool is_non_default() const noexcept {
        return symbol->kind == symbol_kind::optional || symbol->kind == symbol_kind::many
                   ? !children.empty()
                   : choice != symbol->default_choice;
    }
};

/// Builds the simplest derivation of a symbol: every choice is the default, and everything optional is left out.
/// The symbol's cost must not be `infinite_cost`.
inline derivation_tree default_tree(grammar_symbol const& symbol) {
    derivation_tree tree{&symbol, symbol.default_choice};
    if (symbol.kind == symbol_kind::choice)
        tree.children.push_back(default_tree(*symbol.operands[symbol.default_choice]));
    else if (symbol.kind == symbol_kind::sequence || symbol.kind == symbol_kind::rule)
        for (grammar_symbol const* const operand : symbol.operands)
            tree.children.push_back(default_tree(*operand));
    return tree;
}

/// Calls `visit` on every node of the tree in pre-order, so a parent is visited before its children.
template <class Tree, std::invocable<Tree&> Visit>
requires std::same_as<Tree const, derivation_tree const>
void for_each_node(Tree& tree, Visit const& visit) {
    visit(tree);
    for (auto& child : tree.children)
        for_each_node(child, visit);
}

template <std::predicate<derivation_tree const&> Predicate>
bool any_node_of(derivation_tree const& tree, Predicate const& predicate) {
    return predicate(tree) ||
           std::any_of(tree.children.begin(), tree.children.end(),
                       [&predicate](derivation_tree const& child) { return any_node_of(child, predicate); });
}

inline bool has_mutation(derivation_tree const& tree) {
    return any_node_of(tree, [](derivation_tree const& node) { return node.mutation.kind != mutation_kind::none; });
}

/// Encodes a code point as UTF-8, or as a numeric escape if `escape` is "u", "U" or "l" (see
/// `symbol_kind::character`).
inline std::string character_text(char32_t c, std::string_view escape = {}) {
    std::string text;
    if (escape.empty()) {
        append_utf8(text, c);
        return text;
    }
    text = (escape == "U" ? "\\U" : "\\u") + to_hex(c, escape == "U" ? 8 : 4);
    if (escape == "l")
        std::transform(text.begin(), text.end(), text.begin(), to_lower);
    return text;
}

/// Converts a derivation tree to the text that it stands for.
class unparser {
public:
    /// `verbatim` writes the tree exactly. `spaced` replaces every empty gap between tokens with the default
    /// spacing, and does not apply mutations.
    enum class style : std::uint8_t { verbatim, spaced };

    std::string text;
    /// True if two word-like tokens were written with no white space between them, such as `a` and `1.5` in `a1.5`.
    bool has_touching_words = false;

    explicit unparser(derivation_tree const& tree, style spacing = style::verbatim) : style_(spacing) {
        write(tree);
    }

private:
    void write(derivation_tree const& node) {
        if (node.symbol->role == symbol_role::gap)
            return write_gap(node);
        omits_gap_ = omits_gap_ || node.symbol->role == symbol_role::no_gap;
        if (node.symbol->is_token())
            start_token(*node.symbol);
        std::size_t const start = text.size();
        if (node.symbol->kind == symbol_kind::text)
            text += node.symbol->text;
        else if (node.symbol->kind == symbol_kind::character)
            text += character_text(static_cast<char32_t>(node.choice), node.symbol->text);
        for (derivation_tree const& child : node.children)
            write(child);
        if (node.symbol->is_token() && gap_is_empty_ && start != 0)
            has_touching_words =
                has_touching_words || are_one_word(text[start - 1], std::string_view(text).substr(start));
        if (style_ == style::verbatim)
            apply_mutation(node.mutation, start);
    }

    /// Writes the white space before a token. The default space is postponed, because whether it is written depends
    /// on the token that follows.
    void write_gap(derivation_tree const& node) {
        wants_space_ = gap_is_empty_ = false;
        if (std::exchange(omits_gap_, false))
            return;
        std::size_t const start = text.size();
        if (node.is_non_default())
            write(node.children.front());
        gap_is_empty_ = node.is_non_default() && text.size() == start && style_ == style::verbatim;
        wants_space_ = text.size() == start && !gap_is_empty_;
    }

    void start_token(grammar_symbol const& token) {
        bool const is_tight = token.role == symbol_role::tight_token || last_token_ == "'^^'" ||
                              (last_token_ == "'['" && token.text == "']'");
        if (std::exchange(wants_space_, false) && !is_tight && !text.empty() && !is_space(text.back()))
            text += ' ';
        last_token_ = token.text;
    }

    static bool are_one_word(char last, std::string_view next) noexcept {
        auto const is_in_word = [](char c) { return is_alphanumeric(c) || byte(c) >= 0x80 || is_one_of(c, "_-:"); };
        return is_in_word(last) && !next.empty() &&
               (is_in_word(next[0]) || (next.size() > 1 && is_one_of(next[0], "+.@")));
    }

    void apply_mutation(mutation const& edit, std::size_t start) {
        if (edit.kind == mutation_kind::dropped || edit.kind == mutation_kind::replaced)
            text.resize(start);
        text.insert(edit.kind == mutation_kind::inserted_after ? text.size() : start, edit.text);
    }

    style style_;
    std::string_view last_token_;
    bool omits_gap_ = false;
    bool wants_space_ = false;
    bool gap_is_empty_ = false;
};

inline std::string text_of(derivation_tree const& tree) { return unparser(tree).text; }

} // namespace ridley::detail::generation

#pragma once

// Test-case reduction on derivation trees: simplifies a tree for as long as it still triggers a failure.

#include <ridley/extras/fuzz/character_grammar.hpp>
#include <ridley/extras/fuzz/derivation_tree.hpp>

#include <optional>
#include <tuple>

namespace ridley::detail::comparison {

using generation::derivation_tree;
using generation::grammar_symbol;
using generation::mutation_kind;
using generation::symbol_kind;
using generation::symbol_role;

/// Embeds a given subtree in the simplest possible derivation of an enclosing symbol. For example, it can turn an
/// object into a statement whose subject and predicate are plain IRIs. The constructor finds the cheapest path
/// through the grammar from every symbol down to the subtree's symbol.
class minimal_context {
public:
    minimal_context(derivation_tree const& inner, generation::symbol_store const& symbols) : inner_(inner) {
        paths_[inner.symbol] = {0, 0};
        for (bool changed = true; std::exchange(changed, false);)
            for (grammar_symbol const& symbol : symbols)
                for (std::size_t i = 0; i != symbol.operands.size() && symbol.cost != grammar_symbol::infinite_cost;
                     ++i)
                    changed = relax(symbol, i) || changed;
    }

    /// Returns the simplest derivation of `outer` that contains the subtree, or no value if `outer` cannot contain
    /// it.
    std::optional<derivation_tree> embed_in(grammar_symbol const& outer) const {
        if (!paths_.contains(&outer))
            return std::nullopt;
        return build(outer);
    }

private:
    struct path {
        std::size_t cost, operand;
    };

    bool relax(grammar_symbol const& symbol, std::size_t operand) {
        auto const below = paths_.find(symbol.operands[operand]);
        if (below == paths_.end())
            return false;
        std::size_t cost = below->second.cost + 1;
        if (symbol.kind == symbol_kind::sequence)
            cost += symbol.cost - std::min(symbol.cost, symbol.operands[operand]->cost);
        auto const [known, is_new] = paths_.try_emplace(&symbol, path{cost, operand});
        bool const is_better = cost < known->second.cost;
        known->second = is_better ? path{cost, operand} : known->second;
        return is_new || is_better;
    }

    derivation_tree build(grammar_symbol const& symbol) const {
        if (&symbol == inner_.symbol)
            return inner_;
        std::size_t const operand = paths_.at(&symbol).operand;
        if (symbol.kind != symbol_kind::sequence)
            return {&symbol, operand, {build(*symbol.operands[operand])}};
        derivation_tree tree = default_tree(symbol);
        tree.children[operand] = build(*symbol.operands[operand]);
        return tree;
    }

    derivation_tree const& inner_;
    std::map<grammar_symbol const*, path> paths_;
};

class tree_reducer {
public:
    using predicate = std::function<bool(derivation_tree const& document)>;

    /// With `all`, the reducer may replace a non-default alternative by a cheaper non-default one. `remove_only`
    /// forbids that step, because the new alternative could trigger a different fault.
    enum class strategy : std::uint8_t { all, remove_only };

    tree_reducer(generation::character_grammar const& grammar, predicate still_fails, strategy allowed)
        : grammar_(grammar), still_fails_(std::move(still_fails)), allowed_(allowed) {}

    derivation_tree run(derivation_tree document) {
        document_ = std::move(document);
        for (weight before{~std::size_t{0}, 0, 0}; weight_of(document_) < before;) {
            before = weight_of(document_);
            reduce(document_);
            if (weight_of(document_) == before)
                for (derivation_tree& line : document_.children.front().children)
                    move_to_minimal_context(line);
        }
        return std::move(document_);
    }

private:
    /// The weight of a tree consists of the number of non-default choices and mutations, the length of the text,
    /// and the sum of the choice indices, compared in that order. Every accepted step lowers the weight, so
    /// reduction terminates.
    using weight = std::tuple<std::size_t, std::size_t, std::size_t>;

    static weight weight_of(derivation_tree const& tree) {
        weight sum{0, text_of(tree).size(), 0};
        for_each_node(tree, [&sum](derivation_tree const& node) {
            std::get<0>(sum) += (node.is_non_default() ? std::max<std::size_t>(node.children.size(), 1) : 0) +
                                std::min<std::size_t>(static_cast<std::size_t>(node.mutation.kind), 2);
            std::get<2>(sum) += node.choice;
        });
        return sum;
    }

    /// Replaces a node, and keeps the change if the tree gets lighter and still fails. A change inside a token is
    /// first applied to all equal tokens together, because a blank node label or a prefix must stay the same in all
    /// its uses.
    bool try_replacement(derivation_tree& node, derivation_tree replacement) {
        weight const before = weight_of(document_);
        std::vector<std::pair<derivation_tree*, derivation_tree>> duplicates = duplicates_of_token();
        std::swap(node, replacement);
        if (weight_of(document_) < before) {
            for (auto& [duplicate, original] : duplicates)
                *duplicate = *token_;
            if (!duplicates.empty() && still_fails_(document_))
                return true;
            for (auto& [duplicate, original] : duplicates)
                *duplicate = std::move(original);
            if (still_fails_(document_))
                return true;
        }
        std::swap(node, replacement);
        return false;
    }

    std::vector<std::pair<derivation_tree*, derivation_tree>> duplicates_of_token() {
        std::vector<std::pair<derivation_tree*, derivation_tree>> duplicates;
        if (token_ != nullptr && !has_mutation(*token_))
            for_each_node(document_, [&, text = text_of(*token_)](derivation_tree& node) {
                if (&node != token_ && node.symbol == token_->symbol && text_of(node) == text)
                    duplicates.emplace_back(&node, node);
            });
        return duplicates;
    }

    void reduce(derivation_tree& node) {
        bool const starts_token =
            node.symbol->role == symbol_role::prefix || (node.symbol->is_token() && !has_prefix(node));
        derivation_tree* const outer = std::exchange(token_, starts_token ? &node : token_);
        if (node.mutation.kind != mutation_kind::none)
            simplify_mutation(node);
        if (node.symbol->kind == symbol_kind::many || node.symbol->kind == symbol_kind::optional)
            remove_items(node);
        else if (node.symbol->kind == symbol_kind::character)
            try_simpler_characters(node);
        else if (!try_replacement(node, default_tree(*node.symbol)) && node.symbol->kind == symbol_kind::rule)
            hoist(node);
        if (node.symbol->kind == symbol_kind::choice && node.is_non_default() && token_ == nullptr &&
            allowed_ == strategy::all)
            try_other_alternatives(node);
        for (derivation_tree& child : node.children)
            reduce(child);
        token_ = outer;
    }

    static bool has_prefix(derivation_tree const& token) {
        return any_node_of(token,
                           [](derivation_tree const& node) { return node.symbol->role == symbol_role::prefix; });
    }

    void simplify_mutation(derivation_tree& node) {
        for (mutation_kind const simpler : {mutation_kind::none, mutation_kind::dropped}) {
            derivation_tree replacement = node;
            replacement.mutation = {simpler};
            if (try_replacement(node, std::move(replacement)))
                return;
        }
    }

    /// Removes items from a repetition, as delta debugging does: first all items, then each half, and so on down to
    /// single items.
    void remove_items(derivation_tree& node) {
        for (std::size_t size = node.children.size(); size != 0; size = size == 1 ? 0 : (size + 1) / 2)
            for (std::size_t end = node.children.size(); end != 0;) {
                std::size_t const start = end - std::min(size, end);
                derivation_tree replacement = node;
                replacement.children.erase(replacement.children.begin() + std::ptrdiff_t(start),
                                           replacement.children.begin() + std::ptrdiff_t(end));
                try_replacement(node, std::move(replacement));
                end = start;
            }
    }

    void try_simpler_characters(derivation_tree& node) {
        for (char32_t const c : {static_cast<char32_t>(node.symbol->default_choice), U'b', U'0', U'1', U'A',
                                 U'\u00E9', U'\u20AC', U'\U00010000'})
            if (node.symbol->characters.contains(c) && try_replacement(node, {node.symbol, c, {}, node.mutation}))
                return;
    }

    /// Collects the descendants of `node` that derive the symbol `wanted`, but does not search below a descendant
    /// that does.
    static void collect_same_symbol(derivation_tree const& node, grammar_symbol const* wanted,
                                    std::vector<derivation_tree>& found) {
        for (derivation_tree const& child : node.children)
            child.symbol == wanted ? found.push_back(child) : collect_same_symbol(child, wanted, found);
    }

    /// Tries to replace a node by one of its descendants with the same symbol, such as a list by one of its items.
    void hoist(derivation_tree& node) {
        std::vector<derivation_tree> inner;
        collect_same_symbol(node, node.symbol, inner);
        for (derivation_tree& each : inner)
            if (try_replacement(node, std::move(each)))
                return reduce(node);
    }

    void try_other_alternatives(derivation_tree& node) {
        for (std::size_t i = 0; i != node.symbol->operands.size(); ++i)
            if (grammar_symbol const& alternative = *node.symbol->operands[i];
                alternative.cost < node.symbol->operands[node.choice]->cost &&
                try_replacement(node, {node.symbol, i, {default_tree(alternative)}}))
                return;
    }

    /// Tries to move a non-default subtree out of its graph, list or annotation into the simplest statement that
    /// can hold it. Failures with one cause then reduce to the same document, wherever they were first found.
    void move_to_minimal_context(derivation_tree& line) {
        std::vector<derivation_tree> inner;
        for_each_node(std::as_const(line), [&inner](derivation_tree const& node) {
            auto const matters = [](derivation_tree const& descendant) {
                return descendant.is_non_default() || descendant.mutation.kind != mutation_kind::none;
            };
            for (derivation_tree const& child : node.children)
                if (child.symbol->kind == symbol_kind::rule &&
                    (node.is_non_default() || any_node_of(child, matters)))
                    inner.push_back(child);
        });
        for (; !inner.empty(); inner.pop_back())
            if (std::optional<derivation_tree> moved =
                    minimal_context(inner.back(), grammar_.symbols()).embed_in(*line.symbol);
                moved && try_replacement(line, std::move(*moved)))
                return;
    }

    generation::character_grammar const& grammar_;
    predicate still_fails_;
    strategy allowed_;
    derivation_tree document_;
    /// The token or prefix that is being reduced, or null while the reducer is outside a token.
    derivation_tree* token_ = nullptr;
};

} // namespace ridley::detail::comparison

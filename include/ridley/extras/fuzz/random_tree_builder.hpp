#pragma once

// Builds random derivation trees from a character-level grammar.

#include <ridley/extras/fuzz/matcher.hpp>
#include <ridley/extras/fuzz/random_source.hpp>

#include <map>

namespace ridley::detail::generation {

/// Picks a code point from a set that is likely to expose bugs. The result is a printable ASCII character, one of
/// the `notable_characters`, or a character of one of the set's ranges, usually the first or the last.
inline char32_t edge_character(character_set const& set, random_source& random) {
    for (std::size_t const strategy = random.below(3); strategy != 0 && !random.one_in(24);) {
        char32_t const c = strategy == 1 ? static_cast<char32_t>(' ' + random.below(95))
                                         : notable_characters[random.below(notable_characters.size())];
        if (set.contains(c))
            return c;
    }
    auto const [first, last] = random.pick(set.ranges());
    return random.one_in(4)   ? first + static_cast<char32_t>(random.below(last - first + 1))
           : random.one_in(2) ? first
                              : last;
}

/// Maps each token to the derivation trees of its sample texts. The samples supply meaningful IRIs and values,
/// which random characters would almost never form.
using sample_trees = std::map<grammar_symbol const*, std::vector<derivation_tree>>;

inline sample_trees derive_samples(symbol_store const& symbols) {
    sample_trees trees;
    for (grammar_symbol const& token : symbols)
        for (std::string const& sample : token.samples)
            if (std::optional<derivation_tree> found = matcher::derive(token, sample))
                trees[&token].push_back(std::move(*found));
    return trees;
}

/// Holds what the earlier statements of a generated document make available to the next statement.
struct declarations {
    std::vector<derivation_tree> prefixes;
    /// Tokens of earlier statements. The builder reuses some, so that the same labels and terms occur more than
    /// once.
    std::vector<derivation_tree> tokens;
    bool has_base = false;
};

/// Builds the random derivation tree of one statement. The result follows the grammar's structure, but it can still
/// be invalid, because the builder ignores the dialect's lookahead predicates and semantic actions.
class random_tree_builder {
public:
    random_tree_builder(sample_trees const& samples, declarations const& declared, random_source& random) noexcept
        : samples_(samples), declared_(declared), random_(random),
          token_budget_(4 + random.below(random.one_in(4) ? 60 : 20)),
          variation_odds_(std::size_t{2} << random.below(4)) {}

    /// Returns a random derivation of the symbol. Returns no value if the tree gets too deep, if the symbol cannot
    /// produce text, or if the symbol needs a prefix or a base that has not been declared.
    std::optional<derivation_tree> derive(grammar_symbol const& symbol) {
        derivation_tree node{&symbol, symbol.default_choice};
        ++depth_;
        bool const succeeded = depth_ < 200 && symbol.cost != grammar_symbol::infinite_cost && expand(node);
        --depth_;
        return succeeded ? std::optional(std::move(node)) : std::nullopt;
    }

private:
    bool add_child(derivation_tree& parent, grammar_symbol const& symbol) {
        std::optional<derivation_tree> child = derive(symbol);
        if (child)
            parent.children.push_back(std::move(*child));
        return child.has_value();
    }

    bool should_vary() noexcept { return random_.one_in(variation_odds_); }

    bool expand(derivation_tree& node) {
        grammar_symbol const& symbol = *node.symbol;
        if (symbol.role == symbol_role::relative_iri && !declared_.has_base)
            return false;
        if ((symbol.is_token() || symbol.role == symbol_role::gap) && !is_in_token_)
            return expand_token(node);
        switch (symbol.kind) {
        case symbol_kind::text: return true;
        case symbol_kind::character: node.choice = choose_character(symbol); return true;
        case symbol_kind::choice: return choose_alternative(node);
        case symbol_kind::optional:
        case symbol_kind::many:
            for (std::size_t left = repetition_count(symbol); left != 0 && (is_in_token_ || token_budget_ != 0);
                 --left)
                add_child(node, *symbol.operands[0]);
            return true;
        case symbol_kind::sequence:
        case symbol_kind::rule: break;
        }
        if (symbol.role == symbol_role::prefixed_name && declared_.prefixes.empty())
            return false;
        if (symbol.role == symbol_role::prefixed_name)
            node.children.push_back(random_.pick(declared_.prefixes));
        while (node.children.size() != symbol.operands.size())
            if (!add_child(node, *symbol.operands[node.children.size()]))
                return false;
        return true;
    }

    /// Expands a token or a gap. Sometimes this copies one of the token's samples, or a token of an earlier
    /// statement.
    bool expand_token(derivation_tree& node) {
        token_budget_ -= token_budget_ != 0 && node.symbol->is_token() ? 1U : 0U;
        auto const samples = samples_.find(node.symbol);
        derivation_tree const* reused = nullptr;
        if (samples != samples_.end() && random_.one_in(5))
            reused = &random_.pick(samples->second);
        for (int tries = random_.one_in(4) && !declared_.tokens.empty() ? 8 : 0; tries != 0 && reused == nullptr;
             --tries)
            if (derivation_tree const& earlier = random_.pick(declared_.tokens); earlier.symbol == node.symbol)
                reused = &earlier;
        auto const is_relative = [](derivation_tree const& inner) {
            return inner.symbol->role == symbol_role::relative_iri;
        };
        if (reused != nullptr && (declared_.has_base || !any_node_of(*reused, is_relative))) {
            node = *reused;
            return true;
        }
        is_in_token_ = true;
        bool const succeeded = expand(node);
        is_in_token_ = false;
        return succeeded;
    }

    char32_t choose_character(grammar_symbol const& symbol) {
        if (should_vary())
            return edge_character(symbol.characters, random_);
        auto const nearby = static_cast<char32_t>(symbol.default_choice + random_.below(6));
        return symbol.default_choice != ' ' && symbol.characters.contains(nearby)
                   ? nearby
                   : static_cast<char32_t>(symbol.default_choice);
    }

    std::size_t repetition_count(grammar_symbol const& symbol) noexcept {
        if (symbol.kind == symbol_kind::optional)
            return (is_in_token_ ? random_.one_in(3) || should_vary() : random_.one_in(2)) ? 1 : 0;
        // A token is occasionally made long, so that it crosses a boundary between the blocks that a vectorised
        // scanner reads.
        return is_in_token_ && random_.one_in(200) ? 30 + random_.below(60)
               : random_.one_in(3)                 ? 0
                                                   : 1 + random_.below(1 + random_.below(3));
    }

    /// Picks and expands one alternative of a choice. Once the token budget is used up, only alternatives with a
    /// short expansion are allowed, so that the statement ends soon.
    bool choose_alternative(derivation_tree& node) {
        grammar_symbol const& symbol = *node.symbol;
        bool const is_reference = symbol.operands.back()->role == symbol_role::relative_iri;
        bool const picks_randomly = is_in_token_ ? should_vary() || is_reference : !random_.one_in(5);
        for (int tries = picks_randomly ? 3 : 0; tries != 0; --tries) {
            node.choice = random_.below(symbol.operands.size());
            grammar_symbol const& alternative = *symbol.operands[node.choice];
            if ((is_in_token_ || token_budget_ != 0 || (alternative.cost < symbol.cost + 75 && depth_ < 40)) &&
                add_child(node, alternative))
                return true;
        }
        node.choice = symbol.default_choice;
        return add_child(node, *symbol.operands[symbol.default_choice]);
    }

    sample_trees const& samples_;
    declarations const& declared_;
    random_source& random_;
    /// The number of tokens that may still be generated before the builder starts to finish the statement.
    std::size_t token_budget_;
    /// Inside a token, one choice in this many is made freely, and the others stay at or near the default. A
    /// statement with only a few odd details is more useful as a test than one in which everything is odd.
    std::size_t variation_odds_;
    std::size_t depth_ = 0;
    bool is_in_token_ = false;
};

} // namespace ridley::detail::generation

#pragma once

// Hashes the non-default choices in a derivation tree, so that a failure's cause can be recognised in other
// documents.

#include <ridley/core/model/stable_hash.hpp>
#include <ridley/extras/fuzz/derivation_tree.hpp>

namespace ridley::detail::comparison {

using generation::derivation_tree;
using generation::grammar_symbol;
using generation::symbol_kind;
using generation::symbol_role;

/// A feature describes one non-default choice, such as "a decimal number was chosen here". It holds one hash for
/// each level of detail. Level 0 is the broadest. Higher levels describe the choice more exactly, or include more
/// of the productions that enclose it.
inline constexpr std::size_t feature_levels = 12;
using feature = std::array<std::uint64_t, feature_levels>;

/// The hashes of all levels of all features of one document, in sorted order.
using feature_set = std::vector<std::uint64_t>;

/// Maps a character to a representative of its class. Characters share a class if a parser bug is unlikely to
/// distinguish them. For example, all ASCII digits map to '0'.
constexpr char32_t narrow_class(char32_t c) noexcept {
    if (c < 0x80) {
        char const ascii = static_cast<char>(c);
        return is_digit(ascii) ? '0' : !is_letter(ascii) ? c : ascii < 'a' ? 'A' : 'a';
    }
    bool const is_special = c == 0xFEFF || is_unicode_space(c) || c == replacement_character;
    return is_special ? c : (c & 0xFFFE) == 0xFFFE ? 0xFFFE : c < 0xA0 ? 0x80 : c < 0x10000 ? 0xE9 : 0x10000;
}

/// Like `narrow_class`, but all non-ASCII characters form one class, and so do the control characters other than
/// tab, line feed and carriage return.
constexpr char32_t broad_class(char32_t c) noexcept {
    bool const is_control = (c < ' ' && c != '\t' && c != '\n' && c != '\r') || c == 0x7F;
    return c >= 0x80 ? 0x80 : is_control ? 0 : narrow_class(c);
}

/// Collects the features of a derivation tree in one traversal.
class tree_features {
public:
    /// The hashes of all levels of all features, unsorted.
    std::vector<std::uint64_t> all;
    /// The features that have no other feature below them in the tree, and the repetitions with several items. In a
    /// reduced document these trigger the failure, and the other features are only needed to reach them.
    std::vector<feature> innermost;
    /// One hash of the grammar symbols at which the `innermost` choices were made.
    std::uint64_t symbols_hash = 0;
    /// The names of the productions that enclose the `innermost` features, or that enclose a mutation.
    std::vector<std::string> productions;
    /// Hashes that measure grammar coverage. There is one for each non-default choice together with its production,
    /// and one for each pair of adjacent tokens.
    std::vector<std::uint64_t> coverage;

    explicit tree_features(derivation_tree const& tree) { visit(tree); }

private:
    /// Collects the features of a subtree, and returns whether the subtree has any.
    bool visit(derivation_tree const& node) {
        grammar_symbol const& symbol = *node.symbol;
        if (symbol.kind == symbol_kind::rule && !symbol.is_token())
            rules_.push_back(&symbol);
        if (symbol.is_token())
            coverage.push_back(stable_mix(std::exchange(last_token_, symbol.structure_hash),
                                          symbol.structure_hash + (is_spaced_ ? 1 : 0)));
        bool has_inner = false;
        for (derivation_tree const& child : node.children) {
            if (child.symbol->role == symbol_role::gap) {
                is_spaced_ = child.choice != 1;
                next_token_ = node.children.back().symbol->structure_hash;
            }
            has_inner = visit(child) || has_inner;
        }
        if (node.is_non_default())
            record_choice(node, !has_inner);
        if (node.mutation.kind != generation::mutation_kind::none)
            record_productions(node);
        last_character_ = symbol.kind == symbol_kind::character ? node.choice : last_character_;
        if (symbol.kind == symbol_kind::rule && !symbol.is_token())
            rules_.pop_back();
        return has_inner || node.is_non_default();
    }

    void record_choice(derivation_tree const& node, bool is_innermost) {
        grammar_symbol const& symbol = *node.symbol;
        feature hashes{};
        if (symbol.kind == symbol_kind::character) {
            auto const c = static_cast<char32_t>(node.choice);
            std::uint64_t const form = symbol.text.empty() ? 0 : 1;
            hashes = add(stable_mix(form, broad_class(c)), stable_mix(form + 2, narrow_class(c)),
                         stable_mix(form + 4, c), last_character_);
        } else if (symbol.role == symbol_role::gap) {
            std::uint64_t const kind = symbol.operands[node.choice]->structure_hash;
            hashes = add(kind, stable_mix(kind, next_token_), stable_mix(kind + 1, last_token_), next_token_, true);
        } else if (symbol.kind == symbol_kind::choice) {
            std::uint64_t const kind = stable_mix(1, symbol.operands[node.choice]->structure_hash);
            hashes = add(kind, stable_mix(kind, first_token(node)), stable_mix(kind + 1, symbol.structure_hash),
                         last_token_);
        } else {
            // A repetition also gets the features of shorter repetitions, so that a pattern for two items matches
            // five items too.
            for (std::size_t count = 1; count <= node.children.size(); count += 1 + count / 4) {
                std::uint64_t const kind = stable_mix(stable_mix(2, count), symbol.operands[0]->structure_hash);
                hashes = add(kind, stable_mix(kind, first_token(node)), kind + 1, last_token_);
            }
        }
        if (is_innermost || node.children.size() > 1) {
            innermost.push_back(hashes);
            symbols_hash += symbol.structure_hash;
            record_productions(node);
        }
    }

    /// Builds and records one feature. The first ten levels alternate between the `broad` and the `narrow` hash of
    /// the choice, and each pair of levels includes one more enclosing production. The last two levels use
    /// `alternate`, which is a different way to describe the choice exactly, first alone and then combined with
    /// `neighbour`.
    feature add(std::uint64_t broad, std::uint64_t narrow, std::uint64_t alternate, std::uint64_t neighbour,
                bool is_gap = false) {
        feature hashes{};
        std::uint64_t context = 0;
        for (std::size_t level = 0; level != feature_levels - 2; level += 2) {
            hashes[level] = stable_mix(context, broad);
            hashes[level + 1] = stable_mix(context, narrow);
            context = stable_mix(context, level / 2 < rules_.size()
                                              ? rules_.end()[-1 - std::ptrdiff_t(level / 2)]->structure_hash
                                              : 0);
        }
        hashes[feature_levels - 2] = alternate;
        hashes[feature_levels - 1] = stable_mix(alternate, neighbour);
        // For white space, the adjacent tokens matter more than the enclosing productions, so their levels come
        // earlier.
        if (is_gap)
            std::rotate(hashes.begin() + 2, hashes.end() - 2, hashes.end());
        all.insert(all.end(), hashes.begin(), hashes.end());
        coverage.push_back(hashes[3]);
        return hashes;
    }

    static std::uint64_t first_token(derivation_tree const& node) noexcept {
        std::uint64_t found = 0;
        any_node_of(node, [&found](derivation_tree const& inner) {
            found = inner.symbol->is_token() ? inner.symbol->structure_hash : 0;
            return found != 0;
        });
        return found;
    }

    void record_productions(derivation_tree const& node) {
        auto const add_name = [this](grammar_symbol const& rule) {
            if (rule.kind == symbol_kind::rule && rule.text != "&" &&
                std::find(productions.begin(), productions.end(), rule.text) == productions.end())
                productions.push_back(rule.text);
        };
        for (std::size_t i = std::max<std::size_t>(rules_.size(), 4) - 3; i < rules_.size(); ++i)
            add_name(*rules_[i]);
        add_name(node.symbol->kind == symbol_kind::choice ? *node.symbol->operands[node.choice] : *node.symbol);
    }

    std::vector<grammar_symbol const*> rules_;
    std::uint64_t last_token_ = 0;
    std::uint64_t next_token_ = 0;
    std::uint64_t last_character_ = 0;
    bool is_spaced_ = true;
};

/// A hypothesis about which features a document needs in order to trigger a failure. The pattern starts with the
/// innermost features of one failing document at their broadest level. It moves to narrower levels whenever it
/// matches a document that passed.
class feature_pattern {
public:
    explicit feature_pattern(std::vector<feature> features) noexcept : features_(std::move(features)) {}

    bool matches(feature_set const& document) const noexcept {
        std::size_t const narrowed = refinement_ % (features_.size() + 1);
        for (std::size_t i = 0; i != features_.size() && !is_exhausted(); ++i)
            if (!std::binary_search(document.begin(), document.end(),
                                    features_[i][narrowed == i || narrowed == features_.size() ? level() : 0]))
                return false;
        return !is_exhausted();
    }

    /// Narrows the pattern until it matches none of the given documents. If no level is narrow enough, the pattern
    /// becomes exhausted and matches nothing.
    template <class Documents>
    requires std::convertible_to<typename Documents::value_type, feature_set const&>
    void exclude(Documents const& passed) noexcept {
        for (; std::any_of(passed.begin(), passed.end(),
                           [this](feature_set const& features) { return matches(features); });
             ++refinement_)
            confirmations = 0;
    }

    /// Returns whether this pattern is exhausted and was built from the same features as `other`. An exhausted
    /// pattern matches no document, so this comparison is the only way to recognise its cause again.
    bool has_features_of(feature_pattern const& other) const noexcept {
        return is_exhausted() && std::is_permutation(features_.begin(), features_.end(), other.features_.begin(),
                                                     other.features_.end(), [](feature const& a, feature const& b) {
                                                         return a[1] == b[1];
                                                     });
    }

    bool is_exhausted() const noexcept { return level() == feature_levels; }
    /// Returns whether the pattern had to be narrowed so far that it depends on the surroundings of its choices.
    bool needs_context() const noexcept { return level() >= 2; }

    /// The number of documents that have failed as predicted since the pattern was last narrowed.
    std::size_t confirmations = 0;

private:
    std::size_t level() const noexcept { return refinement_ / (features_.size() + 1); }

    std::vector<feature> features_;
    /// Counts the narrowing steps. With n features, each level has n + 1 steps: n steps that each use this level
    /// for one feature and level 0 for the others, and then one step that uses this level for all features.
    std::size_t refinement_ = 0;
};

} // namespace ridley::detail::comparison

#pragma once

// The unusual choices of a derivation as numbers, by which a cause is known again in other documents.

#include <ridley/core/model/stable_hash.hpp>
#include <ridley/extras/fuzz/derivation.hpp>

namespace ridley::detail::comparison {

using generation::derivation;
using generation::part;

/// A choice is described at several levels, from the broadest on: more closely, and with more of the productions
/// around it.
inline constexpr std::size_t levels = 12;
using feature = std::array<std::uint64_t, levels>;

/// Sorted, with every level of every feature.
using feature_set = std::vector<std::uint64_t>;

/// Characters that a fault is unlikely to tell apart share a class.
constexpr char32_t narrow_class(char32_t c) noexcept {
    if (c < 0x80) {
        char const it = static_cast<char>(c);
        return is_digit(it) ? '0' : !is_letter(it) ? c : it < 'a' ? 'A' : 'a';
    }
    bool const is_special = c == 0xFEFF || is_unicode_space(c) || c == replacement_character;
    return is_special ? c : (c & 0xFFFE) == 0xFFFE ? 0xFFFE : c < 0xA0 ? 0x80 : c < 0x10000 ? 0xE9 : 0x10000;
}

constexpr char32_t broad_class(char32_t c) noexcept {
    bool const is_control = (c < ' ' && c != '\t' && c != '\n' && c != '\r') || c == 0x7F;
    return c >= 0x80 ? 0x80 : is_control ? 0 : narrow_class(c);
}

class survey {
public:
    /// Every level of every feature, in no order.
    std::vector<std::uint64_t> all;
    /// The features with no other below them. In a shrunk document the rest are only the way to these.
    std::vector<feature> innermost;
    /// The parts that those are choices of, as one number.
    std::uint64_t places = 0;
    /// The names around those, and around any typo.
    std::vector<std::string> productions;
    /// Each alternative in its production, and each pair of neighbouring tokens.
    std::vector<std::uint64_t> coverage;

    explicit survey(derivation const& tree) { visit(tree); }

private:
    /// Tells whether there is a feature in it.
    bool visit(derivation const& it) {
        part const& of = *it.of;
        if (of.what == part::kind::rule && !of.is_token())
            rules_.push_back(&of);
        if (of.is_token())
            coverage.push_back(
                stable_mix(std::exchange(last_token_, of.signature), of.signature + (is_spaced_ ? 1 : 0)));
        bool has_inner = false;
        for (derivation const& child : it.children) {
            if (child.of->is == part::role::gap) {
                is_spaced_ = child.choice != 1;
                next_token_ = it.children.back().of->signature;
            }
            has_inner = visit(child) || has_inner;
        }
        if (it.needs_slow_path())
            note(it, !has_inner);
        if (it.typo.what != generation::typo::kind::none)
            name_productions(it);
        last_character_ = of.what == part::kind::character ? it.choice : last_character_;
        if (of.what == part::kind::rule && !of.is_token())
            rules_.pop_back();
        return has_inner || it.needs_slow_path();
    }

    void note(derivation const& it, bool is_innermost) {
        part const& of = *it.of;
        feature made{};
        if (of.what == part::kind::character) {
            auto const c = static_cast<char32_t>(it.choice);
            std::uint64_t const form = of.text.empty() ? 0 : 1;
            made = add(stable_mix(form, broad_class(c)), stable_mix(form + 2, narrow_class(c)),
                       stable_mix(form + 4, c), last_character_);
        } else if (of.is == part::role::gap) {
            std::uint64_t const kind = of.parts[it.choice]->signature;
            made = add(kind, stable_mix(kind, next_token_), stable_mix(kind + 1, last_token_), next_token_, true);
        } else if (of.what == part::kind::choice) {
            std::uint64_t const kind = stable_mix(1, of.parts[it.choice]->signature);
            made = add(kind, stable_mix(kind, first_token(it)), stable_mix(kind + 1, of.signature), last_token_);
        } else {
            // A repetition has the features of any that are shorter.
            for (std::size_t count = 1; count <= it.children.size(); count += 1 + count / 4) {
                std::uint64_t const kind = stable_mix(stable_mix(2, count), of.parts[0]->signature);
                made = add(kind, stable_mix(kind, first_token(it)), kind + 1, last_token_);
            }
        }
        if (is_innermost || it.children.size() > 1) {
            innermost.push_back(made);
            places += of.signature;
            name_productions(it);
        }
    }

    /// `other` is another way to narrow it down, and `neighbour` narrows that further.
    feature add(std::uint64_t broad, std::uint64_t narrow, std::uint64_t other, std::uint64_t neighbour,
                bool is_gap = false) {
        feature made{};
        std::uint64_t around = 0;
        for (std::size_t level = 0; level != levels - 2; level += 2) {
            made[level] = stable_mix(around, broad);
            made[level + 1] = stable_mix(around, narrow);
            around = stable_mix(
                around, level / 2 < rules_.size() ? rules_.end()[-1 - std::ptrdiff_t(level / 2)]->signature : 0);
        }
        made[levels - 2] = other;
        made[levels - 1] = stable_mix(other, neighbour);
        if (is_gap) // Its neighbours say more than the productions around it.
            std::rotate(made.begin() + 2, made.end() - 2, made.end());
        all.insert(all.end(), made.begin(), made.end());
        coverage.push_back(made[3]);
        return made;
    }

    static std::uint64_t first_token(derivation const& it) noexcept {
        std::uint64_t found = 0;
        any_node_of(it, [&found](derivation const& node) {
            found = node.of->is_token() ? node.of->signature : 0;
            return found != 0;
        });
        return found;
    }

    void name_productions(derivation const& it) {
        auto const name = [this](part const& rule) {
            if (rule.what == part::kind::rule && rule.text != "&" &&
                std::find(productions.begin(), productions.end(), rule.text) == productions.end())
                productions.push_back(rule.text);
        };
        for (std::size_t i = std::max<std::size_t>(rules_.size(), 4) - 3; i < rules_.size(); ++i)
            name(*rules_[i]);
        name(it.of->what == part::kind::choice ? *it.of->parts[it.choice] : *it.of);
    }

    std::vector<part const*> rules_;
    std::uint64_t last_token_ = 0;
    std::uint64_t next_token_ = 0;
    std::uint64_t last_character_ = 0;
    bool is_spaced_ = true;
};

/// A guess at what a document needs to show a fault: the innermost features of one that does, at the broadest
/// level that no document has passed with.
class pattern {
public:
    explicit pattern(std::vector<feature> features) noexcept : features_(std::move(features)) {}

    bool matches(feature_set const& document) const noexcept {
        std::size_t const narrowed = guess_ % (features_.size() + 1);
        for (std::size_t i = 0; i != features_.size() && !is_spent(); ++i)
            if (!std::binary_search(document.begin(), document.end(),
                                    features_[i][narrowed == i || narrowed == features_.size() ? level() : 0]))
                return false;
        return !is_spent();
    }

    /// Narrows it until it matches none of these, if need be to nothing.
    template <class Documents>
    requires std::convertible_to<typename Documents::value_type, feature_set const&>
    void exclude(Documents const& passed) noexcept {
        for (; std::any_of(passed.begin(), passed.end(), [this](feature_set const& it) { return matches(it); });
             ++guess_)
            confirmations = 0;
    }

    /// For one that matches nothing any more.
    bool has_features_of(pattern const& other) const noexcept {
        return is_spent() && std::is_permutation(features_.begin(), features_.end(), other.features_.begin(),
                                                 other.features_.end(),
                                                 [](feature const& a, feature const& b) { return a[1] == b[1]; });
    }

    bool is_spent() const noexcept { return level() == levels; }
    bool needs_surroundings() const noexcept { return level() >= 2; }

    std::size_t confirmations = 0; // Of this guess.

private:
    std::size_t level() const noexcept { return guess_ / (features_.size() + 1); }

    std::vector<feature> features_;
    std::size_t guess_ = 0; // At each level, one for each feature that alone is narrowed, and one for all.
};

} // namespace ridley::detail::comparison

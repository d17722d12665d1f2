#pragma once

// Makes a derivation as plain as it can be while a test still holds.

#include <ridley/extras/fuzz/derivation.hpp>
#include <ridley/extras/fuzz/spelt_grammar.hpp>

#include <optional>
#include <tuple>

namespace ridley::detail::comparison {

using generation::derivation;
using generation::part;
using generation::typo;

/// The plainest derivations of other parts that have a given one in them.
class surroundings_of {
public:
    surroundings_of(derivation const& inner, generation::part_store const& parts) : inner_(inner) {
        ways_[inner.of] = {0, 0};
        for (bool changed = true; std::exchange(changed, false);)
            for (part const& it : parts)
                for (std::size_t i = 0; i != it.parts.size() && it.cost != part::endless; ++i)
                    changed = try_way(it, i) || changed;
    }

    std::optional<derivation> as(part const& outer) const {
        if (!ways_.contains(&outer))
            return std::nullopt;
        return build(outer);
    }

private:
    struct way {
        std::size_t cost, through;
    };

    bool try_way(part const& it, std::size_t through) {
        auto const below = ways_.find(it.parts[through]);
        if (below == ways_.end())
            return false;
        std::size_t cost = below->second.cost + 1;
        if (it.what == part::kind::sequence)
            cost += it.cost - std::min(it.cost, it.parts[through]->cost);
        auto const [known, is_new] = ways_.try_emplace(&it, way{cost, through});
        bool const is_better = cost < known->second.cost;
        known->second = is_better ? way{cost, through} : known->second;
        return is_new || is_better;
    }

    derivation build(part const& it) const {
        if (&it == inner_.of)
            return inner_;
        std::size_t const through = ways_.at(&it).through;
        if (it.what != part::kind::sequence)
            return {&it, through, {build(*it.parts[through])}};
        derivation made = plain(it);
        made.children[through] = build(*it.parts[through]);
        return made;
    }

    derivation const& inner_;
    std::map<part const*, way> ways_;
};

class shrinker {
public:
    using test = std::function<bool(derivation const& document)>;

    /// Putting one unusual alternative for another could bring in another fault.
    enum class moves : std::uint8_t { all, only_removing };

    shrinker(generation::spelt_grammar const& grammar, test holds, moves allowed)
        : grammar_(grammar), holds_(std::move(holds)), allowed_(allowed) {}

    derivation run(derivation document) {
        document_ = std::move(document);
        for (weight before{~std::size_t{0}, 0, 0}; weight_of(document_) < before;) {
            before = weight_of(document_);
            shrink(document_);
            if (weight_of(document_) == before)
                for (derivation& line : document_.children.front().children)
                    move_to_plain_place(line);
        }
        return std::move(document_);
    }

private:
    /// Each step lowers it, so they come to an end.
    using weight = std::tuple<std::size_t, std::size_t, std::size_t>;

    static weight weight_of(derivation const& tree) {
        weight sum{0, text_of(tree).size(), 0};
        for_each_node(tree, [&sum](derivation const& it) {
            std::get<0>(sum) += (it.needs_slow_path() ? std::max<std::size_t>(it.children.size(), 1) : 0) +
                                std::min<std::size_t>(static_cast<std::size_t>(it.typo.what), 2);
            std::get<2>(sum) += it.choice;
        });
        return sum;
    }

    /// Keeps the change if the test holds. Equal tokens are tried together first, since a label or a prefix has to
    /// stay the same in all its places.
    bool try_instead(derivation& it, derivation other) {
        weight const before = weight_of(document_);
        std::vector<std::pair<derivation*, derivation>> twins = twins_of_token();
        std::swap(it, other);
        if (weight_of(document_) < before) {
            for (auto& [twin, original] : twins)
                *twin = *token_;
            if (!twins.empty() && holds_(document_))
                return true;
            for (auto& [twin, original] : twins)
                *twin = std::move(original);
            if (holds_(document_))
                return true;
        }
        std::swap(it, other);
        return false;
    }

    std::vector<std::pair<derivation*, derivation>> twins_of_token() {
        std::vector<std::pair<derivation*, derivation>> twins;
        if (token_ != nullptr && !has_typo(*token_))
            for_each_node(document_, [&, text = text_of(*token_)](derivation& it) {
                if (&it != token_ && it.of == token_->of && text_of(it) == text)
                    twins.emplace_back(&it, it);
            });
        return twins;
    }

    void shrink(derivation& it) {
        bool const starts_token = it.of->is == part::role::prefix || (it.of->is_token() && !has_prefix(it));
        derivation* const outer = std::exchange(token_, starts_token ? &it : token_);
        if (it.typo.what != typo::kind::none)
            simplify_typo(it);
        if (it.of->what == part::kind::many || it.of->what == part::kind::optional)
            drop_items(it);
        else if (it.of->what == part::kind::character)
            try_plainer_characters(it);
        else if (!try_instead(it, plain(*it.of)) && it.of->what == part::kind::rule)
            hoist(it);
        if (it.of->what == part::kind::choice && it.needs_slow_path() && token_ == nullptr &&
            allowed_ == moves::all)
            try_other_alternatives(it);
        for (derivation& child : it.children)
            shrink(child);
        token_ = outer;
    }

    static bool has_prefix(derivation const& token) {
        return any_node_of(token, [](derivation const& it) { return it.of->is == part::role::prefix; });
    }

    void simplify_typo(derivation& it) {
        for (typo::kind const plainer : {typo::kind::none, typo::kind::dropped}) {
            derivation other = it;
            other.typo = {plainer};
            if (try_instead(it, std::move(other)))
                return;
        }
    }

    /// All, then halves, and so on down to single ones.
    void drop_items(derivation& it) {
        for (std::size_t size = it.children.size(); size != 0; size = size == 1 ? 0 : (size + 1) / 2)
            for (std::size_t end = it.children.size(); end != 0;) {
                std::size_t const start = end - std::min(size, end);
                derivation other = it;
                other.children.erase(other.children.begin() + std::ptrdiff_t(start),
                                     other.children.begin() + std::ptrdiff_t(end));
                try_instead(it, std::move(other));
                end = start;
            }
    }

    void try_plainer_characters(derivation& it) {
        for (char32_t const c :
             {static_cast<char32_t>(it.of->usual), U'b', U'0', U'1', U'A', U'\u00E9', U'\u20AC', U'\U00010000'})
            if (it.of->characters.has(c) && try_instead(it, {it.of, c, {}, it.typo}))
                return;
    }

    /// The nearest nodes of the same part below it.
    static void collect_alike(derivation const& it, part const* of, std::vector<derivation>& found) {
        for (derivation const& child : it.children)
            child.of == of ? found.push_back(child) : collect_alike(child, of, found);
    }

    void hoist(derivation& it) {
        std::vector<derivation> inner;
        collect_alike(it, it.of, inner);
        for (derivation& each : inner)
            if (try_instead(it, std::move(each)))
                return shrink(it);
    }

    void try_other_alternatives(derivation& it) {
        for (std::size_t i = 0; i != it.of->parts.size(); ++i)
            if (part const& option = *it.of->parts[i];
                option.cost < it.of->parts[it.choice]->cost && try_instead(it, {it.of, i, {plain(option)}}))
                return;
    }

    /// Takes what is unusual out of its graph, list or annotation, so that one cause always looks the same.
    void move_to_plain_place(derivation& line) {
        std::vector<derivation> inner;
        for_each_node(std::as_const(line), [&inner](derivation const& it) {
            auto const matters = [](derivation const& node) {
                return node.needs_slow_path() || node.typo.what != typo::kind::none;
            };
            for (derivation const& child : it.children)
                if (child.of->what == part::kind::rule && (it.needs_slow_path() || any_node_of(child, matters)))
                    inner.push_back(child);
        });
        for (; !inner.empty(); inner.pop_back())
            if (std::optional<derivation> moved = surroundings_of(inner.back(), grammar_.parts()).as(*line.of);
                moved && try_instead(line, std::move(*moved)))
                return;
    }

    generation::spelt_grammar const& grammar_;
    test holds_;
    moves allowed_;
    derivation document_;
    derivation* token_ = nullptr; // The one that is being shrunk.
};

} // namespace ridley::detail::comparison

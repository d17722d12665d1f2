#pragma once

// Tells nameless nodes apart by what is said of them, whatever their labels and the order of the quads.

#include <ridley/core/model/stable_hash.hpp>
#include <ridley/extras/sort/dataset.hpp>

#include <numeric>
#include <tuple>

namespace ridley::detail::sorting {

/// Gives each node a colour of its own. That is a hash of the quads within a few steps, so that a change further
/// away leaves it alone. Nodes that look alike so far are split by what is further, and twins one by one.
class colour_refinement {
public:
    struct coloured_node {
        term_number node;
        std::uint64_t colour;
    };

    /// The rows must have no duplicates.
    colour_refinement(dataset const& data, std::span<coloured_node const> nodes)
        : data_(data), colours_(data.terms.size()), class_of_(data.terms.size(), no_number) {
        for (term_number term = 0; term != data.terms.size(); ++term) {
            data.terms.prefetch_after(term);
            if (data.terms.is_triple(term))
                class_of_[term] = triple_marker;
            else
                colours_[term] = stable_hash(data.terms[term]);
        }
        for (coloured_node const& each : nodes) {
            colours_[each.node] = each.colour;
            class_of_[each.node] = 0;
        }
        hash_neighbourhoods(nodes);
        large_vector<term_number> tied = form_classes(nodes);
        if (tied.empty())
            return;
        index_tied_nodes();
        refine(tied);
        std::erase_if(tied, [this](term_number node) { return !is_tied(node); });
        // Among true twins the choice does not show. For others, it at least does not depend on the quads' order.
        std::sort(tied.begin(), tied.end(), [this](term_number a, term_number b) {
            return std::tuple(colours_[a], data_.terms.value(a)) < std::tuple(colours_[b], data_.terms.value(b));
        });
        for (term_number const node : tied)
            if (is_tied(node))
                individualise(node);
    }

    std::uint64_t operator[](term_number node) const noexcept { return colours_[node]; }

private:
    static constexpr int hash_rounds = 3;
    static constexpr term_number triple_marker = no_number - 1; // In place of a class.

    struct occurrence {
        term_number node;
        std::uint64_t place;
    };

    struct node_signature {
        std::uint64_t colour, signature;
        term_number node;

        friend bool operator<(node_signature const& a, node_signature const& b) noexcept {
            return std::tie(a.colour, a.signature) < std::tie(b.colour, b.signature);
        }
    };

    bool is_node(term_number term) const noexcept { return class_of_[term] < triple_marker; }
    bool is_tied(term_number node) const noexcept { return class_sizes_[class_of_[node]] > 1; }

    /// Calls a function with each node of a row, and a hash of its place there.
    template <std::invocable<term_number, std::uint64_t> Visit>
    void for_each_node(row const& it, Visit const& visit) const {
        for_each_node(std::array{it.subject, it.predicate, it.object, it.graph}, 0, visit);
    }

    template <std::invocable<term_number, std::uint64_t> Visit>
    void for_each_node(std::span<term_number const> terms, std::uint64_t path, Visit const& visit) const {
        for (std::size_t place = 0; place != terms.size(); ++place)
            if (is_node(terms[place]))
                visit(terms[place], stable_mix(path, place));
            else if (class_of_[terms[place]] == triple_marker)
                for_each_node(data_.terms.parts_of(terms[place]), stable_mix(path, place), visit);
    }

    static std::uint64_t stable_hash(term_view const& term) noexcept {
        std::uint64_t const kind =
            stable_mix(static_cast<unsigned>(term.kind()), static_cast<unsigned>(term.direction()));
        return stable_mix(stable_mix(kind, term_access::suffix(term)), term.value());
    }

    std::uint64_t hash_of(row const& it) const {
        return hash_of(std::array{it.subject, it.predicate, it.object, it.graph});
    }

    std::uint64_t hash_of(std::span<term_number const> terms) const {
        std::uint64_t hash = 0;
        for (term_number const term : terms)
            hash = stable_mix(hash, class_of_[term] == triple_marker ? hash_of(data_.terms.parts_of(term))
                                                                     : colours_[term]);
        return hash;
    }

    void hash_neighbourhoods(std::span<coloured_node const> nodes) {
        for (row const& it : data_.rows) {
            bool has_node = false;
            for_each_node(it, [&has_node](term_number, std::uint64_t) { has_node = true; });
            if (has_node)
                rows_.push_back(&it);
        }
        large_vector<std::uint64_t> signatures(colours_.size());
        for (int step = 0; step != hash_rounds; ++step) {
            for (row const* const it : rows_)
                for_each_node(*it, [&, hash = hash_of(*it)](term_number node, std::uint64_t place) {
                    signatures[node] += stable_mix(hash, place);
                });
            for (coloured_node const& each : nodes)
                colours_[each.node] = stable_mix(colours_[each.node], std::exchange(signatures[each.node], 0));
        }
    }

    /// Gives the nodes that share their colour.
    large_vector<term_number> form_classes(std::span<coloured_node const> nodes) {
        large_vector<coloured_node> sorted(nodes.begin(), nodes.end());
        for (coloured_node& each : sorted)
            each.colour = colours_[each.node];
        branchless_sort(sorted.begin(), sorted.end(),
                        [](coloured_node const& a, coloured_node const& b) { return a.colour < b.colour; });
        for (std::size_t i = 0; i != sorted.size(); ++i) {
            if (i == 0 || sorted[i].colour != sorted[i - 1].colour)
                class_sizes_.push_back(0);
            join_last_class(sorted[i].node);
        }
        large_vector<term_number> tied;
        for (coloured_node const& each : nodes)
            if (is_tied(each.node))
                tied.push_back(each.node);
        return tied;
    }

    void join_last_class(term_number node) noexcept {
        class_of_[node] = static_cast<term_number>(class_sizes_.size() - 1);
        ++class_sizes_.back();
    }

    void index_tied_nodes() {
        auto const for_each_mention = [this](auto const& visit) {
            for (row const* const it : rows_)
                for_each_node(*it, [&](term_number node, std::uint64_t) {
                    if (is_tied(node))
                        visit(node, it);
                });
        };
        first_mentions_.resize(colours_.size() + 1);
        for_each_mention([this](term_number node, row const*) { ++first_mentions_[node]; });
        std::partial_sum(first_mentions_.begin(), first_mentions_.end(), first_mentions_.begin());
        mentions_.resize(first_mentions_.back());
        for_each_mention([this](term_number node, row const* it) { mentions_[--first_mentions_[node]] = it; });
        signatures_.resize(colours_.size());
        for (row const* const it : rows_)
            update_signatures(*it, std::plus());
        rows_ = large_vector<row const*>();
    }

    std::span<row const* const> mentions_of(term_number node) const noexcept {
        return {mentions_.data() + first_mentions_[node], mentions_.data() + first_mentions_[node + 1]};
    }

    template <std::invocable<std::uint64_t, std::uint64_t> Operation>
    void update_signatures(row const& it, Operation operation) {
        occurrences_.clear();
        for_each_node(it, [this](term_number node, std::uint64_t place) {
            if (!mentions_of(node).empty())
                occurrences_.push_back({node, place});
        });
        if (occurrences_.empty())
            return;
        std::sort(occurrences_.begin(), occurrences_.end(),
                  [](occurrence const& a, occurrence const& b) { return a.node < b.node; });
        std::uint64_t const hash = hash_of(it);
        for (std::span<occurrence const> rest = occurrences_; !rest.empty();) {
            std::span<occurrence const> const same_node = take_run(rest, &occurrence::node);
            for (occurrence const& each : same_node)
                signatures_[each.node] =
                    operation(signatures_[each.node], same_node.size() * stable_mix(hash, each.place));
        }
    }

    template <std::invocable<row> Visit>
    void for_each_row_of(term_number node, Visit const& visit) const {
        row const* previous = nullptr;
        for (row const* const it : mentions_of(node))
            if (std::exchange(previous, it) != it)
                visit(*it);
    }

    void individualise(term_number node) {
        large_vector<term_number> touched;
        class_sizes_.push_back(0);
        recolour(node, class_sizes_[class_of_[node]], touched);
        refine(std::move(touched));
    }

    /// Moves a node to the last class, and notes the neighbours that may now come apart.
    void recolour(term_number node, std::uint64_t signature, large_vector<term_number>& touched) {
        --class_sizes_[class_of_[node]];
        join_last_class(node);
        for_each_row_of(node, [this](row const& it) { update_signatures(it, std::minus()); });
        colours_[node] = stable_mix(colours_[node], signature);
        for_each_row_of(node, [&](row const& it) {
            update_signatures(it, std::plus());
            for_each_node(it, [&](term_number other, std::uint64_t) { touched.push_back(other); });
        });
    }

    /// Only nodes next to a change are looked at again, so that a long chain takes linear time.
    void refine(large_vector<term_number> touched) {
        for (large_vector<node_signature> candidates; !touched.empty(); candidates.clear()) {
            branchless_sort(touched.begin(), touched.end(), std::less());
            touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
            for (term_number const node : touched)
                if (is_tied(node))
                    candidates.push_back({colours_[node], signatures_[node], node});
            std::sort(candidates.begin(), candidates.end());
            touched.clear();
            for (std::span<node_signature const> rest = candidates; !rest.empty();)
                split(take_run(rest, &node_signature::colour), touched);
        }
    }

    template <std::copyable Item, std::equality_comparable Key>
    static std::span<Item const> take_run(std::span<Item const>& rest, Key Item::*key) noexcept {
        std::size_t size = 1;
        while (size != rest.size() && rest[size].*key == rest.front().*key)
            ++size;
        return std::exchange(rest, rest.subspan(size)).first(size);
    }

    /// The part of a class that was not touched keeps its colour; if there is none, the largest part does.
    void split(std::span<node_signature const> members, large_vector<term_number>& touched) {
        std::span<node_signature const> kept;
        if (members.size() == class_sizes_[class_of_[members.front().node]])
            for (std::span<node_signature const> rest = members; !rest.empty();)
                if (auto const part = take_run(rest, &node_signature::signature); part.size() > kept.size())
                    kept = part;
        while (!members.empty())
            if (auto const part = take_run(members, &node_signature::signature); part.data() != kept.data()) {
                class_sizes_.push_back(0);
                for (node_signature const& each : part)
                    recolour(each.node, each.signature, touched);
            }
    }

    dataset const& data_;
    large_vector<std::uint64_t> colours_; // By term. For other terms than the nodes, a hash of their text.
    large_vector<term_number> class_of_;
    large_vector<term_number> class_sizes_;
    large_vector<row const*> rows_;     // Those with a node.
    large_vector<row const*> mentions_; // The rows of each node that was tied at first.
    large_vector<std::size_t> first_mentions_;
    large_vector<std::uint64_t> signatures_;
    std::vector<occurrence> occurrences_;
};

} // namespace ridley::detail::sorting

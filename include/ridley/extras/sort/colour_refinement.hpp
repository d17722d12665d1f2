#pragma once

// Distinguishes blank nodes by the quads that they occur in, whatever their labels and the order of the quads.

#include <ridley/core/model/stable_hash.hpp>
#include <ridley/extras/sort/dataset.hpp>

#include <numeric>
#include <tuple>

namespace ridley::detail::sorting {

/// Gives each of a set of blank nodes a distinct 64-bit "colour", from which its new label is made. Users have
/// those labels in their files, so the colours that this class computes must not change. There are three stages:
///
/// 1. Each node gets a hash of the quads within three steps of it. A change further away does not alter that hash.
/// 2. Nodes with the same colour form a class, and are called "tied". Colour refinement splits each class by the
/// colours of the members' neighbours, until no class can be split any more.
/// 3. A node that is still tied gets a new colour, and stage 2 is repeated. This goes on until no node is tied.
class colour_refinement {
public:
    struct coloured_node {
        term_number node;
        std::uint64_t colour;
    };

    /// `nodes` lists the nodes to colour, each with an initial colour. The dataset must have no duplicate rows.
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
        // If the tied nodes are fully symmetric, the order in which they are individualised does not affect the
        // output. If they are not, sorting by the old label at least makes the result independent of the order of
        // the quads.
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
    // `class_of_` holds this value for a triple term, and `no_number` for any other term that is not being
    // coloured.
    static constexpr term_number triple_marker = no_number - 1;

    /// A node, and a hash of the position that it has in a row.
    struct occurrence {
        term_number node;
        std::uint64_t place;
    };

    /// A node with its colour and its signature. The signature is the sum of the hashes of the rows that the node
    /// occurs in. Two tied nodes whose signatures differ can be told apart.
    struct node_signature {
        std::uint64_t colour, signature;
        term_number node;

        friend bool operator<(node_signature const& a, node_signature const& b) noexcept {
            return std::tie(a.colour, a.signature) < std::tie(b.colour, b.signature);
        }
    };

    bool is_node(term_number term) const noexcept { return class_of_[term] < triple_marker; }
    bool is_tied(term_number node) const noexcept { return class_sizes_[class_of_[node]] > 1; }

    /// Calls `visit` with each node in a row, including those inside triple terms, and with a hash of the node's
    /// position in the row.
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

    /// Hashes a row by the current colours of its terms.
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

    /// In each of three rounds, this mixes into each node's colour the hashes of the rows that the node occurs in.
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

    /// Puts nodes with the same colour into one class, and returns the nodes whose class has more than one member.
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

    /// Builds the index from each tied node to the rows that it occurs in, and computes the initial signatures.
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

    /// Returns the rows that a node occurs in. A row is listed once for each occurrence, and those entries are
    /// adjacent.
    std::span<row const* const> mentions_of(term_number node) const noexcept {
        return {mentions_.data() + first_mentions_[node], mentions_.data() + first_mentions_[node + 1]};
    }

    /// Adds a row's hash to the signatures of the nodes in the row, or subtracts it, according to `operation`.
    /// Updating the sums in this way avoids reading all the rows of a node whenever one neighbour changes colour,
    /// which would take quadratic time for a node with many neighbours.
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
            // If a node occurs n times in the row, each occurrence counts n times. The labels depend on this.
            for (occurrence const& each : same_node)
                signatures_[each.node] =
                    operation(signatures_[each.node], same_node.size() * stable_mix(hash, each.place));
        }
    }

    /// Calls `visit` once with each distinct row that a node occurs in.
    template <std::invocable<row> Visit>
    void for_each_row_of(term_number node, Visit const& visit) const {
        row const* previous = nullptr;
        for (row const* const it : mentions_of(node))
            if (std::exchange(previous, it) != it)
                visit(*it);
    }

    /// Moves a tied node into a class of its own, and refines the other classes accordingly.
    void individualise(term_number node) {
        large_vector<term_number> touched;
        class_sizes_.push_back(0);
        recolour(node, class_sizes_[class_of_[node]], touched);
        refine(std::move(touched));
    }

    /// Moves a node to the newest class and gives it a new colour. The nodes that share a row with it are appended
    /// to `touched`, because their signatures have changed.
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

    /// Splits classes until none can be split. Each round examines only the nodes whose neighbours changed colour
    /// in the previous round, so that a long chain of nodes takes linear time.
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

    /// Removes from the front of `rest` the items that have the same `key` as the first item, and returns them.
    template <std::copyable Item, std::equality_comparable Key>
    static std::span<Item const> take_run(std::span<Item const>& rest, Key Item::*key) noexcept {
        std::size_t size = 1;
        while (size != rest.size() && rest[size].*key == rest.front().*key)
            ++size;
        return std::exchange(rest, rest.subspan(size)).first(size);
    }

    /// Splits a class by signature. `members` are those of its nodes that this round examines, sorted by signature.
    /// The other nodes of the class keep their colour. If there are no others, the largest part keeps its colour.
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
    // These two are indexed by term number. The colour of a term that is not being coloured is a hash of its text.
    large_vector<std::uint64_t> colours_;
    large_vector<term_number> class_of_;
    large_vector<term_number> class_sizes_;
    large_vector<row const*> rows_; // The rows that contain a node to colour.
    // The rows of each node that was tied after the first stage. Those of node n start at `first_mentions_[n]`.
    large_vector<row const*> mentions_;
    large_vector<std::size_t> first_mentions_;
    large_vector<std::uint64_t> signatures_; // Indexed by term number.
    std::vector<occurrence> occurrences_;    // Scratch space for `update_signatures`.
};

} // namespace ridley::detail::sorting

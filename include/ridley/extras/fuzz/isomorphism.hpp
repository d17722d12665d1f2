#pragma once

// Decides whether two lists of quads are the same dataset when the labels of blank nodes are ignored.

#include <ridley/core/model/quad.hpp>

#include <algorithm>
#include <span>
#include <unordered_map>
#include <unordered_set>

namespace ridley {
namespace detail {

/// Maps terms to numbers. Both datasets share one such map for all terms other than blank nodes, so that equal
/// terms get equal numbers.
using ground_terms = std::unordered_map<term_view, std::int64_t>;

/// A dataset in which each quad is a row of numbers. Blank node n is stored as -1 - n, other terms are positive,
/// and 0 starts a triple term. Each blank node has a colour, which is a hash of the quads around it.
class coloured_dataset {
public:
    using row = std::vector<std::int64_t>;

    std::vector<row> rows;
    std::vector<std::uint64_t> colours;

    coloured_dataset(std::span<quad const> quads, ground_terms& ground) {
        std::unordered_map<term_view, std::int64_t> blanks;
        for (quad const& each : quads) {
            row& numbers = rows.emplace_back();
            for (term const* const component : {&each.subject, &each.predicate, &each.object, &each.graph})
                flatten(*component, ground, blanks, numbers);
        }
        normalise(rows);
        colours.assign(blanks.size(), 0);
    }

    static void normalise(std::vector<row>& items) {
        std::sort(items.begin(), items.end());
        items.erase(std::unique(items.begin(), items.end()), items.end());
    }

    /// Performs colour refinement: mixes the rows in which a blank node occurs into that node's colour, and repeats
    /// this until the number of distinct colours stops changing.
    void refine() {
        for (std::size_t before = 0, now = count_colours(); now != before;
             before = std::exchange(now, count_colours())) {
            std::vector<std::uint64_t> next = colours;
            for (row const& numbers : rows) {
                std::uint64_t row_hash = 0;
                for (std::int64_t const number : numbers)
                    row_hash =
                        mix(row_hash, number < 0 ? colours[node(number)] : ~static_cast<std::uint64_t>(number));
                for (std::size_t place = 0; place < numbers.size(); ++place)
                    if (numbers[place] < 0)
                        next[node(numbers[place])] += mix(row_hash, place);
            }
            colours.swap(next);
        }
    }

    /// Returns a (colour, index) pair for each blank node, sorted by colour and then by order of first appearance.
    std::vector<std::pair<std::uint64_t, std::size_t>> nodes_by_colour() const {
        std::vector<std::pair<std::uint64_t, std::size_t>> order;
        for (std::uint64_t const colour : colours)
            order.emplace_back(colour, order.size());
        std::sort(order.begin(), order.end());
        return order;
    }

    static std::size_t node(std::int64_t number) noexcept { return static_cast<std::size_t>(-1 - number); }

private:
    static void flatten(term_view const& term, ground_terms& ground, ground_terms& blanks, row& numbers) {
        if (term.is_triple()) {
            numbers.push_back(0);
            for (term_view const& component :
                 {term.triple().subject, term.triple().predicate, term.triple().object})
                flatten(component, ground, blanks, numbers);
        } else if (term.is_blank_node()) {
            numbers.push_back(
                blanks.try_emplace(term, -1 - static_cast<std::int64_t>(blanks.size())).first->second);
        } else {
            numbers.push_back(ground.try_emplace(term, 1 + static_cast<std::int64_t>(ground.size())).first->second);
        }
    }

    std::size_t count_colours() const {
        return std::unordered_set<std::uint64_t>(colours.begin(), colours.end()).size();
    }
};

/// Returns whether the blank nodes of `a` can be mapped to those of `b` so that the rows become equal.
inline bool find_isomorphism(coloured_dataset& a, coloured_dataset& b) {
    a.refine();
    b.refine();
    auto const order_a = a.nodes_by_colour();
    auto const order_b = b.nodes_by_colour();
    std::vector<std::int64_t> image(order_a.size());
    for (std::size_t i = 0; i < order_a.size(); ++i) {
        if (order_a[i].first != order_b[i].first)
            return false;
        image[order_a[i].second] = -1 - static_cast<std::int64_t>(order_b[i].second);
    }
    // Pairing the nodes in sorted order usually gives an isomorphism. The pairing is verified on all rows.
    std::vector<coloured_dataset::row> renamed = a.rows;
    for (coloured_dataset::row& numbers : renamed)
        for (std::int64_t& number : numbers)
            number = number < 0 ? image[coloured_dataset::node(number)] : number;
    coloured_dataset::normalise(renamed);
    if (renamed == b.rows)
        return true;

    // The pairing failed. Take a node of `a` whose colour is not unique, and try pairing it with each node of `b`
    // that has the same colour.
    auto const tie =
        std::adjacent_find(order_a.begin(), order_a.end(), [](auto x, auto y) { return x.first == y.first; });
    std::vector<std::uint64_t> const colours_a = a.colours;
    std::vector<std::uint64_t> const colours_b = b.colours;
    for (auto const& [colour, partner] : order_b) {
        if (tie == order_a.end() || colour != tie->first)
            continue;
        a.colours = colours_a;
        b.colours = colours_b;
        a.colours[tie->second] = b.colours[partner] = mix(colour, partner);
        if (find_isomorphism(a, b))
            return true;
    }
    return false;
}

} // namespace detail

namespace fuzz {

/// Returns whether two lists of quads are the same dataset. The order of the quads, duplicate quads and the labels
/// of blank nodes are ignored.
inline bool isomorphic(std::span<quad const> first, std::span<quad const> second) {
    detail::ground_terms ground;
    detail::coloured_dataset a(first, ground);
    detail::coloured_dataset b(second, ground);
    auto const ground_rows = [](detail::coloured_dataset const& items) {
        std::vector<detail::coloured_dataset::row> rows = items.rows;
        std::erase_if(rows,
                      [](auto const& numbers) { return *std::min_element(numbers.begin(), numbers.end()) < 0; });
        return rows;
    };
    return a.rows.size() == b.rows.size() && a.colours.size() == b.colours.size() &&
           ground_rows(a) == ground_rows(b) && detail::find_isomorphism(a, b);
}

} // namespace fuzz
} // namespace ridley

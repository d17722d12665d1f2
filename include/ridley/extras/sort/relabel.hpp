#pragma once

// Replaces the labels that a parser has made up by ones that follow from the data.

#include <ridley/core/model/generated_label.hpp>
#include <ridley/core/scan/scan.hpp>
#include <ridley/extras/sort/colour_refinement.hpp>

#include <optional>

namespace ridley::detail::sorting {

/// A new label is the old one's scope, 'b' and twelve hexadecimal digits.
class relabeller {
public:
    relabeller(dataset& data, bool ascii_only) noexcept : data_(data), ascii_only_(ascii_only) {}

    /// `is_nested` tells the nodes whose labels are not written. Returns whether there was a label to replace; the
    /// dataset has to be sorted after that.
    template <std::predicate<term_number> IsNested>
    bool run(IsNested const& is_nested) {
        large_vector<colour_refinement::coloured_node> anonymous;
        large_vector<colour_refinement::coloured_node> replaced;
        for (term_number term = 0; term != data_.terms.size(); ++term) {
            data_.terms.prefetch_after(term);
            if (!data_.terms.is_blank_node(term))
                continue;
            if (is_nested(term))
                anonymous.push_back({term, 1});
            else if (std::optional<std::string_view> const scope = scope_if_replaced(term))
                replaced.push_back(
                    anonymous.emplace_back(colour_refinement::coloured_node{term, stable_mix(2, *scope)}));
            else
                remember_kept_label(data_.terms.value(term));
        }
        if (replaced.empty())
            return false;
        data_.terms.close();
        data_.drop_duplicates();
        sort_by_colour(replaced, colour_refinement(data_, std::exchange(anonymous, {})));
        assign_labels(replaced);
        return true;
    }

private:
    static constexpr std::size_t digits = 12;

    /// One that would have to be escaped is replaced too, since it would sort differently when read again.
    std::optional<std::string_view> scope_if_replaced(term_number node) const noexcept {
        std::string_view const label = data_.terms.value(node);
        if (label.empty() || !is_name(label, is_label_start) || (ascii_only_ && contains<not_ascii>(label)))
            return "";
        std::size_t const start = generated_part(label);
        return start != std::string_view::npos ? std::optional(label.substr(0, start)) : std::nullopt;
    }

    void remember_kept_label(std::string_view label) {
        if (label.size() > digits && label[label.size() - digits - 1] == 'b')
            kept_.push_back(label);
    }

    static void sort_by_colour(large_vector<colour_refinement::coloured_node>& nodes,
                               colour_refinement const& colours) {
        for (colour_refinement::coloured_node& each : nodes)
            each.colour = colours[each.node];
        branchless_sort(nodes.begin(), nodes.end(),
                        [](auto const& a, auto const& b) { return a.colour < b.colour; });
    }

    /// The numbers rise, so none is given twice.
    void assign_labels(std::span<colour_refinement::coloured_node const> nodes) {
        std::sort(kept_.begin(), kept_.end());
        std::uint64_t next = 0;
        std::string label;
        for (colour_refinement::coloured_node const& each : nodes) {
            if (nodes.data() + nodes.size() - &each > 16) {
                data_.terms.prefetch_pointer((&each)[16].node);
                data_.terms.prefetch_text((&each)[8].node);
            }
            next = std::max(next, each.colour >> (64 - 4 * digits));
            do {
                label.assign(scope_if_replaced(each.node).value_or("")) += 'b';
                for (std::size_t digit = digits + (next >> 4 * digits); digit-- != 0;)
                    label += "0123456789abcdef"[next >> 4 * digit & 15];
                ++next;
            } while (std::binary_search(kept_.begin(), kept_.end(), label));
            data_.terms.replace(each.node, term_view::blank_node(label));
        }
    }

    dataset& data_;
    bool ascii_only_;
    std::vector<std::string_view> kept_; // Those that look like new ones.
};

} // namespace ridley::detail::sorting

#pragma once

// Finds the annotations and lists of a sorted dataset, and the blank nodes that can be written without a label.

#include <ridley/extras/sort/dataset.hpp>
#include <ridley/extras/write/depth_limit.hpp>

#include <iterator>
#include <tuple>

namespace ridley::detail::sorting {

/// Decides which blank nodes need a label: those that are used twice, occur in two graphs, name a graph, are part
/// of a cycle, or are cells of a malformed list.
///
/// An annotation is a row `r rdf:reifies <<( s p o )>>` for which `s p o` is asserted in the same graph. The
/// constructor moves the annotations to the end of the dataset's rows. Turtle does not write the triple again for
/// an annotation, so an annotation does not count as a use of the blank nodes in its triple term.
class blank_node_analysis {
public:
    /// What is known about one blank node.
    struct node {
        // The rows that have this node as their subject, except for annotations.
        std::span<row> rows{};
        // The subject of the row that uses this node. When `nesting_plan` nests the node, it changes this to the
        // subject of the whole statement.
        term_number parent = 0;
        term_number graph = no_number; // The graph in which the node was last seen.
        bool is_used = false;          // It is an object, a part of a triple term, or an annotation's reifier.
        bool is_labelled = false;      // It must be written with a label.
        bool is_detached = false;      // It has a label only because it cannot be nested where it is used.
        bool is_cell = false;          // It is a cell of a well-formed list.
        blank_origin form = blank_origin::label; // The brackets that `nesting_plan` chose for it.
    };

    explicit blank_node_analysis(dataset& data) : data_(data), first_(data.first_of(term_kind::blank_node)) {
        nodes_.resize(data.first_of(term_kind::literal) - first_);
        move_annotations_to_end();
        count_uses();
        label_cycles();
        find_lists();
    }

    /// Returns the rows that are not annotations, in sorted order.
    std::span<row> statements() const noexcept { return statements_; }

    /// Returns the annotation rows of an asserted row. The subject of each annotation row is a reifier.
    std::span<row> annotations_of(row const& asserted) const {
        auto const key = [](row const& it) { return std::tuple(it.graph, it.subject, it.predicate, it.object); };
        auto const first = std::partition_point(annotations_.begin(), annotations_.end(), [&](row const& it) {
            return key(data_.reified_by(it)) < key(asserted);
        });
        return {first, std::partition_point(first, annotations_.end(),
                                            [&](row const& it) { return data_.reified_by(it) == asserted; })};
    }

    /// Returns the node of a blank node, or null if the term is not a blank node.
    node* find(term_number term) noexcept {
        return term - first_ < nodes_.size() ? &nodes_[term - first_] : nullptr;
    }

    node* unlabelled(term_number term) noexcept {
        node* const found = find(term);
        return found != nullptr && !found->is_labelled ? found : nullptr;
    }

    /// Returns the row that has the given predicate, if there is exactly one and it has no annotation. Otherwise it
    /// returns null. `rows` must be sorted by predicate. The search is binary because one subject may have a great
    /// many lists as objects, and this is called for each of them.
    row* single_unannotated_row(std::span<row> rows, term_number predicate) const {
        auto const [first, last] = std::equal_range(
            rows.begin(), rows.end(), row{.predicate = predicate},
            [this](row const& a, row const& b) { return data_.predicate_key(a) < data_.predicate_key(b); });
        return last - first == 1 && annotations_of(*first).empty() ? &*first : nullptr;
    }

private:
    /// Returns whether a row reifies a triple that is asserted. If the asserted row is itself an annotation, it has
    /// no object in the output that an annotation could follow, so the result is false.
    bool is_annotation(row const& it) const {
        if (!data_.is_reification(it))
            return false;
        row const asserted = data_.reified_by(it);
        return std::binary_search(data_.rows.begin(), data_.rows.end(), asserted,
                                  [this](row const& a, row const& b) { return data_.precedes(a, b); }) &&
               !is_annotation(asserted);
    }

    void move_annotations_to_end() {
        large_vector<row>& rows = data_.rows;
        std::vector<row> found;
        std::copy_if(rows.begin(), rows.end(), std::back_inserter(found),
                     [this](row const& it) { return is_annotation(it); });
        auto const end = std::remove_if(rows.begin(), rows.end(), [&](row const& it) {
            return std::binary_search(found.begin(), found.end(), it,
                                      [this](row const& a, row const& b) { return data_.precedes(a, b); });
        });
        std::sort(found.begin(), found.end(), [](row const& a, row const& b) {
            return std::tie(a.graph, a.object, a.subject) < std::tie(b.graph, b.object, b.subject);
        });
        std::copy(found.begin(), found.end(), end);
        statements_ = {rows.begin(), end};
        annotations_ = {end, rows.end()};
    }

    /// Records that a term occurs in a graph, and returns its node, or null if the term is not a blank node.
    node* record_occurrence(term_number term, term_number graph) noexcept {
        node* const it = find(term);
        if (it == nullptr)
            return nullptr;
        it->is_labelled = it->is_labelled || (it->graph != no_number && it->graph != graph);
        it->graph = graph;
        return it;
    }

    /// Records a use, in the row `where`, of a blank node or of each blank node inside a triple term.
    void record_use(term_number term, row const& where) noexcept {
        if (node* const used = record_occurrence(term, where.graph)) {
            used->parent = where.subject;
            used->is_labelled = used->is_labelled || used->is_used;
            used->is_used = true;
        } else if (data_.is_triple(term)) {
            record_use(data_.terms.parts_of(term).front(), where);
            record_use(data_.terms.parts_of(term).back(), where);
        }
    }

    void count_uses() noexcept {
        for_each_subject(statements_, [this](std::span<row> rows) {
            if (node* const subject = record_occurrence(rows.front().subject, rows.front().graph))
                subject->rows = rows;
            if (node* const label = find(rows.front().graph))
                label->is_labelled = true;
            for (row const& it : rows)
                record_use(it.object, it);
        });
        for (row const& it : annotations_)
            record_use(it.subject, data_.reified_by(it));
    }

    node* parent_of(node const& it) noexcept { return it.is_used ? unlabelled(it.parent) : nullptr; }

    /// Gives a label to every node of a cycle. One label would be enough to break the cycle, but the choice of that
    /// node would depend on the labels in the input.
    void label_cycles() {
        large_vector<node const*> reached_from(nodes_.size());
        auto const mark_of = [&](node const* it) -> auto& {
            return reached_from[static_cast<std::size_t>(it - nodes_.data())];
        };
        for (node& start : nodes_) {
            node* at = start.is_labelled ? nullptr : &start;
            for (; at != nullptr && mark_of(at) == nullptr; at = parent_of(*at))
                mark_of(at) = &start;
            if (at != nullptr && mark_of(at) == &start)
                for (; at != nullptr; at = parent_of(*at))
                    at->is_labelled = true;
        }
    }

    /// Returns whether a node can be written as the list cell whose `rdf:rest` is `next`. A cell that is used as an
    /// object must have only its `rdf:first` and `rdf:rest` rows. An unused cell is the head of a list that is a
    /// subject, so it must have at least one more row. The item must leave room for the list's brackets within the
    /// depth limit.
    bool is_cell_before(node const& it, term_number next) const {
        if (it.is_labelled || (it.is_used ? it.rows.size() != 2 : it.rows.size() <= 2))
            return false;
        row const* const rest = single_unannotated_row(it.rows, data_.rdf_rest);
        if (rest == nullptr || rest->object != next)
            return false;
        row const* const first = single_unannotated_row(it.rows, data_.rdf_first);
        return first != nullptr && data_.triple_depth(first->object) < max_output_depth;
    }

    /// Marks the cells of well-formed lists, walking backwards from each `rdf:rest rdf:nil`. Any other blank node
    /// that has an `rdf:first` or `rdf:rest` row gets a label.
    void find_lists() {
        for (row const& last : statements_) {
            term_number next = data_.rdf_nil;
            term_number cell = last.predicate == data_.rdf_rest && last.object == next ? last.subject : 0;
            for (node* it = find(cell); it != nullptr && is_cell_before(*it, next); it = parent_of(*it)) {
                it->is_cell = true;
                next = std::exchange(cell, it->parent);
            }
        }
        for (row const& it : statements_)
            if (node* const subject = find(it.subject); subject != nullptr && !subject->is_cell)
                subject->is_labelled =
                    subject->is_labelled || it.predicate == data_.rdf_first || it.predicate == data_.rdf_rest;
    }

    dataset& data_;
    term_number first_;
    large_vector<node> nodes_;
    std::span<row> statements_;
    std::span<row> annotations_;
};

} // namespace ridley::detail::sorting

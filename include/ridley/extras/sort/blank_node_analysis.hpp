#pragma once

// Finds the annotations of a sorted dataset, and the blank nodes that could do without a label.

#include <ridley/extras/sort/dataset.hpp>
#include <ridley/extras/write/depth_limit.hpp>

#include <iterator>
#include <tuple>

namespace ridley::detail::sorting {

/// It moves the annotations behind the other rows. They mention a triple a second time, which is no use of its
/// terms.
class blank_node_analysis {
public:
    struct node {
        std::span<row> rows{};         // Those it is the subject of, but for annotations.
        term_number parent = 0;        // The subject that it is used under; once nested, that of its statement.
        term_number graph = no_number; // The one that it occurs in.
        bool is_used = false;          // As an object, inside a triple term, or as an annotation.
        bool is_labelled = false;
        bool is_detached = false; // Labelled because it cannot be nested where it is used.
        bool is_cell = false;     // Of a proper list.
        blank_origin form = blank_origin::label;
    };

    explicit blank_node_analysis(dataset& data) : data_(data), first_(data.first_of(term_kind::blank_node)) {
        nodes_.resize(data.first_of(term_kind::literal) - first_);
        move_annotations_to_end();
        count_uses();
        label_cycles();
        find_lists();
    }

    /// The rows that are not annotations.
    std::span<row> statements() const noexcept { return statements_; }

    /// Their subjects are the reifiers.
    std::span<row> annotations_of(row const& asserted) const {
        auto const key = [](row const& it) { return std::tuple(it.graph, it.subject, it.predicate, it.object); };
        auto const first = std::partition_point(annotations_.begin(), annotations_.end(), [&](row const& it) {
            return key(data_.reified_by(it)) < key(asserted);
        });
        return {first, std::partition_point(first, annotations_.end(),
                                            [&](row const& it) { return data_.reified_by(it) == asserted; })};
    }

    /// Null for any other term.
    node* find(term_number term) noexcept {
        return term - first_ < nodes_.size() ? &nodes_[term - first_] : nullptr;
    }

    node* unlabelled(term_number term) noexcept {
        node* const found = find(term);
        return found != nullptr && !found->is_labelled ? found : nullptr;
    }

    /// The only row with a predicate, if it has no annotation.
    row* single_unannotated_row(std::span<row> rows, term_number predicate) const {
        auto const [first, last] = std::equal_range(
            rows.begin(), rows.end(), row{.predicate = predicate},
            [this](row const& a, row const& b) { return data_.predicate_key(a) < data_.predicate_key(b); });
        return last - first == 1 && annotations_of(*first).empty() ? &*first : nullptr;
    }

private:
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

    node* record_occurrence(term_number term, term_number graph) noexcept {
        node* const it = find(term);
        if (it == nullptr)
            return nullptr;
        it->is_labelled = it->is_labelled || (it->graph != no_number && it->graph != graph);
        it->graph = graph;
        return it;
    }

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

    /// All the nodes of a cycle, since any choice among them would depend on their labels.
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

    /// A cell that is used has nothing else to say. A list that is a subject must.
    bool is_cell_before(node const& it, term_number next) const {
        if (it.is_labelled || (it.is_used ? it.rows.size() != 2 : it.rows.size() <= 2))
            return false;
        row const* const rest = single_unannotated_row(it.rows, data_.rdf_rest);
        if (rest == nullptr || rest->object != next)
            return false;
        row const* const first = single_unannotated_row(it.rows, data_.rdf_first);
        return first != nullptr && data_.triple_depth(first->object) < max_output_depth;
    }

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

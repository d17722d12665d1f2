#pragma once

// Chooses the brackets for each blank node that needs no label, and orders those nodes by their content.

#include <ridley/extras/sort/blank_node_analysis.hpp>

namespace ridley::detail::sorting {

/// Decides how each blank node of a sorted dataset is written, and reorders the rows of each subject into the order
/// of the output. It chooses only forms that `statement_layout` will write as chosen. No choice depends on the
/// order of the input, or on a label that is left out of the output.
///
/// In this class, to "place" a row or a term means to choose the forms of all blank nodes that are nested in it. A
/// parameter `depth` is the number of brackets that are open around that row or term.
class nesting_plan {
public:
    explicit nesting_plan(dataset& data) : data_(data), nodes_(data) {
        for_each_subject(nodes_.statements(), [this](std::span<row> rows) {
            node* const subject = nodes_.find(rows.front().subject);
            if (subject == nullptr || (subject->is_labelled ? !subject->is_detached : !subject->is_used))
                place_statement(rows);
        });
        while (!detached_.empty()) {
            std::span<row> const rows = detached_.back();
            detached_.pop_back();
            place_statement(rows);
        }
    }

    /// Returns the brackets that a term is written with, or `label` if the term is not written as brackets.
    blank_origin form_of(term_number term) noexcept {
        node const* const it = nodes_.find(term);
        return it != nullptr ? it->form : blank_origin::label;
    }

    std::span<row> statements() const noexcept { return nodes_.statements(); }
    bool is_nested(term_number term) noexcept { return form_of(term) != blank_origin::label; }
    std::span<row> rows_of(term_number nested) noexcept { return nodes_.find(nested)->rows; }
    std::span<row> annotations_of(row const& asserted) const { return nodes_.annotations_of(asserted); }

    /// Returns the subject of the top-level statement in which a row is written.
    term_number statement_of(row const& it) {
        std::span<row> const siblings =
            data_.is_reification(it) ? annotations_of(data_.reified_by(it)) : std::span<row>();
        term_number const subject = siblings.empty() ? it.subject : data_.reified_by(it).subject;
        return is_nested(subject) ? nodes_.find(subject)->parent : subject;
    }

    /// Calls `visit` with the rows of each top-level subject, in the order of the output. Subjects without a name
    /// or label come last in their graph, ordered by their content. If two of them have the same content, `rank_of`
    /// is called with the first row of each, and the lower result comes first.
    template <std::invocable<std::span<row>> Visit, std::invocable<row> Rank>
    void for_each_statement(Visit const& visit, Rank const& rank_of) {
        std::vector<term_number> anonymous;
        auto const end_graph = [&] {
            std::sort(anonymous.begin(), anonymous.end(), [&](term_number a, term_number b) {
                int const order = compare(a, b);
                return order != 0 ? order < 0 : rank_of(rows_of(a).front()) < rank_of(rows_of(b).front());
            });
            for (term_number const subject : std::exchange(anonymous, {}))
                visit(rows_of(subject));
        };
        term_number graph = no_number;
        for_each_subject(nodes_.statements(), [&](std::span<row> rows) {
            if (std::exchange(graph, rows.front().graph) != rows.front().graph)
                end_graph();
            if (term_number const subject = rows.front().subject; !is_nested(subject))
                visit(rows);
            else if (!nodes_.find(subject)->is_used)
                anonymous.push_back(subject);
        });
        end_graph();
    }

private:
    using node = blank_node_analysis::node;

    /// A blank node keeps its label if it would be inside this many levels of brackets. The value is below the
    /// limit of `statement_layout` and below the parser's default limit. It also bounds the recursion in this
    /// class.
    static constexpr std::size_t max_node_depth = 900;

    void place_statement(std::span<row> rows) {
        subject_ = rows.front().subject;
        node* const root = nodes_.unlabelled(subject_);
        if (root == nullptr)
            return place_rows(rows, 0);
        // If the subject is written as a list or as `<< s p o >>`, the rows that this form stands for are moved to
        // the front.
        auto front = rows.begin();
        auto const move_forward = [&front](row* it) {
            std::rotate(&*front, it, it + 1);
            return front++->object;
        };
        if (root->is_cell) {
            set_form(*root, blank_origin::collection);
            place_object(move_forward(nodes_.single_unannotated_row(rows, data_.rdf_first)), 1);
            place_object(move_forward(nodes_.single_unannotated_row({front, rows.end()}, data_.rdf_rest)), 0);
        } else if (row* const reification = single_reification(*root)) {
            set_form(*root, blank_origin::reifier);
            place_triple_parts(move_forward(reification), true, 1);
        } else {
            set_form(*root, blank_origin::empty_brackets);
        }
        place_rows({front, rows.end()}, 0);
    }

    /// Returns the node's `rdf:reifies` row if it has exactly one, its object is a triple term, and it has no
    /// annotation. Otherwise it returns null.
    row* single_reification(node const& it) const {
        row* const found = nodes_.single_unannotated_row(it.rows, data_.rdf_reifies);
        return found != nullptr && data_.is_reification(*found) ? found : nullptr;
    }

    /// Returns whether `<< s p o >>` expresses all the rows of a node.
    bool is_reified_triple(node const& it) const {
        return it.rows.size() == 1 && single_reification(it) != nullptr;
    }

    void set_form(node& it, blank_origin form) const noexcept {
        it.form = form;
        it.parent = subject_;
    }

    /// Returns the node to nest in place of `term`, or null if the term is written by its name or label. A blank
    /// node that cannot be nested in this position gets a label, and its rows become a statement of their own.
    node* try_nest(term_number term, std::size_t depth, node_position where) {
        node* const it = nodes_.unlabelled(term);
        if (it == nullptr || it->rows.empty() || can_nest(*it, depth, where))
            return it;
        it->is_labelled = it->is_detached = true;
        detached_.push_back(it->rows);
        return nullptr;
    }

    /// Returns whether a node that has rows can be written without a label in this position and at this depth.
    bool can_nest(node const& it, std::size_t depth, node_position where) {
        if (depth >= max_node_depth || where == node_position::triple_term)
            return false;
        if (where != node_position::reifier && is_reified_triple(it))
            return has_room(it, depth);
        if (where == node_position::reified_triple || (where == node_position::reifier && it.is_cell))
            return false;
        // All the items of a list are inside the same brackets, so every cell must have room.
        for (node const* cell = &it; cell != nullptr;
             cell = it.is_cell ? nodes_.find(cell->rows.back().object) : nullptr)
            if (!has_room(*cell, depth + 1))
                return false;
        return true;
    }

    /// Returns whether the triple terms among a node's objects stay within the depth limit when they start at
    /// `depth`.
    bool has_room(node const& it, std::size_t depth) const {
        return std::all_of(it.rows.begin(), it.rows.end(), [&](row const& each) {
            return depth + data_.triple_depth(each.object) <= max_output_depth;
        });
    }

    /// Places the objects and reifiers of some rows of one subject, and then sorts those rows by their content.
    void place_rows(std::span<row> rows, std::size_t depth) {
        for (row const& it : rows) {
            place_object(it.object, depth);
            std::span<row> const annotations = annotations_of(it);
            for (row const& annotation : annotations)
                place_reifier(annotation.subject, depth);
            std::sort(annotations.begin(), annotations.end(), [this](row const& a, row const& b) {
                // Unnamed reifiers come first, because a `{| |}` block that follows `~ name` would describe the
                // named reifier.
                return is_nested(a.subject) != is_nested(b.subject) ? is_nested(a.subject)
                                                                    : compare(a.subject, b.subject) < 0;
            });
        }
        auto const precedes = [this](row const& a, row const& b) { return compare(a, b) < 0; };
        if (!std::is_sorted(rows.begin(), rows.end(), precedes))
            std::sort(rows.begin(), rows.end(), precedes);
    }

    void place_reifier(term_number term, std::size_t depth) {
        if (node* const it = try_nest(term, depth, node_position::reifier)) {
            set_form(*it, blank_origin::brackets);
            place_rows(it->rows, depth + 1);
        }
    }

    void place_object(term_number term, std::size_t depth) {
        if (data_.is_triple(term))
            return place_triple_parts(term, false, depth + 1);
        node* it = try_nest(term, depth, node_position::object);
        if (it == nullptr)
            return;
        if (it->is_cell) {
            for (; it != nullptr; it = nodes_.find(it->rows.back().object)) {
                set_form(*it, blank_origin::collection);
                place_object(it->rows.front().object, depth + 1);
            }
        } else if (is_reified_triple(*it)) {
            set_form(*it, blank_origin::reifier);
            place_triple_parts(it->rows.front().object, true, depth + 1);
        } else {
            set_form(*it, blank_origin::brackets);
            place_rows(it->rows, depth + 1);
        }
    }

    /// Places the subject and the object of a triple. The only form of blank node that a triple term can contain is
    /// `[]`. A reified triple can also contain another reified triple.
    void place_triple_parts(term_number triple, bool is_reified, std::size_t depth) {
        term_table::parts const parts = data_.terms.parts_of(triple);
        node_position const where = is_reified ? node_position::reified_triple : node_position::triple_term;
        for (term_number const part : {parts.front(), parts.back()})
            if (data_.is_triple(part) || try_nest(part, depth, where) != nullptr)
                place_object(part, depth);
    }

    template <std::totally_ordered Number>
    static int compare_numbers(Number a, Number b) noexcept {
        return a < b ? -1 : a > b ? 1 : 0;
    }

    /// Compares two terms, and returns a negative number, zero or a positive number. Nested nodes come after all
    /// other terms, and are compared by their content. Two nodes that compare equal are written as the same text.
    int compare(term_number a, term_number b) {
        // Lists are compared in a loop, because recursion could overflow the stack on a long list.
        while (a != b && form_of(a) == blank_origin::collection && form_of(b) == blank_origin::collection &&
               rows_of(a).size() == 2 && rows_of(b).size() == 2) {
            if (int const order = compare(rows_of(a).front().object, rows_of(b).front().object); order != 0)
                return order;
            a = rows_of(a).back().object;
            b = rows_of(b).back().object;
        }
        if (a == b || form_of(a) != form_of(b))
            return compare_numbers(form_of(a), form_of(b));
        if (is_nested(a))
            return compare_each(rows_of(a), rows_of(b),
                                [this](row const& x, row const& y) { return compare(x, y); });
        if (!data_.is_triple(a) || !data_.is_triple(b))
            return compare_numbers(a, b);
        return compare_each(data_.terms.parts_of(a), data_.terms.parts_of(b),
                            [this](term_number x, term_number y) { return compare(x, y); });
    }

    int compare(row const& a, row const& b) {
        if (a.predicate != b.predicate)
            return compare_numbers(data_.predicate_key(a), data_.predicate_key(b));
        if (int const order = compare(a.object, b.object); order != 0)
            return order;
        return compare_each(annotations_of(a), annotations_of(b),
                            [this](row const& x, row const& y) { return compare(x.subject, y.subject); });
    }

    /// Compares two sequences lexicographically.
    template <class Sequence, class Compare>
    requires std::invocable<Compare, typename Sequence::value_type, typename Sequence::value_type>
    static int compare_each(Sequence const& a, Sequence const& b, Compare const& compare_two) {
        for (std::size_t i = 0; i != a.size() && i != b.size(); ++i)
            if (int const order = compare_two(a[i], b[i]); order != 0)
                return order;
        return compare_numbers(a.size(), b.size());
    }

    dataset& data_;
    blank_node_analysis nodes_;
    term_number subject_ = 0; // The subject of the statement that is being placed.
    std::vector<std::span<row>> detached_;
};

} // namespace ridley::detail::sorting

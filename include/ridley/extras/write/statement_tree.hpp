#pragma once

// Buffers the quads of one statement and groups them by subject, so that the writer can restore the brackets.

#include <ridley/core/model/arena.hpp>
#include <ridley/extras/write/depth_limit.hpp>
#include <ridley/extras/write/seeded_hash.hpp>

#include <span>
#include <unordered_map>

namespace ridley::detail {

inline bool is_reification(quad_view const& quad) noexcept {
    return quad.object.is_triple() && quad.predicate.value() == vocabulary::rdf_reifies;
}

/// Returns whether a triple, or a triple term inside it, has a triple term as its subject or a predicate that is
/// not an IRI.
inline bool is_generalised(triple_view const& triple) {
    return triple.subject.is_triple() || !triple.predicate.is_iri() ||
           (triple.object.is_triple() && is_generalised(triple.object.triple()));
}

/// The quads of one statement, grouped by subject. A blank node that had no label in the input cannot occur in any
/// other statement. So counting its uses in this statement is enough to decide whether it can again be written
/// without a label.
class statement_tree {
public:
    /// A subject or a blank node of the statement.
    struct node {
        term_view term;
        // The quads that have this node as their subject, except those that are written as annotations.
        std::span<quad_view const*> quads{};
        // How often the node occurs as an object, inside a triple term, or as the reifier of an annotation.
        std::size_t uses = 0;
        // The depth of the deepest triple term among the objects of `quads`.
        std::size_t triple_depth = 0;
        bool labelled = false;    // The node must be written by its name or label.
        bool written = false;     // The writer has started on the node's quads.
        bool may_be_list = false; // The node came from `( )`, and its list is not known to be malformed.

        bool is_nestable() const noexcept { return !labelled && uses == 1; }
    };

    std::span<quad_view const> quads() const noexcept { return quads_; }
    std::vector<node>& nodes() noexcept { return nodes_; }

    /// Returns true if there is nothing to nest, so that the quads can be written one by one in their order.
    bool is_flat() const noexcept { return flat_ || is_generalised_; }

    /// Returns the depth of the deepest triple term that is written as an object. Call `analyse` first.
    std::size_t max_triple_depth() const noexcept { return max_triple_depth_; }

    /// Appends a copy of a quad, with `graph` in place of the quad's own graph.
    void add(quad_view const& given, term_view const& graph) {
        quads_.push_back(
            {copy_term(given.subject), copy_term(given.predicate), copy_term(given.object), copy_term(graph)});
        flat_ = flat_ && given.subject.origin() == blank_origin::label &&
                given.object.origin() == blank_origin::label && !given.object.is_triple();
        // `analyse` counts blank nodes only in the positions where RDF allows them. So nothing is nested in a
        // statement that has generalised quads.
        is_generalised_ =
            is_generalised_ || graph.is_triple() || is_generalised({given.subject, given.predicate, given.object});
    }

    /// Makes the writer group the quads by subject, even if the statement has no blank node to nest.
    void force_grouping() noexcept { flat_ = false; }

    void clear() {
        if (!std::exchange(flat_, true)) {
            nodes_.clear();
            // `clear` would keep the buckets of one large statement, and wipe them again for every later one.
            if (!reifiers_.empty())
                reifiers_ = decltype(reifiers_)();
        }
        is_generalised_ = false;
        quads_.clear();
        text_.reset();
    }

    /// Finds the annotations, counts the uses of each node, and groups the quads by subject. Call this once, after
    /// the last `add`.
    void analyse() {
        bool const has_reification = std::any_of(quads_.begin(), quads_.end(), is_reification);
        quad_index asserted;
        slots_.assign(16, 0);
        subjects_.clear();
        one_graph_ = true;
        max_triple_depth_ = 0;
        for (quad_view const& next : quads_) {
            one_graph_ = one_graph_ && next.graph == quads_.front().graph;
            if (next.graph.is_blank_node())
                find_or_add(next.graph).labelled = true;
            if (has_reification && try_annotate(next, asserted))
                continue;
            // Consecutive quads often have the same subject, and then no lookup in the hash table is needed.
            bool const is_same = !subjects_.empty() && nodes_[subjects_.back().second].term == next.subject &&
                                 next.subject.origin() == subjects_.back().first->subject.origin();
            subjects_.emplace_back(&next, is_same ? subjects_.back().second : index_of(find_or_add(next.subject)));
            count_use(next.object);
            if (next.object.is_triple()) {
                std::size_t& depth = nodes_[subjects_.back().second].triple_depth;
                depth = std::max(depth, triple_depth(next.object));
                max_triple_depth_ = std::max(max_triple_depth_, depth);
            }
        }
        for (node& each : nodes_)
            each.labelled = each.labelled || !one_graph_ || each.uses > 1;
        group_by_subject();
    }

    /// Returns the reifiers that are written as annotations after the object of `quad`, which must be in this tree.
    std::span<term_view const> reifiers_of(quad_view const& quad) const {
        auto const found = reifiers_.empty() ? reifiers_.end() : reifiers_.find(&quad);
        return found != reifiers_.end() ? found->second : std::span<term_view const>();
    }

    /// Returns whether a node's first quad is an `rdf:reifies` that can be written as `<< s p o >>`.
    bool starts_reified(node const& it) const {
        return it.term.origin() == blank_origin::reifier && !it.quads.empty() && is_reification(*it.quads[0]) &&
               reifiers_of(*it.quads[0]).empty();
    }

    /// Returns the node for a term if the term is a blank node that needs no label, and null otherwise.
    node* unlabelled(term_view const& term) {
        node* const found = term.origin() != blank_origin::label ? find(term) : nullptr;
        return found != nullptr && !found->labelled ? found : nullptr;
    }

    /// Returns the node for a term if it has quads, none of them is written yet, and the whole statement is in one
    /// graph. Otherwise it returns null.
    node* unwritten(term_view const& term) {
        node* const subject = one_graph_ ? find(term) : nullptr;
        return subject != nullptr && !subject->written && !subject->quads.empty() ? subject : nullptr;
    }

    /// Returns the length of the list that starts at `head`, or 0 if those nodes cannot be written as `( ... )`.
    /// Each cell must have exactly an `rdf:first` and an `rdf:rest` quad, except that the head of a list that is a
    /// subject must have further quads. No item may be so deep that the list's brackets would exceed the depth
    /// limit.
    std::size_t list_size(node& head, bool is_subject) {
        std::size_t size = 0;
        for (node* cell = &head; cell != nullptr && cell->may_be_list; cell = next_cell(*cell)) {
            bool const is_subject_head = is_subject && size == 0;
            if ((cell->written && !is_subject_head) || (cell == &head && size != 0) ||
                (is_subject_head ? cell->quads.size() <= 2 : cell->quads.size() != 2 || !cell->is_nestable()) ||
                !is_unannotated(*cell->quads[0], vocabulary::rdf_first) ||
                !is_unannotated(*cell->quads[1], vocabulary::rdf_rest) ||
                triple_depth(cell->quads[0]->object) >= max_output_depth)
                break;
            ++size;
            if (cell->quads[1]->object == term_view::iri(vocabulary::rdf_nil))
                return size;
        }
        // Mark the cells before the defect. Otherwise the list would be walked again from each of them, which would
        // take quadratic time.
        for (node* cell = &head; size-- != 0; cell = next_cell(*cell))
            cell->may_be_list = false;
        return 0;
    }

    /// Returns the node that a cell's `rdf:rest` refers to, or null at the end of the list.
    node* next_cell(node const& cell) { return unlabelled(cell.quads[1]->object); }

private:
    using quad_index = std::unordered_map<quad_view, quad_view const*, seeded_hash>;

    term_view copy_term(term_view const& term) {
        char* out = text_.allocate(clone_size(term));
        return clone(term, out);
    }

    std::size_t index_of(node const& it) const noexcept { return static_cast<std::size_t>(&it - nodes_.data()); }

    /// Returns the slot of the hash table that holds a term, or the empty slot where the term belongs.
    std::size_t& slot_of(term_view const& term) noexcept {
        for (std::size_t index = hash_(term);; ++index)
            if (std::size_t& slot = slots_[index & (slots_.size() - 1)]; slot == 0 || nodes_[slot - 1].term == term)
                return slot;
    }

    node* find(term_view const& term) noexcept {
        std::size_t const slot = slot_of(term);
        return slot != 0 ? &nodes_[slot - 1] : nullptr;
    }

    /// Fills the `quads` of each node by a counting sort, which keeps the order of each subject's quads.
    void group_by_subject() {
        by_subject_.resize(subjects_.size());
        for (auto const& [quad, subject] : subjects_)
            nodes_[subject].quads = {by_subject_.data(), nodes_[subject].quads.size() + 1};
        quad_view const** start = by_subject_.data();
        for (node& each : nodes_)
            start += std::exchange(each.quads, {start, 0U}).size();
        for (auto const& [quad, subject] : subjects_) {
            std::span<quad_view const*>& own = nodes_[subject].quads;
            own = {own.data(), own.size() + 1};
            own.back() = quad;
        }
    }

    node& find_or_add(term_view const& term) {
        if (2 * nodes_.size() >= slots_.size()) {
            slots_.assign(4 * slots_.size(), 0);
            for (node const& each : nodes_)
                slot_of(each.term) = index_of(each) + 1;
        }
        std::size_t& slot = slot_of(term);
        if (slot == 0) {
            nodes_.push_back({.term = term, .may_be_list = term.origin() == blank_origin::collection});
            slot = nodes_.size();
        }
        node& found = nodes_[slot - 1];
        found.labelled = found.labelled || term.origin() == blank_origin::label;
        return found;
    }

    void count_use(term_view const& term) {
        if (term.is_triple()) {
            count_use(term.triple().subject);
            count_use(term.triple().object);
        } else if (term.is_blank_node()) {
            ++find_or_add(term).uses;
        }
    }

    /// If `next` reifies a triple that was asserted earlier in the statement, this records it as an annotation of
    /// that triple and returns true. Otherwise it adds `next` to `asserted` and returns false.
    bool try_annotate(quad_view const& next, quad_index& asserted) {
        if (is_reification(next)) {
            triple_view const& triple = next.object.triple();
            if (auto const found = asserted.find({triple.subject, triple.predicate, triple.object, next.graph});
                found != asserted.end()) {
                reifiers_[found->second].push_back(next.subject);
                count_use(next.subject);
                return true;
            }
        }
        asserted[next] = &next;
        return false;
    }

    /// Returns whether a quad has the given predicate and no annotation.
    bool is_unannotated(quad_view const& quad, std::string_view predicate) const {
        return quad.predicate.value() == predicate && reifiers_of(quad).empty();
    }

    seeded_hash hash_;
    arena text_;
    std::vector<quad_view> quads_;
    std::vector<node> nodes_;
    bool flat_ = true;
    bool is_generalised_ = false;
    bool one_graph_ = true;
    std::size_t max_triple_depth_ = 0;
    std::unordered_map<quad_view const*, std::vector<term_view>> reifiers_;
    // A hash table with linear probing. Each slot holds an index into `nodes_` plus one, or 0 if the slot is empty.
    std::vector<std::size_t> slots_;
    // Each quad that is not an annotation, with the index of its subject in `nodes_`.
    std::vector<std::pair<quad_view const*, std::size_t>> subjects_;
    std::vector<quad_view const*> by_subject_; // The storage that each node's `quads` refers to.
};

} // namespace ridley::detail

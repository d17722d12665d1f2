#pragma once

// Holds one statement's quads by subject, so that its brackets can be written again.

#include <ridley/core/model/arena.hpp>
#include <ridley/extras/write/depth_limit.hpp>
#include <ridley/extras/write/seeded_hash.hpp>

#include <span>
#include <unordered_map>

namespace ridley::detail {

inline bool is_reification(quad_view const& quad) noexcept {
    return quad.object.is_triple() && quad.predicate.value() == vocabulary::rdf_reifies;
}

inline bool is_generalised(triple_view const& triple) {
    return triple.subject.is_triple() || !triple.predicate.is_iri() ||
           (triple.object.is_triple() && is_generalised(triple.object.triple()));
}

/// The quads of one statement, by subject. A blank node that was written without a label occurs in no other
/// statement, so counting here is enough to know whether it can do without one again.
class statement_tree {
public:
    struct node {
        term_view term;
        std::span<quad_view const*> quads{}; // Those it is the subject of.
        std::size_t uses = 0;                // As an object, inside a triple term, or as an annotation.
        std::size_t triple_depth = 0;
        bool labelled = false;
        bool written = false;
        bool may_be_list = false;

        bool is_nestable() const noexcept { return !labelled && uses == 1; }
    };

    std::span<quad_view const> quads() const noexcept { return quads_; }
    std::vector<node>& nodes() noexcept { return nodes_; }

    /// Whether there is nothing to nest, so that the quads can be written as they come.
    bool is_flat() const noexcept { return flat_ || is_generalised_; }

    std::size_t max_triple_depth() const noexcept { return max_triple_depth_; }

    void add(quad_view const& given, term_view const& graph) {
        quads_.push_back(
            {copy_term(given.subject), copy_term(given.predicate), copy_term(given.object), copy_term(graph)});
        flat_ = flat_ && given.subject.origin() == blank_origin::label &&
                given.object.origin() == blank_origin::label && !given.object.is_triple();
        // Uses are counted only in the places that RDF has for blank nodes.
        is_generalised_ =
            is_generalised_ || graph.is_triple() || is_generalised({given.subject, given.predicate, given.object});
    }

    /// Has the quads grouped by subject, though nothing may nest.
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

    /// Counts the uses of each node. Call it once, after the last `add`.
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
            // Neighbours often share their subject.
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

    /// The reifiers that are written after a quad's object.
    std::span<term_view const> reifiers_of(quad_view const& quad) const {
        auto const found = reifiers_.empty() ? reifiers_.end() : reifiers_.find(&quad);
        return found != reifiers_.end() ? found->second : std::span<term_view const>();
    }

    /// Whether a node's first quad can be written as `<< s p o >>`.
    bool starts_reified(node const& it) const {
        return it.term.origin() == blank_origin::reifier && !it.quads.empty() && is_reification(*it.quads[0]) &&
               reifiers_of(*it.quads[0]).empty();
    }

    /// The node of a blank node that needs no label, or null.
    node* unlabelled(term_view const& term) {
        node* const found = term.origin() != blank_origin::label ? find(term) : nullptr;
        return found != nullptr && !found->labelled ? found : nullptr;
    }

    /// The node of a subject whose quads could all be written now, or null.
    node* unwritten(term_view const& term) {
        node* const subject = one_graph_ ? find(term) : nullptr;
        return subject != nullptr && !subject->written && !subject->quads.empty() ? subject : nullptr;
    }

    /// The length of the collection that starts at a node; 0 if it is not a proper one. A subject has more quads.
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
        for (node* cell = &head; size-- != 0; cell = next_cell(*cell))
            cell->may_be_list = false; // Or each would be followed to the break again.
        return 0;
    }

    node* next_cell(node const& cell) { return unlabelled(cell.quads[1]->object); }

private:
    using quad_index = std::unordered_map<quad_view, quad_view const*, seeded_hash>;

    term_view copy_term(term_view const& term) {
        char* out = text_.allocate(footprint(term));
        return clone(term, out);
    }

    std::size_t index_of(node const& it) const noexcept { return static_cast<std::size_t>(&it - nodes_.data()); }

    std::size_t& slot_of(term_view const& term) noexcept {
        for (std::size_t index = hash_(term);; ++index)
            if (std::size_t& slot = slots_[index & (slots_.size() - 1)]; slot == 0 || nodes_[slot - 1].term == term)
                return slot;
    }

    node* find(term_view const& term) noexcept {
        std::size_t const slot = slot_of(term);
        return slot != 0 ? &nodes_[slot - 1] : nullptr;
    }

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

    /// Turns the reification of a triple that has been stated into an annotation of it.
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
    std::vector<std::size_t> slots_; // A hash table of the nodes' indexes, plus one.
    std::vector<std::pair<quad_view const*, std::size_t>> subjects_; // Each quad, and the index of its subject.
    std::vector<quad_view const*> by_subject_;
};

} // namespace ridley::detail

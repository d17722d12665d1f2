#pragma once

// Holds one statement's quads by subject, so that its brackets can be written again.

#include <ridley/model/arena.hpp>
#include <ridley/model/quad.hpp>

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
        std::vector<quad_view const*> quads; // Those it is the subject of.
        std::size_t uses = 0;                // As an object, inside a triple term, or as an annotation.
        bool labelled = false;
        bool written = false;
        bool may_be_list = false;

        bool nests() const noexcept { return !labelled && uses == 1; }
    };

    std::span<quad_view const> quads() const noexcept { return quads_; }
    std::vector<node>& nodes() noexcept { return nodes_; }

    /// Whether there is nothing to nest, so that the quads can be written as they come.
    bool is_flat() const noexcept { return flat_ || is_generalised_; }

    void add(quad_view const& given, term_view const& graph) {
        quads_.push_back({hold(given.subject), hold(given.predicate), hold(given.object), hold(graph)});
        flat_ = flat_ && given.subject.origin() == blank_origin::label &&
                given.object.origin() == blank_origin::label && !given.object.is_triple();
        // Uses are counted only in the places that RDF has for blank nodes.
        is_generalised_ =
            is_generalised_ || graph.is_triple() || is_generalised({given.subject, given.predicate, given.object});
    }

    void clear() {
        if (!std::exchange(flat_, true)) {
            nodes_.clear();
            index_ = {};
            reifiers_ = {};
        }
        is_generalised_ = false;
        quads_.clear();
        text_.reset();
    }

    /// Counts the uses of each node. Call it once, after the last `add`.
    void link() {
        bool const annotates = std::any_of(quads_.begin(), quads_.end(), is_reification);
        std::unordered_map<quad_view, quad_view const*> stated;
        one_graph_ = true;
        for (quad_view const& next : quads_) {
            one_graph_ = one_graph_ && next.graph == quads_.front().graph;
            if (next.graph.is_blank_node())
                note(next.graph).labelled = true;
            if (annotates && annotate(next, stated))
                continue;
            note(next.subject).quads.push_back(&next);
            use(next.object);
        }
        for (node& each : nodes_)
            each.labelled = each.labelled || !one_graph_ || each.uses > 1;
    }

    /// The reifiers that are written after a quad's object.
    std::span<term_view const> reifiers_of(quad_view const& quad) const {
        auto const found = reifiers_.find(&quad);
        return found != reifiers_.end() ? found->second : std::span<term_view const>();
    }

    /// Whether a node's first quad can be written as `<< s p o >>`.
    bool starts_reified(node const& it) const {
        return it.term.origin() == blank_origin::reifier && !it.quads.empty() && is_reification(*it.quads[0]) &&
               reifiers_of(*it.quads[0]).empty();
    }

    /// The node of a blank node that needs no label, or null.
    node* unlabelled(term_view const& term) {
        auto const found = term.is_blank_node() ? index_.find(term) : index_.end();
        return found != index_.end() && !nodes_[found->second].labelled ? &nodes_[found->second] : nullptr;
    }

    /// The node of a subject whose quads could all be written now, or null.
    node* unwritten(term_view const& term) {
        auto const found = one_graph_ ? index_.find(term) : index_.end();
        node* const subject = found != index_.end() ? &nodes_[found->second] : nullptr;
        return subject != nullptr && !subject->written && !subject->quads.empty() ? subject : nullptr;
    }

    /// The cells of the collection that starts at a node; none if it is not a proper one. A subject has more quads.
    std::vector<node*> cells_from(node& head, bool is_subject) {
        std::vector<node*> cells;
        for (node* cell = &head; cell != nullptr && std::exchange(cell->may_be_list, false);) {
            bool const has_more = is_subject && cell == &head;
            if ((cell->written && !has_more) ||
                (has_more ? cell->quads.size() <= 2 : cell->quads.size() != 2 || !cell->nests()) ||
                !is_bare(*cell->quads[0], vocabulary::rdf_first) || !is_bare(*cell->quads[1], vocabulary::rdf_rest))
                break;
            cells.push_back(cell);
            term_view const& rest = cell->quads[1]->object;
            if (rest == term_view::iri(vocabulary::rdf_nil))
                return cells;
            cell = unlabelled(rest);
        }
        return {};
    }

private:
    term_view hold(term_view const& term) {
        char* out = text_.allocate(footprint(term));
        return clone(term, out);
    }

    node& note(term_view const& term) {
        auto const [found, is_new] = index_.try_emplace(term, nodes_.size());
        if (is_new)
            nodes_.push_back({.term = term, .quads = {}, .may_be_list = term.origin() == blank_origin::collection});
        node& noted = nodes_[found->second];
        noted.labelled = noted.labelled || term.origin() == blank_origin::label;
        return noted;
    }

    void use(term_view const& term) {
        if (term.is_triple()) {
            use(term.triple().subject);
            use(term.triple().object);
        } else if (term.is_blank_node()) {
            ++note(term).uses;
        }
    }

    /// Turns the reification of a triple that has been stated into an annotation of it.
    bool annotate(quad_view const& next, std::unordered_map<quad_view, quad_view const*>& stated) {
        if (is_reification(next)) {
            triple_view const& triple = next.object.triple();
            if (auto const found = stated.find({triple.subject, triple.predicate, triple.object, next.graph});
                found != stated.end()) {
                reifiers_[found->second].push_back(next.subject);
                use(next.subject);
                return true;
            }
        }
        stated[next] = &next;
        return false;
    }

    bool is_bare(quad_view const& quad, std::string_view predicate) const {
        return quad.predicate.value() == predicate && reifiers_of(quad).empty();
    }

    arena text_;
    std::vector<quad_view> quads_;
    std::vector<node> nodes_;
    bool flat_ = true;
    bool is_generalised_ = false;
    bool one_graph_ = true;
    std::unordered_map<quad_view const*, std::vector<term_view>> reifiers_;
    std::unordered_map<term_view, std::size_t> index_;
};

} // namespace ridley::detail

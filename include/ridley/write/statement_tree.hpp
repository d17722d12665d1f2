#pragma once

#include <ridley/model/arena.hpp>
#include <ridley/model/quad.hpp>

#include <unordered_map>

namespace ridley::detail {

inline bool is_anonymous(term_view const& term) {
    if (term.is_triple())
        return is_anonymous(term.triple().subject) || is_anonymous(term.triple().object);
    return term.origin() != blank_origin::label;
}

/// The quads of one statement, by subject. A blank node that was written without a label occurs in no other
/// statement, so counting here is enough to know whether it can do without one again.
class statement_tree {
public:
    struct node {
        term_view term;
        std::vector<std::size_t> quads; // Those it is the subject of.
        std::size_t uses = 0;           // As an object, or inside a triple term.
        bool labelled = false;
        bool written = false;
        bool may_be_list = false;

        bool nests() const noexcept { return !labelled && uses == 1; }
    };

    bool empty() const noexcept { return quads_.empty(); }
    quad_view const& quad(std::size_t index) const noexcept { return quads_[index]; }
    std::vector<node>& nodes() noexcept { return nodes_; }

    void add(quad_view const& given, term_view const& graph) {
        quads_.push_back({hold(given.subject), hold(given.predicate), hold(given.object), hold(graph)});
    }

    void clear() noexcept {
        quads_.clear();
        nodes_.clear();
        index_ = {};
        text_.reset();
    }

    /// Counts the uses of each node. Call it once, after the last `add`.
    void link() {
        bool one_graph = true;
        for (std::size_t index = 0; index < quads_.size(); ++index) {
            quad_view const& next = quads_[index];
            one_graph = one_graph && next.graph == quads_.front().graph;
            note(next.subject).quads.push_back(index);
            use(next.object, false);
            if (next.graph.is_blank_node())
                note(next.graph).labelled = true;
        }
        for (node& each : nodes_)
            each.labelled = each.labelled || !one_graph || each.uses > 1;
        for (std::size_t const index : quoted_) // Only `[]` can stand inside a triple term.
            nodes_[index].labelled = nodes_[index].labelled || !nodes_[index].quads.empty();
        quoted_.clear();
    }

    /// The node of a blank node that needs no label, or null.
    node* unlabelled(term_view const& term) {
        auto const found = term.is_blank_node() ? index_.find(term) : index_.end();
        return found != index_.end() && !nodes_[found->second].labelled ? &nodes_[found->second] : nullptr;
    }

    /// The cells of the collection that starts at a node; none if it is not a proper one. A subject has more quads.
    std::vector<node*> cells_from(node& head, bool is_subject) {
        std::vector<node*> cells;
        for (node* cell = &head; cell != nullptr && std::exchange(cell->may_be_list, false);) {
            bool const has_more = is_subject && cell == &head;
            if (cell->written || (has_more ? cell->quads.size() <= 2 : cell->quads.size() != 2 || !cell->nests()) ||
                quads_[cell->quads[0]].predicate.value() != vocabulary::rdf_first ||
                quads_[cell->quads[1]].predicate.value() != vocabulary::rdf_rest)
                break;
            cells.push_back(cell);
            term_view const& rest = quads_[cell->quads[1]].object;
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

    void use(term_view const& term, bool quoted) {
        if (term.is_triple()) {
            use(term.triple().subject, true);
            use(term.triple().object, true);
        } else if (term.is_blank_node()) {
            ++note(term).uses;
            if (quoted)
                quoted_.push_back(index_.at(term));
        }
    }

    arena text_;
    std::vector<quad_view> quads_;
    std::vector<node> nodes_;
    std::vector<std::size_t> quoted_;
    std::unordered_map<term_view, std::size_t> index_;
};

} // namespace ridley::detail

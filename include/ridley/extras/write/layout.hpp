#pragma once

// Arranges the quads of Turtle and TriG output within their statements.

#include <ridley/extras/write/outline.hpp>
#include <ridley/extras/write/statement_tree.hpp>

#include <deque>
#include <span>

namespace ridley::detail {

/// Groups quads, and nests nodes in brackets: a short one on its line, and any other as a block, which closes at
/// the indentation of the line that it opens on. The quads have been checked.
class layout : public outline {
public:
    using outline::outline;

    /// Gives each object a line, where it would fill lines. Adding one then moves no other.
    void spread_objects() noexcept { spreads_objects_ = true; }

    void enter(term_view const& graph) {
        outline::enter(graph, [&] { simple(graph, false); });
    }

    void write(quad_view const& quad, term_view const& graph) {
        enter(graph);
        bool const continues = has_subject() && subject_.view() == quad.subject;
        if (!continues) {
            start_subject();
            simple(quad.subject, true);
            subject_.assign(quad.subject);
        }
        bool const same_predicate = continues && predicate_.view() == quad.predicate;
        pair(quad, !continues ? link::first : same_predicate ? link::comma : link::semicolon, margin() + 1);
        if (!same_predicate)
            predicate_.assign(quad.predicate);
    }

    void write(statement_tree& tree) {
        if (tree.is_flat()) {
            for (quad_view const& quad : tree.quads())
                write(quad, quad.graph);
            return;
        }
        tree_ = &tree;
        tree.link();
        // First the subjects that nothing nests; then those that could not be nested after all, and any cycles.
        for (node& root : tree.nodes())
            if (!root.nests())
                write_root(root);
        for (; !put_off_.empty(); put_off_.pop_front())
            write_root(*put_off_.front());
        for (node& root : tree.nodes())
            write_root(root);
        put_off_.clear();
        tree_ = nullptr;
    }

private:
    enum class link : std::uint8_t { first, first_in_block, comma, semicolon };
    using node = statement_tree::node;

    static constexpr std::size_t deepest = 1000;
    static constexpr std::size_t short_levels = 2; // Of brackets within one line.
    static constexpr std::size_t short_list = 6;   // If objects are spread.

    void write_root(node& root) {
        if (root.written || root.quads.empty())
            return;
        root.labelled = root.labelled || root.uses != 0;
        if (root.labelled) {
            root.written = true;
            for (quad_view const* const quad : root.quads)
                write(*quad, quad->graph);
            return;
        }
        enter(root.quads.front()->graph);
        start_subject();
        root.written = true;
        std::size_t const used = tree_->starts_reified(root) ? 1 : list(root, true, margin()) ? 2 : 0;
        if (used == 1)
            triple(root.quads.front()->object.triple(), true);
        if (used == 0 && root.term.origin() == blank_origin::brackets && has_room(1 + root.triple_depth)) {
            bracket(root, "[", "]", margin());
        } else {
            terms.out.put(used == 0 ? "[]" : "");
            pairs(root.quads.subspan(used), link::first, margin() + 1);
        }
        end_subject();
    }

    void pairs(std::span<quad_view const* const> quads, link first, std::size_t indent) {
        term_view const* previous = nullptr;
        for (quad_view const* const next : quads) {
            quad_view const& quad = *next;
            pair(quad,
                 previous == nullptr           ? first
                 : *previous == quad.predicate ? link::comma
                                               : link::semicolon,
                 indent);
            previous = &quad.predicate;
        }
    }

    void pair(quad_view const& quad, link how, std::size_t indent) {
        bool const has_block = tree_ != nullptr && !is_short(quad, short_levels);
        if (how == link::comma && has_block && line_indent() != indent)
            how = link::semicolon;
        if (how == link::comma) {
            terms.out.put(',');
            has_block ? terms.out.put(' ') : spreads_objects_ ? new_line(indent + 1) : space_or_break(indent + 1);
        } else {
            terms.out.put(how == link::semicolon ? " ;" : "");
            how != link::first || has_block ? new_line(indent) : terms.out.put(' ');
            verb(quad.predicate);
            terms.out.put(' ');
        }
        object(quad.object, indent);
        if (tree_ != nullptr)
            annotations(tree_->reifiers_of(quad), indent);
    }

    void annotations(std::span<term_view const> reifiers, std::size_t indent) {
        bool after_tilde = false; // A block would describe that reifier.
        for (term_view const& reifier : reifiers) {
            node* const nested = nest(reifier, node_position::reifier);
            bool const has_block = nested != nullptr && !nested->quads.empty();
            terms.out.put(after_tilde || !has_block ? " ~" : "");
            after_tilde = !has_block;
            if (nested == nullptr) {
                terms.out.put(' ');
                simple(reifier, false);
                after_tilde = !describe(reifier, indent);
            } else if (has_block) {
                terms.out.put(' ');
                bracket(*nested, "{|", "|}", indent);
            }
        }
    }

    /// Writes what the statement says of a named reifier as its block, if there is anything.
    bool describe(term_view const& reifier, std::size_t indent) {
        node* const named = tree_->unwritten(reifier);
        if (named == nullptr || !has_room(1 + named->triple_depth))
            return false;
        terms.out.put(' ');
        bracket(*named, "{|", "|}", indent);
        return true;
    }

    /// The node to write in place of a term, if it has no label. One that cannot stand here gets a label now.
    node* nest(term_view const& term, node_position where) {
        node* const nested = tree_ != nullptr ? tree_->unlabelled(term) : nullptr;
        if (nested == nullptr || nested->quads.empty() || can_nest(*nested, where))
            return nested;
        nested->labelled = true;
        put_off_.push_back(nested);
        return nullptr;
    }

    bool can_nest(node& it, node_position where) const {
        if (where == node_position::triple_term)
            return false;
        if (where != node_position::reifier && is_only_reified(it.term))
            return has_room(it.triple_depth);
        if (where == node_position::reified_triple || !has_room(1 + it.triple_depth))
            return false;
        if (where == node_position::object && !has_room(1 + tree_->max_triple_depth()) &&
            tree_->list_size(it, false) != 0)
            for (node const* cell = &it; cell != nullptr; cell = tree_->next_cell(*cell))
                if (!has_room(1 + cell->triple_depth))
                    return false;
        return true;
    }

    bool has_room(std::size_t levels) const noexcept {
        return depth_ < deepest && depth_ + levels <= max_output_depth;
    }

    bool is_only_reified(term_view const& term) const {
        node const* const nested = tree_ != nullptr ? tree_->unlabelled(term) : nullptr;
        return nested != nullptr && nested->quads.size() == 1 && tree_->starts_reified(*nested);
    }

    // Whether something goes on one line, within so many levels of brackets.

    bool is_short(quad_view const& quad, std::size_t levels) const {
        for (term_view const& reifier : tree_->reifiers_of(quad))
            if (node const* const described = tree_->unwritten(reifier); described && !is_short(*described, levels))
                return false;
        return is_short(quad.object, levels);
    }

    bool is_short(term_view const& term, std::size_t levels) const {
        node* const nested = tree_->unlabelled(term);
        if (nested == nullptr || nested->quads.empty() || is_only_reified(term))
            return true;
        std::size_t const size = tree_->list_size(*nested, false);
        return size != 0 ? is_short_list(*nested, size, levels) : is_short(*nested, levels);
    }

    bool is_short(node const& it, std::size_t levels) const {
        return levels != 0 && it.quads.size() == 1 && is_short(*it.quads.front(), levels - 1);
    }

    /// A short list may still be wrapped. Nodes in brackets read better on a line each.
    bool is_short_list(node const& head, std::size_t size, std::size_t levels) const {
        if (levels == 0 || (spreads_objects_ && size > short_list))
            return false;
        for (node const* cell = &head; cell != nullptr; cell = tree_->next_cell(*cell)) {
            term_view const& item = cell->quads.front()->object;
            bool const may_nest = size == 1 || item.origin() == blank_origin::collection;
            if (!is_short(item, may_nest ? levels - 1 : 0))
                return false;
        }
        return true;
    }

    void verb(term_view const& predicate) {
        predicate.is_iri() && predicate.value() == vocabulary::rdf_type ? terms.out.put('a')
                                                                        : simple(predicate, false);
    }

    void object(term_view const& term, std::size_t indent) {
        if (is_only_reified(term))
            return quoted(term, true);
        node* const nested = nest(term, node_position::object);
        if (nested == nullptr)
            simple(term, true);
        else if (!list(*nested, false, indent))
            bracket(*nested, "[", "]", indent);
    }

    void bracket(node& nested, std::string_view open, std::string_view close, std::size_t indent) {
        bool const is_block = !nested.quads.empty() && !is_short(nested, short_levels);
        nested.written = true;
        terms.out.put(open);
        ++depth_;
        pairs(nested.quads, is_block ? link::first_in_block : link::first, indent + 1);
        --depth_;
        is_block ? new_line(indent) : terms.out.put(nested.quads.empty() ? "" : " ");
        terms.out.put(close);
    }

    bool list(node& head, bool is_subject, std::size_t indent) {
        std::size_t const size = tree_->list_size(head, is_subject);
        if (size == 0)
            return false;
        bool const is_block = !is_short_list(head, size, short_levels);
        terms.out.put('(');
        ++depth_;
        for (node* cell = &head; cell != nullptr; cell = tree_->next_cell(*cell)) {
            cell->written = true;
            is_block ? new_line(indent + 1) : spreads_objects_ ? terms.out.put(' ') : space_or_break(indent + 1);
            object(cell->quads.front()->object, indent + 1);
        }
        --depth_;
        is_block ? new_line(indent) : terms.out.put(' ');
        terms.out.put(')');
        return true;
    }

    /// A term inside a triple term or, if `may_reify`, inside a reified triple.
    void quoted(term_view const& term, bool may_reify) {
        node* const nested = nest(term, may_reify ? node_position::reified_triple : node_position::triple_term);
        if (nested == nullptr)
            return simple(term, false);
        nested->written = true;
        nested->quads.empty() ? terms.out.put("[]") : triple(nested->quads.front()->object.triple(), true);
    }

    void triple(triple_view const& it, bool is_reified) {
        terms.out.put(is_reified ? "<< " : "<<( ");
        ++depth_;
        quoted(it.subject, is_reified);
        terms.out.put(' ');
        verb(it.predicate);
        terms.out.put(' ');
        quoted(it.object, is_reified);
        --depth_;
        terms.out.put(is_reified ? " >>" : " )>>");
    }

    void simple(term_view const& term, bool takes_collections) {
        if (term.is_literal())
            terms.literal(term);
        else if (term.is_blank_node())
            terms.label(term.value());
        else if (term.is_triple())
            triple(term.triple(), false);
        else if (!term.is_iri())
            terms.custom(term);
        else if (takes_collections && term.value() == vocabulary::rdf_nil)
            terms.out.put("()");
        else
            terms.name(term.value());
    }

    bool spreads_objects_ = false;
    term_slot subject_, predicate_;
    std::size_t depth_ = 0;
    std::deque<node*> put_off_;
    statement_tree* tree_ = nullptr;
};

} // namespace ridley::detail

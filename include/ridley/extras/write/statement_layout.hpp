#pragma once

// Arranges the quads of Turtle and TriG output within their statements.

#include <ridley/extras/write/document_layout.hpp>
#include <ridley/extras/write/statement_tree.hpp>

#include <deque>
#include <span>

namespace ridley::detail {

/// Groups quads, and nests nodes in brackets: a short one on its line, and any other as a block, which closes at
/// the indentation of the line that it opens on. The quads have been checked.
class statement_layout : public document_layout {
public:
    using document_layout::document_layout;

    /// Gives each object a line, where it would fill lines. Adding one then moves no other.
    void use_one_line_per_object() noexcept { one_object_per_line_ = true; }

    void enter(term_view const& graph) {
        document_layout::enter(graph, [&] { write_term(graph, false); });
    }

    void write(quad_view const& quad, term_view const& graph) {
        enter(graph);
        bool const continues = has_subject() && subject_.view() == quad.subject;
        if (!continues) {
            start_subject();
            write_term(quad.subject, true);
            subject_.assign(quad.subject);
        }
        bool const same_predicate = continues && predicate_.view() == quad.predicate;
        write_predicate_object(quad,
                               !continues       ? separator::first
                               : same_predicate ? separator::comma
                                                : separator::semicolon,
                               margin() + 1);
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
        tree.analyse();
        // First the subjects that nothing nests; then those that could not be nested after all, and any cycles.
        for (node& root : tree.nodes())
            if (!root.is_nestable())
                write_root(root);
        for (; !deferred_.empty(); deferred_.pop_front())
            write_root(*deferred_.front());
        for (node& root : tree.nodes())
            write_root(root);
        deferred_.clear();
        tree_ = nullptr;
    }

private:
    enum class separator : std::uint8_t { first, first_in_block, comma, semicolon };
    using node = statement_tree::node;

    static constexpr std::size_t max_node_depth = 1000;
    static constexpr std::size_t max_inline_depth = 2; // Of brackets within one line.
    static constexpr std::size_t max_inline_items = 6; // If objects are spread.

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
        std::size_t const written_quads = tree_->starts_reified(root)        ? 1
                                          : write_list(root, true, margin()) ? 2
                                                                             : 0;
        if (written_quads == 1)
            write_triple(root.quads.front()->object.triple(), true);
        if (written_quads == 0 && root.term.origin() == blank_origin::brackets && has_room(1 + root.triple_depth)) {
            write_brackets(root, "[", "]", margin());
        } else {
            terms.out.put(written_quads == 0 ? "[]" : "");
            write_predicate_objects(root.quads.subspan(written_quads), separator::first, margin() + 1);
        }
        end_subject();
    }

    void write_predicate_objects(std::span<quad_view const* const> quads, separator first, std::size_t indent) {
        term_view const* previous = nullptr;
        for (quad_view const* const next : quads) {
            quad_view const& quad = *next;
            write_predicate_object(quad,
                                   previous == nullptr           ? first
                                   : *previous == quad.predicate ? separator::comma
                                                                 : separator::semicolon,
                                   indent);
            previous = &quad.predicate;
        }
    }

    void write_predicate_object(quad_view const& quad, separator how, std::size_t indent) {
        bool const has_block = tree_ != nullptr && !fits_on_line(quad, max_inline_depth);
        if (how == separator::comma && has_block && line_indent() != indent)
            how = separator::semicolon;
        if (how == separator::comma) {
            terms.out.put(',');
            has_block              ? terms.out.put(' ')
            : one_object_per_line_ ? new_line(indent + 1)
                                   : space_or_break(indent + 1);
        } else {
            terms.out.put(how == separator::semicolon ? " ;" : "");
            how != separator::first || has_block ? new_line(indent) : terms.out.put(' ');
            write_predicate(quad.predicate);
            terms.out.put(' ');
        }
        write_object(quad.object, indent);
        if (tree_ != nullptr)
            write_annotations(tree_->reifiers_of(quad), indent);
    }

    void write_annotations(std::span<term_view const> reifiers, std::size_t indent) {
        bool after_tilde = false; // A block would describe that reifier.
        for (term_view const& reifier : reifiers) {
            node* const nested = try_nest(reifier, node_position::reifier);
            bool const has_block = nested != nullptr && !nested->quads.empty();
            terms.out.put(after_tilde || !has_block ? " ~" : "");
            after_tilde = !has_block;
            if (nested == nullptr) {
                terms.out.put(' ');
                write_term(reifier, false);
                after_tilde = !write_reifier_block(reifier, indent);
            } else if (has_block) {
                terms.out.put(' ');
                write_brackets(*nested, "{|", "|}", indent);
            }
        }
    }

    /// Writes what the statement says of a named reifier as its block, if there is anything.
    bool write_reifier_block(term_view const& reifier, std::size_t indent) {
        node* const named = tree_->unwritten(reifier);
        if (named == nullptr || !has_room(1 + named->triple_depth))
            return false;
        terms.out.put(' ');
        write_brackets(*named, "{|", "|}", indent);
        return true;
    }

    /// The node to write in place of a term, if it has no label. One that cannot stand here gets a label now.
    node* try_nest(term_view const& term, node_position where) {
        node* const nested = tree_ != nullptr ? tree_->unlabelled(term) : nullptr;
        if (nested == nullptr || nested->quads.empty() || can_nest(*nested, where))
            return nested;
        nested->labelled = true;
        deferred_.push_back(nested);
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
        return depth_ < max_node_depth && depth_ + levels <= max_output_depth;
    }

    bool is_only_reified(term_view const& term) const {
        node const* const nested = tree_ != nullptr ? tree_->unlabelled(term) : nullptr;
        return nested != nullptr && nested->quads.size() == 1 && tree_->starts_reified(*nested);
    }

    // Whether something goes on one line, within so many levels of brackets.

    bool fits_on_line(quad_view const& quad, std::size_t levels) const {
        for (term_view const& reifier : tree_->reifiers_of(quad))
            if (node const* const described = tree_->unwritten(reifier);
                described && !fits_on_line(*described, levels))
                return false;
        return fits_on_line(quad.object, levels);
    }

    bool fits_on_line(term_view const& term, std::size_t levels) const {
        node* const nested = tree_->unlabelled(term);
        if (nested == nullptr || nested->quads.empty() || is_only_reified(term))
            return true;
        std::size_t const size = tree_->list_size(*nested, false);
        return size != 0 ? list_fits_on_line(*nested, size, levels) : fits_on_line(*nested, levels);
    }

    bool fits_on_line(node const& it, std::size_t levels) const {
        return levels != 0 && it.quads.size() == 1 && fits_on_line(*it.quads.front(), levels - 1);
    }

    /// A short list may still be wrapped. Nodes in brackets read better on a line each.
    bool list_fits_on_line(node const& head, std::size_t size, std::size_t levels) const {
        if (levels == 0 || (one_object_per_line_ && size > max_inline_items))
            return false;
        for (node const* cell = &head; cell != nullptr; cell = tree_->next_cell(*cell)) {
            term_view const& item = cell->quads.front()->object;
            bool const may_nest = size == 1 || item.origin() == blank_origin::collection;
            if (!fits_on_line(item, may_nest ? levels - 1 : 0))
                return false;
        }
        return true;
    }

    void write_predicate(term_view const& predicate) {
        predicate.is_iri() && predicate.value() == vocabulary::rdf_type ? terms.out.put('a')
                                                                        : write_term(predicate, false);
    }

    void write_object(term_view const& term, std::size_t indent) {
        if (is_only_reified(term))
            return write_triple_part(term, true);
        node* const nested = try_nest(term, node_position::object);
        if (nested == nullptr)
            write_term(term, true);
        else if (!write_list(*nested, false, indent))
            write_brackets(*nested, "[", "]", indent);
    }

    void write_brackets(node& nested, std::string_view open, std::string_view close, std::size_t indent) {
        bool const is_block = !nested.quads.empty() && !fits_on_line(nested, max_inline_depth);
        nested.written = true;
        terms.out.put(open);
        ++depth_;
        write_predicate_objects(nested.quads, is_block ? separator::first_in_block : separator::first, indent + 1);
        --depth_;
        is_block ? new_line(indent) : terms.out.put(nested.quads.empty() ? "" : " ");
        terms.out.put(close);
    }

    bool write_list(node& head, bool is_subject, std::size_t indent) {
        std::size_t const size = tree_->list_size(head, is_subject);
        if (size == 0)
            return false;
        bool const is_block = !list_fits_on_line(head, size, max_inline_depth);
        terms.out.put('(');
        ++depth_;
        for (node* cell = &head; cell != nullptr; cell = tree_->next_cell(*cell)) {
            cell->written = true;
            is_block               ? new_line(indent + 1)
            : one_object_per_line_ ? terms.out.put(' ')
                                   : space_or_break(indent + 1);
            write_object(cell->quads.front()->object, indent + 1);
        }
        --depth_;
        is_block ? new_line(indent) : terms.out.put(' ');
        terms.out.put(')');
        return true;
    }

    /// A term inside a triple term or, if `in_reified_triple`, inside a reified triple.
    void write_triple_part(term_view const& term, bool in_reified_triple) {
        node* const nested =
            try_nest(term, in_reified_triple ? node_position::reified_triple : node_position::triple_term);
        if (nested == nullptr)
            return write_term(term, false);
        nested->written = true;
        nested->quads.empty() ? terms.out.put("[]") : write_triple(nested->quads.front()->object.triple(), true);
    }

    void write_triple(triple_view const& it, bool is_reified) {
        terms.out.put(is_reified ? "<< " : "<<( ");
        ++depth_;
        write_triple_part(it.subject, is_reified);
        terms.out.put(' ');
        write_predicate(it.predicate);
        terms.out.put(' ');
        write_triple_part(it.object, is_reified);
        --depth_;
        terms.out.put(is_reified ? " >>" : " )>>");
    }

    void write_term(term_view const& term, bool allows_empty_list) {
        if (term.is_literal())
            terms.literal(term);
        else if (term.is_blank_node())
            terms.label(term.value());
        else if (term.is_triple())
            write_triple(term.triple(), false);
        else if (!term.is_iri())
            terms.custom(term);
        else if (allows_empty_list && term.value() == vocabulary::rdf_nil)
            terms.out.put("()");
        else
            terms.name(term.value());
    }

    bool one_object_per_line_ = false;
    term_slot subject_, predicate_;
    std::size_t depth_ = 0;
    std::deque<node*> deferred_;
    statement_tree* tree_ = nullptr;
};

} // namespace ridley::detail

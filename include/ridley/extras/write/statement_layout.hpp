#pragma once

// Lays out the inside of Turtle and TriG statements: predicate and object lists, and nested brackets.

#include <ridley/extras/write/document_layout.hpp>
#include <ridley/extras/write/statement_tree.hpp>

#include <deque>
#include <span>

namespace ridley::detail {

/// Groups quads with ';' and ',', and writes blank nodes in brackets where they need no label. A short node stays
/// on the current line. Any other node is written as a block of lines, and its closing bracket has the indentation
/// of the line with its opening bracket.
///
/// The caller must have checked that each quad can be written, so that no exception leaves a bracket open.
class statement_layout : public document_layout {
public:
    using document_layout::document_layout;

    /// Puts each object of a predicate on its own line, instead of filling lines. Adding an object to the data then
    /// moves no other object, which keeps the differences between two sorted files small.
    void use_one_line_per_object() noexcept { one_object_per_line_ = true; }

    void enter(term_view const& graph) {
        document_layout::enter(graph, [&] { write_term(graph, false); });
    }

    /// Writes one quad, with labels for its blank nodes. If the quad has the same subject and graph as the previous
    /// one, it continues that statement.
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

    /// Writes all the quads of one statement, with brackets for the blank nodes that need no label.
    void write(statement_tree& tree) {
        if (tree.is_flat()) {
            for (quad_view const& quad : tree.quads())
                write(quad, quad.graph);
            return;
        }
        tree_ = &tree;
        tree.analyse();
        // First write the subjects that are not nested in another node. Then write the nodes for which nesting
        // turned out to be impossible. The nodes that remain after that are parts of cycles.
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
    /// What comes before a predicate and its object. After `comma`, the predicate is not repeated.
    enum class separator : std::uint8_t { first, first_in_block, comma, semicolon };
    using node = statement_tree::node;

    // A blank node keeps its label if it would be inside this many levels of brackets.
    static constexpr std::size_t max_node_depth = 1000;
    // At most this many levels of `[ ]`, `( )` and `{| |}` are nested within one line.
    static constexpr std::size_t max_inline_depth = 2;
    // With one object per line, a list that has more items than this is written as a block.
    static constexpr std::size_t max_inline_items = 6;

    /// Writes the quads of a node as a top-level statement, unless they have been written already.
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
        // A subject in the form `<< s p o >>` stands for the node's first quad, and a list stands for its first
        // two.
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

    /// Writes the separator, the predicate, the object and any annotations of one quad.
    void write_predicate_object(quad_view const& quad, separator how, std::size_t indent) {
        bool const has_block = tree_ != nullptr && !fits_on_line(quad, max_inline_depth);
        // A block must open on a line with the predicate's indentation. If the current line has another, the
        // predicate is repeated on a new line.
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

    /// Writes the reifiers of a triple after its object, each as `~ name`, `~`, `{| ... |}` or `~ name {| ... |}`.
    void write_annotations(std::span<term_view const> reifiers, std::size_t indent) {
        // A block that directly follows `~` or `~ name` describes that reifier. So if the previous reifier had no
        // block, the block of the next reifier needs a `~` of its own.
        bool after_tilde = false;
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

    /// Writes the triples whose subject is a named reifier as a `{| |}` block. Returns false, and writes nothing,
    /// if the statement has no such triples left to write or if the block would be nested too deeply.
    bool write_reifier_block(term_view const& reifier, std::size_t indent) {
        node* const named = tree_->unwritten(reifier);
        if (named == nullptr || !has_room(1 + named->triple_depth))
            return false;
        terms.out.put(' ');
        write_brackets(*named, "{|", "|}", indent);
        return true;
    }

    /// Returns the node to write in place of `term`, or null if the term is to be written by its name or label. A
    /// blank node that cannot be nested in this position gets a label, and its quads are written later as a
    /// statement.
    node* try_nest(term_view const& term, node_position where) {
        node* const nested = tree_ != nullptr ? tree_->unlabelled(term) : nullptr;
        if (nested == nullptr || nested->quads.empty() || can_nest(*nested, where))
            return nested;
        nested->labelled = true;
        deferred_.push_back(nested);
        return nullptr;
    }

    /// Returns whether a node that has quads can be written without a label in this position and at the current
    /// depth.
    bool can_nest(node& it, node_position where) const {
        if (where == node_position::triple_term)
            return false;
        if (where != node_position::reifier && is_only_reified(it.term))
            return has_room(it.triple_depth);
        if (where == node_position::reified_triple || !has_room(1 + it.triple_depth))
            return false;
        // All the items of a list are inside the same brackets, so each item must fit. The list is only walked if
        // the statement has a triple term that might not fit.
        if (where == node_position::object && !has_room(1 + tree_->max_triple_depth()) &&
            tree_->list_size(it, false) != 0)
            for (node const* cell = &it; cell != nullptr; cell = tree_->next_cell(*cell))
                if (!has_room(1 + cell->triple_depth))
                    return false;
        return true;
    }

    /// Returns whether a node may be nested at the current depth, if the node and its triple terms need `levels`
    /// more levels of brackets.
    bool has_room(std::size_t levels) const noexcept {
        return depth_ < max_node_depth && depth_ + levels <= max_output_depth;
    }

    /// Returns whether a term is an unlabelled reifier whose only quad is its `rdf:reifies`, so that `<< s p o >>`
    /// can stand for it.
    bool is_only_reified(term_view const& term) const {
        node const* const nested = tree_ != nullptr ? tree_->unlabelled(term) : nullptr;
        return nested != nullptr && nested->quads.size() == 1 && tree_->starts_reified(*nested);
    }

    // The `fits_on_line` functions return whether an object with its annotations, a term or a node can be written
    // without a block, using at most `levels` levels of brackets.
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

    /// Returns whether a list is written without a block. Such a list may still be wrapped if its line gets long. A
    /// list of several items is a block if an item is a `[ ... ]` with content, because those are easier to read on
    /// a line each.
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

    /// Writes the quads of a node between `open` and `close`, either on the current line or as a block.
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

    /// Writes the list that starts at `head` as `( ... )`. Returns false, and writes nothing, if no well-formed
    /// list starts there.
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

    /// Writes the subject or the object of a triple term or, if `in_reified_triple` is true, of a reified triple.
    void write_triple_part(term_view const& term, bool in_reified_triple) {
        node* const nested =
            try_nest(term, in_reified_triple ? node_position::reified_triple : node_position::triple_term);
        if (nested == nullptr)
            return write_term(term, false);
        nested->written = true;
        nested->quads.empty() ? terms.out.put("[]") : write_triple(nested->quads.front()->object.triple(), true);
    }

    /// Writes `<< s p o >>` if `is_reified` is true, and `<<( s p o )>>` otherwise.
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

    /// Writes a term by its name, label or value. `allows_empty_list` says that the grammar allows `()` for
    /// `rdf:nil` in this position.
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
    term_slot subject_, predicate_;  // Those of the previous quad, which the next quad may share.
    std::size_t depth_ = 0;          // The number of brackets that are open.
    std::deque<node*> deferred_;     // The nodes that could not be nested, and still have to be written.
    statement_tree* tree_ = nullptr; // The statement that is being written. It is null for a single quad.
};

} // namespace ridley::detail

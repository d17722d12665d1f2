#pragma once

// Arranges the quads of Turtle and TriG output on lines.

#include <ridley/write/abbreviator.hpp>
#include <ridley/write/statement_tree.hpp>

#include <deque>
#include <span>

namespace ridley::detail {

/// Lays out Turtle and TriG: graphs, grouping, brackets and indentation. The quads have been checked.
class layout {
public:
    abbreviator terms;

    layout(destination to, writer_options const& options) : terms(std::move(to), options) {}

    /// Closes all that is open, and starts a line for a directive.
    void start_directive() {
        close();
        separate(last::directive);
    }

    void close() {
        end_subject();
        if (!graph_.is_default_graph())
            terms.out.put("}\n");
        graph_ = {};
    }

    void write(quad_view const& quad, term_view const& graph) {
        enter(graph);
        bool const continues = open_ && subject_ == quad.subject;
        if (!continues) {
            start_subject();
            simple(quad.subject, true);
            subject_ = keep(quad.subject);
        }
        bool const same_predicate = continues && predicate_ == quad.predicate;
        pair(quad, !continues ? link::first : same_predicate ? link::comma : link::semicolon, margin() + 1);
        if (!same_predicate)
            predicate_ = keep(quad.predicate);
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
    enum class last : std::uint8_t { nothing, directive, statement };
    enum class link : std::uint8_t { first, comma, semicolon };
    using node = statement_tree::node;

    static constexpr std::size_t deepest = 1000;
    static constexpr std::size_t deepest_indent = 16;
    static constexpr std::size_t line_width = 72;

    std::size_t margin() const noexcept { return graph_.is_default_graph() ? 0 : 1; }

    void separate(last next) {
        if (last_ != last::nothing && (last_ != last::directive || next != last::directive))
            terms.out.put('\n');
        last_ = next;
    }

    void new_line(std::size_t indent) {
        terms.out.put(
            std::string_view("\n\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t").substr(0, 1 + std::min(indent, deepest_indent)));
        line_start_ = terms.out.total();
    }

    void enter(term_view const& graph) {
        if (graph_ == graph)
            return;
        close();
        if (graph.is_default_graph())
            return;
        separate(last::statement);
        simple(graph, false);
        terms.out.put(" {\n");
        graph_ = keep(graph);
        last_ = last::nothing;
    }

    void end_subject() {
        if (std::exchange(open_, false))
            terms.out.put(" .\n");
    }

    void start_subject() {
        end_subject();
        separate(last::statement);
        terms.out.put(margin() != 0 ? "\t" : "");
        line_start_ = terms.out.total();
        open_ = true;
    }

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
        std::size_t const used = tree_->starts_reified(root) ? 1 : list(root, true, margin() + 1) ? 2 : 0;
        if (used == 1)
            triple(root.quads.front()->object.triple(), true);
        if (used == 0 && root.term.origin() == blank_origin::brackets) {
            bracket(root, "[", " ]", margin());
        } else {
            terms.out.put(used == 0 ? "[]" : "");
            pairs(std::span(root.quads).subspan(used), margin() + 1);
        }
        end_subject();
    }

    void pairs(std::span<quad_view const* const> quads, std::size_t indent) {
        term_view const* previous = nullptr;
        for (quad_view const* const next : quads) {
            quad_view const& quad = *next;
            pair(quad,
                 previous == nullptr           ? link::first
                 : *previous == quad.predicate ? link::comma
                                               : link::semicolon,
                 indent);
            previous = &quad.predicate;
        }
    }

    void pair(quad_view const& quad, link how, std::size_t indent) {
        if (how == link::comma) {
            terms.out.put(',');
            space_or_break(indent + 1);
        } else {
            terms.out.put(how == link::semicolon ? " ;" : "");
            how == link::semicolon ? new_line(indent) : terms.out.put(' ');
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
            node* const nested = nest(reifier, true);
            bool const has_block = nested != nullptr && !nested->quads.empty();
            terms.out.put(after_tilde || !has_block ? " ~" : "");
            after_tilde = !has_block;
            if (nested == nullptr) {
                terms.out.put(' ');
                simple(reifier, false);
                after_tilde = !describe(reifier, indent);
            } else if (has_block) {
                terms.out.put(' ');
                bracket(*nested, "{|", " |}", indent);
            }
        }
    }

    /// Writes what the statement says of a named reifier as its block, if there is anything.
    bool describe(term_view const& reifier, std::size_t indent) {
        node* const named = depth_ < deepest ? tree_->unwritten(reifier) : nullptr;
        if (named != nullptr) {
            terms.out.put(' ');
            bracket(*named, "{|", " |}", indent);
        }
        return named != nullptr;
    }

    /// The node to write in place of a term, if it has no label. One that cannot stand here gets a label now.
    node* nest(term_view const& term, bool fits) {
        node* const nested = tree_ != nullptr ? tree_->unlabelled(term) : nullptr;
        if (nested == nullptr || nested->quads.empty() || (fits && depth_ < deepest))
            return nested;
        nested->labelled = true;
        put_off_.push_back(nested);
        return nullptr;
    }

    bool is_only_reified(term_view const& term) const {
        node const* const nested = tree_ != nullptr ? tree_->unlabelled(term) : nullptr;
        return nested != nullptr && nested->quads.size() == 1 && tree_->starts_reified(*nested);
    }

    void space_or_break(std::size_t indent) {
        terms.out.total() - line_start_ > line_width ? new_line(indent) : terms.out.put(' ');
    }

    void verb(term_view const& predicate) {
        predicate.is_iri() && predicate.value() == vocabulary::rdf_type ? terms.out.put('a')
                                                                        : simple(predicate, false);
    }

    void object(term_view const& term, std::size_t indent) {
        if (is_only_reified(term))
            return quoted(term, true);
        node* const nested = nest(term, true);
        if (nested == nullptr)
            simple(term, true);
        else if (!list(*nested, false, indent))
            bracket(*nested, "[", nested->quads.empty() ? "]" : " ]", indent);
    }

    void bracket(node& nested, std::string_view open, std::string_view close, std::size_t indent) {
        nested.written = true;
        terms.out.put(open);
        ++depth_;
        pairs(nested.quads, indent + 1);
        --depth_;
        terms.out.put(close);
    }

    bool list(node& head, bool is_subject, std::size_t indent) {
        std::vector<node*> const cells = tree_->cells_from(head, is_subject);
        if (cells.empty())
            return false;
        terms.out.put('(');
        ++depth_;
        for (node* const cell : cells) {
            cell->written = true;
            space_or_break(indent + 1);
            object(cell->quads.front()->object, indent + 1);
        }
        --depth_;
        terms.out.put(" )");
        return true;
    }

    /// A term inside a triple term or, if `may_reify`, inside a reified triple.
    void quoted(term_view const& term, bool may_reify) {
        node* const nested = nest(term, may_reify && is_only_reified(term));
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

    term graph_, subject_, predicate_;
    bool open_ = false; // A subject waits for its '.'.
    last last_ = last::nothing;
    std::uint64_t line_start_ = 0;
    std::size_t depth_ = 0;
    std::deque<node*> put_off_;
    statement_tree* tree_ = nullptr;
};

} // namespace ridley::detail

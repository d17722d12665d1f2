#pragma once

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
        tree_ = &tree;
        tree.link();
        // First the subjects that nothing nests; then any that were nested too deeply, or in a cycle.
        for (node& root : tree.nodes())
            if (!root.nests())
                write_root(root);
        for (; !too_deep_.empty(); too_deep_.pop_front())
            write_root(*too_deep_.front());
        for (node& root : tree.nodes())
            write_root(root);
        too_deep_.clear();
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
        terms.out.put(std::string_view("\n\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t").substr(0, 1 + std::min(indent, deepest_indent)));
        line_start_ = terms.out.total();
    }

    void enter(term_view const& graph) {
        if (graph_ == graph)
            return;
        close();
        if (graph.is_default_graph())
            return;
        separate(last::statement);
        graph.is_iri() ? terms.name(graph.value()) : terms.label(graph.value());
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
            for (std::size_t const index : root.quads)
                write(tree_->quad(index), tree_->quad(index).graph);
            return;
        }
        enter(tree_->quad(root.quads.front()).graph);
        start_subject();
        bool const is_list = list(root, true, margin() + 1);
        if (!is_list)
            terms.out.put("[]");
        root.written = true;
        pairs(std::span(root.quads).subspan(is_list ? 2 : 0), margin() + 1);
        end_subject();
    }

    void pairs(std::span<std::size_t const> quads, std::size_t indent) {
        term_view const* previous = nullptr;
        for (std::size_t const index : quads) {
            quad_view const& quad = tree_->quad(index);
            pair(quad, previous == nullptr ? link::first : *previous == quad.predicate ? link::comma : link::semicolon, indent);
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
    }

    void space_or_break(std::size_t indent) {
        terms.out.total() - line_start_ > line_width ? new_line(indent) : terms.out.put(' ');
    }

    void verb(term_view const& predicate) {
        predicate.value() == vocabulary::rdf_type ? terms.out.put('a') : terms.name(predicate.value());
    }

    void object(term_view const& term, std::size_t indent) {
        node* const nested = tree_ != nullptr ? tree_->unlabelled(term) : nullptr;
        if (nested == nullptr)
            return simple(term, true);
        if (depth_ == deepest) {
            nested->labelled = true;
            too_deep_.push_back(nested);
            return simple(term, true);
        }
        ++depth_;
        if (!list(*nested, false, indent))
            property_list(*nested, indent);
        --depth_;
    }

    void property_list(node& nested, std::size_t indent) {
        nested.written = true;
        terms.out.put('[');
        pairs(nested.quads, indent + 1);
        terms.out.put(nested.quads.empty() ? "]" : " ]");
    }

    bool list(node& head, bool is_subject, std::size_t indent) {
        std::vector<node*> const cells = tree_->cells_from(head, is_subject);
        if (cells.empty())
            return false;
        terms.out.put('(');
        for (node* const cell : cells) {
            cell->written = true;
            space_or_break(indent + 1);
            object(tree_->quad(cell->quads.front()).object, indent + 1);
        }
        terms.out.put(" )");
        return true;
    }

    /// `outside` is false within a triple term, where `()` cannot stand.
    void simple(term_view const& term, bool outside) {
        if (term.is_literal()) {
            terms.literal(term);
        } else if (term.is_iri()) {
            outside && term.value() == vocabulary::rdf_nil ? terms.out.put("()") : terms.name(term.value());
        } else if (term.is_blank_node()) {
            !outside && tree_ != nullptr && tree_->unlabelled(term) != nullptr ? terms.out.put("[]") : terms.label(term.value());
        } else {
            terms.out.put("<<( ");
            simple(term.triple().subject, false);
            terms.out.put(' ');
            verb(term.triple().predicate);
            terms.out.put(' ');
            simple(term.triple().object, false);
            terms.out.put(" )>>");
        }
    }

    term graph_, subject_, predicate_;
    bool open_ = false; // A subject waits for its '.'.
    last last_ = last::nothing;
    std::uint64_t line_start_ = 0;
    std::size_t depth_ = 0;
    std::deque<node*> too_deep_;
    statement_tree* tree_ = nullptr;
};

} // namespace ridley::detail

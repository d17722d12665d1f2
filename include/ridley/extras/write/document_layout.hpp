#pragma once

// The lines of Turtle and TriG output: where directives, comments, graphs and statements start and end.

#include <ridley/extras/write/abbreviator.hpp>

namespace ridley::detail {

/// A line is ended only when the next one starts, so that a comment can still join it.
class document_layout {
public:
    abbreviator terms;

    document_layout(destination to, writer_options const& options)
        : terms(std::move(to), options), indent_size_(options.indent.size()),
          is_sparql_(options.sparql_directives) {
        if (options.indent.find_first_not_of(" \t") != std::string_view::npos)
            throw std::invalid_argument("the indentation may have only spaces and tabs");
        for (std::size_t level = 0; level != max_indent_levels; ++level)
            line_break_ += options.indent;
    }

    /// Closes all that is open. `write_rest` writes what follows the keyword, which is given in lower case.
    template <std::invocable Write>
    void directive(std::string_view keyword, Write const& write_rest) {
        leave_graph();
        start(item_kind::directive);
        terms.out.put(is_sparql_ ? "" : "@");
        for (char const c : keyword)
            terms.out.put(is_sparql_ ? static_cast<char>(c - 'a' + 'A') : c);
        terms.out.put(' ');
        write_rest();
        terms.out.put(is_sparql_ ? "" : " .");
        terms.out.flush_if_full();
    }

    void comment(std::string_view text, bool is_trailing) {
        end_subject();
        if (is_trailing && line_ == line_state::open)
            terms.out.put(' ');
        else
            start(last_ == item_kind::nothing || last_ == item_kind::header_comment ? item_kind::header_comment
                                                                                    : item_kind::comment);
        terms.comment(text);
        line_ = line_state::commented;
        terms.out.flush_if_full();
    }

    void close() {
        leave_graph();
        terms.out.put(std::exchange(line_, line_state::ended) != line_state::ended ? "\n" : "");
    }

protected:
    std::size_t margin() const noexcept { return graph_.is_default_graph() ? 0 : 1; }
    std::size_t line_indent() const noexcept { return line_indent_; }

    template <std::invocable Write>
    void enter(term_view const& graph, Write const& write_label) {
        if (graph_ == graph)
            return;
        leave_graph();
        if (graph.is_default_graph())
            return;
        start(item_kind::graph_opening);
        write_label();
        terms.out.put(" {");
        graph_ = keep(graph);
    }

    bool has_subject() const noexcept { return has_subject_; }

    void start_subject() {
        start(item_kind::statement);
        has_subject_ = true;
    }

    void end_subject() {
        if (std::exchange(has_subject_, false))
            terms.out.put(" .");
    }

    void new_line(std::size_t indent) {
        terms.out.put({line_break_.data(), 1 + indent_size_ * std::min(indent, max_indent_levels)});
        line_start_ = terms.out.total();
        line_indent_ = indent;
    }

    void space_or_break(std::size_t indent) {
        terms.out.total() - line_start_ > line_width ? new_line(indent) : terms.out.put(' ');
    }

private:
    /// A heading is a comment that nothing but comments comes before.
    enum class item_kind : std::uint8_t { nothing, header_comment, comment, directive, graph_opening, statement };
    enum class line_state : std::uint8_t { ended, open, commented };

    static constexpr std::size_t max_indent_levels = 16;
    static constexpr std::size_t line_width = 72;

    void start(item_kind next) {
        end_subject();
        bool const needs_blank_line = last_ == item_kind::statement ||
                                      (last_ == item_kind::header_comment && next == item_kind::directive) ||
                                      (last_ == item_kind::directive && next != item_kind::directive);
        terms.out.put(needs_blank_line ? "\n" : "");
        if (line_ != line_state::ended)
            new_line(margin());
        line_start_ = terms.out.total();
        line_indent_ = margin();
        line_ = line_state::open;
        last_ = next;
    }

    void leave_graph() {
        end_subject();
        if (graph_.is_default_graph())
            return;
        terms.out.put("\n}");
        graph_ = {};
        line_ = line_state::open;
        last_ = item_kind::statement;
    }

    std::string line_break_ = "\n"; // With the deepest indentation.
    std::size_t indent_size_;
    bool is_sparql_;

    term graph_;
    bool has_subject_ = false; // That waits for its '.'.
    item_kind last_ = item_kind::nothing;
    line_state line_ = line_state::ended;
    std::uint64_t line_start_ = 0;
    std::size_t line_indent_ = 0;
};

} // namespace ridley::detail

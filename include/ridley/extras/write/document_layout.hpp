#pragma once

// Lays out the top level of Turtle and TriG output: directives, comments, graph braces, and the start and end of
// each statement.

#include <ridley/extras/write/abbreviator.hpp>

namespace ridley::detail {

/// Writes the line breaks, blank lines and indentation between the top-level items of a document. The line feed
/// that ends a line is written only when the next line starts, so that a trailing comment can still be appended.
class document_layout {
public:
    abbreviator terms;

    document_layout(destination to, writer_options const& options)
        : terms(std::move(to), options), indent_size_(options.indent.size()),
          is_sparql_(options.sparql_directives) {
        if (options.indent.find_first_not_of(" \t") != std::string_view::npos)
            throw_exception<std::invalid_argument>("the indentation may have only spaces and tabs");
        for (std::size_t level = 0; level != max_indent_levels; ++level)
            line_break_ += options.indent;
    }

    /// Ends the current statement and graph, and writes a directive. `keyword` is in lower case and has no '@', as
    /// in "prefix". `write_rest` writes the text that follows the keyword.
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

    /// Ends the current statement and writes a comment. A trailing comment is appended to the current line, unless
    /// that line is already ended or has a comment. Any other comment gets its own line.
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

    /// Ends the current statement, graph and line.
    void close() {
        leave_graph();
        terms.out.put(std::exchange(line_, line_state::ended) != line_state::ended ? "\n" : "");
    }

protected:
    /// Returns the indentation level at which statements start: 1 inside a graph's braces, and 0 outside.
    std::size_t margin() const noexcept { return graph_.is_default_graph() ? 0 : 1; }
    std::size_t line_indent() const noexcept { return line_indent_; }

    /// Makes `graph` the current graph, closing and opening braces as needed. `write_label` writes the graph's
    /// name.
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

    /// Starts a line that is indented by `indent` levels, or by `max_indent_levels` if that is less.
    void new_line(std::size_t indent) {
        terms.out.put({line_break_.data(), 1 + indent_size_ * std::min(indent, max_indent_levels)});
        line_start_ = terms.out.total();
        line_indent_ = indent;
    }

    /// Writes a space, or starts a new line if the current line is already longer than `line_width`.
    void space_or_break(std::size_t indent) {
        terms.out.total() - line_start_ > line_width ? new_line(indent) : terms.out.put(' ');
    }

private:
    /// The kinds of top-level item. A `header_comment` is a comment that has only other comments before it.
    enum class item_kind : std::uint8_t { nothing, header_comment, comment, directive, graph_opening, statement };
    /// Whether the last line has had its line feed, can still take a trailing comment, or already ends in a
    /// comment.
    enum class line_state : std::uint8_t { ended, open, commented };

    static constexpr std::size_t max_indent_levels = 16;
    static constexpr std::size_t line_width = 72;

    /// Ends the current statement and moves to the line of the next item, leaving a blank line where one belongs.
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

    // A line feed followed by the deepest indentation. `new_line` writes as much of this string as it needs.
    std::string line_break_ = "\n";
    std::size_t indent_size_;
    bool is_sparql_;

    term graph_;
    bool has_subject_ = false; // A statement has been started, and its '.' is not written yet.
    item_kind last_ = item_kind::nothing;
    line_state line_ = line_state::ended;
    std::uint64_t line_start_ = 0;
    std::size_t line_indent_ = 0;
};

} // namespace ridley::detail

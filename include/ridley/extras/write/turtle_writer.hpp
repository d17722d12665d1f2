#pragma once

// The writers of Turtle and TriG.

#include <ridley/extras/write/statement_layout.hpp>

namespace ridley {
namespace detail {

/// The implementation of `turtle_writer` and `trig_writer`.
template <bool HasGraphs>
class nested_writer {
public:
    /// Creates a writer for the destination. The constructor writes nothing.
    explicit nested_writer(destination to, writer_options const& options = {})
        : layout_(std::make_unique<statement_layout>(std::move(to), options)),
          keeps_comments_(options.keep_comments), is_relative_(options.relative) {}
    nested_writer(nested_writer&&) noexcept = default;
    nested_writer& operator=(nested_writer&&) = delete;
    ~nested_writer() {
        if (layout_)
            finish_quietly(*this);
    }

    /// Writes a quad. If the quad cannot be written, this throws `write_error` and writes no part of it.
    void operator()(quad_view const& quad) {
        skolemizer& skolem = layout_->terms.skolem;
        if (!skolem.is_on()) [[likely]]
            return write(quad);
        write(skolem.apply(quad));
        statement_.force_grouping();
    }

    template <byte_allocator Allocator>
    void operator()(basic_quad<basic_term<Allocator>> const& quad) {
        (*this)(view(quad));
    }

    /// The writer buffers the quads that arrive between these two calls, and then writes them with brackets.
    void on_statement_begin() noexcept { in_statement_ = true; }
    void on_statement_end() {
        in_statement_ = false;
        if (!comments_.empty())
            write_pending_comments();
        layout_->write(statement_);
        statement_.clear();
        layout_->terms.out.flush_if_full();
    }

    /// Writes a prefix declaration, and uses the prefix for later IRIs. A prefix that Turtle cannot declare is
    /// ignored.
    void on_prefix(std::string_view name, std::string_view iri) {
        abbreviator& terms = layout_->terms;
        if (terms.define(name, iri))
            layout_->directive("prefix", [&] {
                terms.out.put(name);
                terms.out.put(": ");
                terms.bracketed(iri);
            });
    }

    /// If `relative` is set, this writes a base declaration, and later IRIs are written relative to the new base.
    void on_base(std::string_view iri) {
        if (!is_relative_ || !is_absolute_iriref(iri))
            return;
        layout_->directive("base", [&] { layout_->terms.bracketed(iri); });
        layout_->terms.set_base(iri);
    }

    /// Writes a version directive.
    void on_version(std::string_view version) {
        if (!is_utf8(version))
            detail::throw_exception<write_error>(write_error::cause::unwritable_term,
                                                 "cannot write a version that is not UTF-8");
        layout_->directive("version", [&] { layout_->terms.string(version); });
    }

    /// If `keep_comments` is set, these write a comment in the place that it had in the input. A comment from
    /// inside a statement is written before that statement.
    void on_trailing_comment() noexcept { trailing_.set(); }
    void on_comment(std::string_view text) {
        if (!keeps_comments_)
            return;
        comments_.push_back({std::string(text), trailing_.take()});
        if (!in_statement_)
            write_pending_comments();
    }

    /// These tell the writer which graph's braces a comment is inside. The graph of a quad comes from the quad
    /// itself.
    void on_graph_begin(term_view const& label) {
        if (!HasGraphs || !keeps_comments_)
            return;
        skolemizer& skolem = layout_->terms.skolem;
        bool const is_writable = label.is_blank_node() || (label.is_iri() && is_absolute_iriref(label.value()));
        quad_view const in_graph{.graph = !is_writable     ? term_view()
                                          : skolem.is_on() ? skolem.apply(label)
                                                           : label};
        open_graph_ = keep(layout_->terms.graph_of(in_graph, HasGraphs));
        is_after_brace_ = true;
    }
    void on_graph_end() { on_graph_begin({}); }

    /// Closes the last statement and graph, and sends all buffered bytes to the destination. You may write more
    /// quads afterwards.
    void finish() {
        on_statement_end();
        layout_->close();
        layout_->terms.out.flush();
    }
    void on_end() { finish(); }

protected:
    statement_layout& layout() noexcept { return *layout_; }

    /// Writes or buffers a quad that has already passed `term_writer::check`.
    void write_unchecked(quad_view const& quad, term_view const& graph) {
        is_after_brace_ = false;
        if (in_statement_)
            return statement_.add(quad, graph);
        layout_->write(quad, graph);
        layout_->terms.out.flush_if_full();
    }

private:
    struct comment {
        std::string text;
        bool is_trailing;
    };

    void write(quad_view const& quad) {
        abbreviator& terms = layout_->terms;
        term_view const& graph = terms.graph_of(quad, HasGraphs);
        // A quad that can be written as N-Quads can also be written in short forms. Checking it now ensures that no
        // quad is refused later, while brackets are open.
        terms.check(quad, graph);
        write_unchecked(quad, graph);
    }

    /// Writes the buffered comments. They go into the graph of the buffered statement if there is one, and
    /// otherwise into the graph that is open in the input. A trailing comment after a statement stays on that
    /// statement's line.
    void write_pending_comments() {
        for (comment const& each : std::exchange(comments_, {})) {
            if (!statement_.quads().empty())
                layout_->enter(statement_.quads().front().graph);
            else if (!each.is_trailing || is_after_brace_)
                layout_->enter(open_graph_);
            layout_->comment(each.text, each.is_trailing && statement_.quads().empty());
        }
    }

    std::unique_ptr<statement_layout> layout_;
    statement_tree statement_;
    bool in_statement_ = false;
    bool keeps_comments_;
    bool is_relative_;

    std::vector<comment> comments_;
    trailing_comment_flag trailing_;
    term open_graph_;             // The graph whose braces are open in the input.
    bool is_after_brace_ = false; // No quad has arrived since the input's last graph brace.
};

} // namespace detail

/// Sinks that write Turtle and TriG for people to read. They buffer at most one statement.
///
///     ridley::parse<ridley::trig>(text, ridley::trig_writer(std::cout));
///
/// A blank node is written in brackets only if its quads arrive between `on_statement_begin` and
/// `on_statement_end`. Those calls promise that a node that had no label occurs in no other statement. Without
/// them, every blank node gets a label. The rules for errors, `finish()` and threads are those of `nquads_writer`.
struct turtle_writer : detail::nested_writer<false> {
    using nested_writer::nested_writer;
};
struct trig_writer : detail::nested_writer<true> {
    using nested_writer::nested_writer;
};

} // namespace ridley

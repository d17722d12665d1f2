#pragma once

// The writers of Turtle and TriG.

#include <ridley/extras/write/statement_layout.hpp>

namespace ridley {
namespace detail {

template <bool HasGraphs>
class nested_writer {
public:
    /// Nothing is written yet.
    explicit nested_writer(destination to, writer_options const& options = {})
        : layout_(std::make_unique<statement_layout>(std::move(to), options)),
          keeps_comments_(options.keep_comments), is_relative_(options.relative) {}
    nested_writer(nested_writer&&) noexcept = default;
    nested_writer& operator=(nested_writer&&) = delete;
    ~nested_writer() {
        if (layout_)
            finish_quietly(*this);
    }

    /// Writes a quad, or throws `write_error` and writes none of it.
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

    /// The quads between these are held, and written with their brackets.
    void on_statement_begin() noexcept { in_statement_ = true; }
    void on_statement_end() {
        in_statement_ = false;
        if (!comments_.empty())
            write_pending_comments();
        layout_->write(statement_);
        statement_.clear();
        layout_->terms.out.flush_if_full();
    }

    /// Declares a prefix and uses it from here on. One that Turtle cannot declare is left unused.
    void on_prefix(std::string_view name, std::string_view iri) {
        abbreviator& terms = layout_->terms;
        if (terms.define(name, iri))
            layout_->directive("prefix", [&] {
                terms.out.put(name);
                terms.out.put(": ");
                terms.bracketed(iri);
            });
    }

    /// With `relative`, declares the base and uses it from here on.
    void on_base(std::string_view iri) {
        if (!is_relative_ || !is_absolute_iriref(iri))
            return;
        layout_->directive("base", [&] { layout_->terms.bracketed(iri); });
        layout_->terms.set_base(iri);
    }

    /// Writes the directive.
    void on_version(std::string_view version) {
        if (!is_utf8(version))
            throw write_error(write_error::cause::unwritable_term, "cannot write a version that is not UTF-8");
        layout_->directive("version", [&] { layout_->terms.string(version); });
    }

    /// With `keep_comments`, writes a comment where it stood. One from inside a statement goes before that.
    void on_trailing_comment() noexcept { trailing_.set(); }
    void on_comment(std::string_view text) {
        if (!keeps_comments_)
            return;
        comments_.push_back({std::string(text), trailing_.take()});
        if (!in_statement_)
            write_pending_comments();
    }

    /// These tell which braces a comment is between.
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

    /// Closes the last statement and graph, and hands over all bytes. More may be written afterwards.
    void finish() {
        on_statement_end();
        layout_->close();
        layout_->terms.out.flush();
    }
    void on_end() { finish(); }

protected:
    statement_layout& layout() noexcept { return *layout_; }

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
        // What can be written in full can be written short, so no refusal comes with brackets left open.
        terms.check(quad, graph);
        write_unchecked(quad, graph);
    }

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
    term open_graph_; // Of the input.
    bool is_after_brace_ = false;
};

} // namespace detail

/// Sinks that write for people to read, holding at most one statement.
///
///     ridley::parse<ridley::trig>(text, ridley::trig_writer(std::cout));
///
/// A blank node gets its brackets back only between `on_statement_begin` and `on_statement_end`, which promise that
/// it occurs nowhere else; otherwise it is labelled. Errors, finishing and threads are as for `nquads_writer`.
struct turtle_writer : detail::nested_writer<false> {
    using nested_writer::nested_writer;
};
struct trig_writer : detail::nested_writer<true> {
    using nested_writer::nested_writer;
};

} // namespace ridley

#pragma once

// The writers of Turtle and TriG.

#include <ridley/write/layout.hpp>

namespace ridley {
namespace detail {

template <bool HasGraphs>
class nested_writer {
public:
    /// Nothing is written yet.
    explicit nested_writer(destination to, writer_options const& options = {})
        : page_(std::make_unique<layout>(std::move(to), options)) {}
    nested_writer(nested_writer&&) noexcept = default;
    nested_writer& operator=(nested_writer&&) = delete;
    ~nested_writer() {
        if (page_)
            finish_quietly(*this);
    }

    /// Writes a quad, or throws `write_error` and writes none of it.
    void operator()(quad_view const& quad) {
        abbreviator& terms = page_->terms;
        term_view const& graph = terms.graph_of(quad, HasGraphs);
        // What can be written in full can be written short, so no refusal comes with brackets left open.
        std::size_t const size = terms.out.size();
        terms.line(quad, graph);
        terms.out.truncate(size);

        if (in_statement_)
            return held_.add(quad, graph);
        page_->write(quad, graph);
        terms.out.flush_if_full();
    }

    template <byte_allocator Allocator>
    void operator()(basic_quad<basic_term<Allocator>> const& quad) {
        (*this)(view(quad));
    }

    /// The quads between these are held, and written with their brackets.
    void on_statement_begin() noexcept { in_statement_ = true; }
    void on_statement_end() {
        in_statement_ = false;
        page_->write(held_);
        held_.clear();
        page_->terms.out.flush_if_full();
    }

    /// Declares a prefix and uses it from here on. One that Turtle cannot declare is left unused.
    void on_prefix(std::string_view name, std::string_view iri) {
        abbreviator& terms = page_->terms;
        if (!terms.define(name, iri))
            return;
        page_->start_directive();
        for (std::string_view const text : {std::string_view("@prefix "), name, std::string_view(": ")})
            terms.out.put(text);
        terms.iri(iri);
        terms.out.put(" .\n");
        terms.out.flush_if_full();
    }

    /// Writes the directive.
    void on_version(std::string_view version) {
        if (!is_utf8(version))
            throw write_error(write_error::cause::unwritable_term, "cannot write a version that is not UTF-8");
        page_->start_directive();
        page_->terms.out.put("@version ");
        page_->terms.string(version);
        page_->terms.out.put(" .\n");
        page_->terms.out.flush_if_full();
    }

    /// Closes the last statement and graph, and hands over all bytes. More may be written afterwards.
    void finish() {
        on_statement_end();
        page_->close();
        page_->terms.out.flush();
    }
    void on_end() { finish(); }

private:
    std::unique_ptr<layout> page_;
    statement_tree held_;
    bool in_statement_ = false;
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

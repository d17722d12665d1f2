#pragma once

// A sink that sorts its quads, so that the same dataset always gives the same bytes.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/extras/sort/buffered_document.hpp>

namespace ridley {

/// A sink that keeps all quads in memory, from any number of documents, and writes them in sorted order when you
/// call `finish()`.
///
///     ridley::sorted_writer out(std::cout, ridley::syntax::turtle);
///     ridley::parse<ridley::ntriples>(text, out);
///     out.finish();
///
/// A parser does not call `finish()` for this writer. The destructor does, but it cannot report a failure. The
/// writer keeps no view of a quad after the call. Only one thread may use the writer at a time.
class sorted_writer {
public:
    /// Throws `std::invalid_argument` unless the syntax is `ntriples`, `nquads`, `turtle` or `trig`.
    sorted_writer(destination to, syntax which, writer_options const& options = {})
        : document_(std::make_unique<detail::sorting::buffered_document>(std::move(to), which, options)) {}
    sorted_writer(sorted_writer&&) noexcept = default;
    sorted_writer& operator=(sorted_writer&&) = delete;
    ~sorted_writer() {
        if (document_ && std::uncaught_exceptions() == exceptions_)
            detail::finish_quietly(*this);
    }

    /// Stores a quad. If the quad cannot be written in the chosen syntax, this throws `write_error` at once.
    void operator()(quad_view const& quad) { document_->add(quad); }

    template <detail::byte_allocator Allocator>
    void operator()(basic_quad<basic_term<Allocator>> const& quad) {
        (*this)(view(quad));
    }

    /// If a prefix name is declared several times, the last IRI is used. The base that is used is the last one that
    /// was given before the first quad.
    void on_prefix(std::string_view name, std::string_view iri) { document_->prefix(name, iri); }
    void on_base(std::string_view iri) { document_->base(iri); }

    /// These receive the comments, and tell the writer which statement each comment belongs to.
    void on_comment(std::string_view text) { document_->comment(text, trailing_.take()); }
    void on_trailing_comment() noexcept { trailing_.set(); }
    void on_statement_begin() noexcept { document_->begin_statement(); }
    void on_statement_end() noexcept { document_->end_statement(); }
    void on_graph_begin(term_view const& /*label*/) { document_->on_structure(); }

    /// Sorts and writes the stored quads, and then discards them. It throws `write_error` if the output fails.
    void finish() { document_->write(); }

private:
    std::unique_ptr<detail::sorting::buffered_document> document_;
    detail::trailing_comment_flag trailing_;
    // The destructor does not sort and write while an exception unwinds the stack, because that is too much work
    // for a run that has already failed.
    int exceptions_ = std::uncaught_exceptions();
};

} // namespace ridley

#include <ridley/core/scan/pop_macros.inc>

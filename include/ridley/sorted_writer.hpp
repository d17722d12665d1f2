#pragma once

// A sink that writes the same bytes for the same dataset.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/extras/sort/buffered_document.hpp>

namespace ridley {

/// Holds all that it is given, from any number of documents, and writes it in order when it is finished.
///
///     ridley::sorted_writer out(std::cout, ridley::syntax::turtle);
///     ridley::parse<ridley::ntriples>(text, out);
///     out.finish();
///
/// A parser does not finish it, and its destructor cannot report a failure. It keeps no view. One thread at a time.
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

    /// Takes a quad, or throws `write_error` if it could not be written.
    void operator()(quad_view const& quad) { document_->add(quad); }

    template <detail::byte_allocator Allocator>
    void operator()(basic_quad<basic_term<Allocator>> const& quad) {
        (*this)(view(quad));
    }

    /// The last IRI given for a name counts, and the last base before the first quad.
    void on_prefix(std::string_view name, std::string_view iri) { document_->prefix(name, iri); }
    void on_base(std::string_view iri) { document_->base(iri); }

    /// These tell it which statement a comment belongs to.
    void on_comment(std::string_view text) { document_->comment(text, trailing_.take()); }
    void on_trailing_comment() noexcept { trailing_.set(); }
    void on_statement_begin() noexcept { document_->begin_statement(); }
    void on_statement_end() noexcept { document_->end_statement(); }
    void on_graph_begin(term_view const& /*label*/) { document_->on_structure(); }

    /// Writes what it holds, and forgets the quads. Throws `write_error`.
    void finish() { document_->write(); }

private:
    std::unique_ptr<detail::sorting::buffered_document> document_;
    detail::trailing_comment_flag trailing_;
    int exceptions_ = std::uncaught_exceptions(); // Sorting is too much work for a run that has failed.
};

} // namespace ridley

#include <ridley/core/scan/pop_macros.inc>

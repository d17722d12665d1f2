#pragma once

// The writers of N-Triples and N-Quads.

#include <ridley/write/term_writer.hpp>

namespace ridley {
namespace detail {

template <bool HasGraphs>
class line_writer {
public:
    /// Nothing is written yet.
    explicit line_writer(destination to, writer_options const& options = {})
        : terms_(std::move(to), options, true) {}
    line_writer(line_writer&&) noexcept = default;
    line_writer& operator=(line_writer&&) = delete;
    ~line_writer() { finish_quietly(*this); }

    /// Writes a quad, or throws `write_error` and writes none of it.
    void operator()(quad_view const& quad) {
        terms_.line(quad, terms_.graph_of(quad, HasGraphs));
        terms_.out.flush_if_full();
    }

    template <byte_allocator Allocator>
    void operator()(basic_quad<basic_term<Allocator>> const& quad) {
        (*this)(view(quad));
    }

    /// Hands over all bytes, or throws `write_error`. More may be written afterwards.
    void finish() { terms_.out.flush(); }
    void on_end() { finish(); }

private:
    term_writer terms_;
};

} // namespace detail

/// Sinks that write the canonical form of RDF 1.2.
///
///     ridley::parse<ridley::turtle>(text, ridley::nquads_writer(std::cout));
///
/// They throw write_error. A parser finishes them at the end of each document; after giving them quads yourself,
/// call `finish()`, since the destructor cannot report a failure. They keep no view. One thread at a time.
struct ntriples_writer : detail::line_writer<false> {
    using line_writer::line_writer;
};
struct nquads_writer : detail::line_writer<true> {
    using line_writer::line_writer;
};

} // namespace ridley

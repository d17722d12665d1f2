#pragma once

// The writers of N-Triples and N-Quads.

#include <ridley/extras/write/term_writer.hpp>

namespace ridley {
namespace detail {

/// The implementation of `ntriples_writer` and `nquads_writer`.
template <bool HasGraphs>
class line_writer {
public:
    /// Creates a writer for the destination. The constructor writes nothing.
    explicit line_writer(destination to, writer_options const& options = {})
        : terms_(std::move(to), options, true), keeps_comments_(options.keep_comments) {}
    line_writer(line_writer&&) noexcept = default;
    line_writer& operator=(line_writer&&) = delete;
    ~line_writer() { finish_quietly(*this); }

    /// Writes a quad. If the quad cannot be written, this throws `write_error` and writes no part of it.
    void operator()(quad_view const& quad) {
        // The buffer is flushed before the quad and not after it, so that a trailing comment can still be appended
        // to the quad's line.
        terms_.out.flush_if_full();
        if (terms_.skolem.is_on()) [[unlikely]]
            write_skolemized(quad);
        else
            terms_.line(quad, terms_.graph_of(quad, HasGraphs));
    }

    template <byte_allocator Allocator>
    void operator()(basic_quad<basic_term<Allocator>> const& quad) {
        (*this)(view(quad));
    }

    /// If `keep_comments` is set, these write a comment. A trailing comment goes at the end of the last quad's
    /// line, and any other comment gets its own line.
    void on_trailing_comment() noexcept { trailing_.set(); }
    void on_comment(std::string_view text) {
        if (!keeps_comments_)
            return;
        output& out = terms_.out;
        if (trailing_.take() && out.size() != 0 && out.total() != comment_end_) {
            out.truncate(out.size() - 1);
            out.put(' ');
        }
        terms_.comment(text);
        out.put('\n');
        comment_end_ = out.total();
        out.flush_if_full();
    }

    /// Sends all buffered bytes to the destination, or throws `write_error`. You may write more quads afterwards.
    void finish() { terms_.out.flush(); }
    void on_end() { finish(); }

private:
    RIDLEY_NOINLINE void write_skolemized(quad_view const& given) {
        quad_view const quad = terms_.skolem.apply(given);
        terms_.line(quad, terms_.graph_of(quad, HasGraphs));
    }

    term_writer terms_;
    bool keeps_comments_;
    trailing_comment_flag trailing_;
    std::uint64_t comment_end_ = 0; // The offset in the output just after the last comment's line.
};

} // namespace detail

/// Sinks that write N-Triples and N-Quads in the canonical form of RDF 1.2.
///
///     ridley::parse<ridley::turtle>(text, ridley::nquads_writer(std::cout));
///
/// They report errors by throwing `write_error`. A parser calls `finish()` for you at the end of each document. If
/// you pass quads to a writer yourself, call `finish()` afterwards, because the destructor cannot report a failure.
/// A writer keeps no view of a quad after the call. Only one thread may use a writer at a time.
struct ntriples_writer : detail::line_writer<false> {
    using line_writer::line_writer;
};
struct nquads_writer : detail::line_writer<true> {
    using line_writer::line_writer;
};

} // namespace ridley

#pragma once

// The writers of N-Triples and N-Quads.

#include <ridley/extras/write/term_writer.hpp>

namespace ridley {
namespace detail {

template <bool HasGraphs>
class line_writer {
public:
    /// Nothing is written yet.
    explicit line_writer(destination to, writer_options const& options = {})
        : terms_(std::move(to), options, true), keeps_comments_(options.keep_comments) {}
    line_writer(line_writer&&) noexcept = default;
    line_writer& operator=(line_writer&&) = delete;
    ~line_writer() { finish_quietly(*this); }

    /// Writes a quad, or throws `write_error` and writes none of it.
    void operator()(quad_view const& quad) {
        terms_.out.flush_if_full(); // Beforehand, so that a comment can still join the line.
        if (terms_.skolem.is_on()) [[unlikely]]
            write_skolemized(quad);
        else
            terms_.line(quad, terms_.graph_of(quad, HasGraphs));
    }

    template <byte_allocator Allocator>
    void operator()(basic_quad<basic_term<Allocator>> const& quad) {
        (*this)(view(quad));
    }

    /// With `keep_comments`, writes a comment: on the last quad's line if it trailed, or else on its own.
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

    /// Hands over all bytes, or throws `write_error`. More may be written afterwards.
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
    std::uint64_t comment_end_ = 0;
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

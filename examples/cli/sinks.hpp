#pragma once

// Defines the base class of the tool's sinks, and the sink for simple conversions to N-Triples or N-Quads.

#include <ridley/writers.hpp>

#include "console.hpp"
#include "output.hpp"

namespace cli {

inline ridley::writer_options writer_options_of(arguments const& args) {
    return {.ascii_only = args.ascii,
            .merge_graphs = args.merge_graphs,
            .keep_comments = args.keep_comments,
            .skolem_base = args.skolem_base,
            .indent = args.indent,
            .sparql_directives = args.sparql_directives,
            .relative = args.relative};
}

/// Counts quads and forwards diagnostics to the console. The alignment keeps the sinks of different worker threads
/// in different cache lines.
class alignas(64) reporting_sink {
public:
    reporting_sink(console& messages, output& out) noexcept : console_(&messages), file_iris_(&out.file_iris()) {}

    void on_diagnostic(ridley::diagnostic const& found) const { console_->report(found); }

    bool saw_named_graph() const noexcept { return saw_named_graph_; }

protected:
    file_iri_watcher& file_iris() const noexcept { return *file_iris_; }

    /// A derived sink calls this for each quad, before it writes the quad.
    [[gnu::always_inline]] void note(ridley::quad_view const& quad) noexcept {
        file_iris_->note_quad(quad);
        saw_named_graph_ |= !quad.graph.is_default_graph();
        if (++uncounted_ == 4096)
            publish_count();
    }

    void publish_count() noexcept { console_->add_quads(std::exchange(uncounted_, 0)); }

private:
    console* console_;
    file_iri_watcher* file_iris_;
    std::uint64_t uncounted_ = 0;
    bool saw_named_graph_ = false;
};

/// Writes N-Triples or N-Quads, or nothing for `--check` and `--count`. Lines can be formatted independently, so
/// each worker thread has its own sink, with `is_buffered` set. Such a sink keeps its bytes until `on_piece_end`,
/// which the library calls for the pieces of the input in their original order.
class line_sink : public reporting_sink {
public:
    line_sink(arguments const& args, console& messages, output& out, bool is_buffered)
        : reporting_sink(messages, out), out_(&out),
          buffer_(is_buffered ? std::make_unique<std::string>() : nullptr) {
        auto const to = buffer_ ? ridley::destination(*buffer_)
                                : ridley::destination([&out](std::string_view bytes) { out.write(bytes); });
        ridley::writer_options const options = writer_options_of(args);
        if (!args.writes_quads())
            return;
        if (args.output_syntax != ridley::syntax::ntriples)
            quads_.emplace(to, options);
        else
            triples_.emplace(to, options);
    }

    // Inlining this into the parser's loop saves about 25 instructions for each quad.
    [[gnu::always_inline]] void operator()(ridley::quad_view const& quad) {
        note(quad);
        try {
            if (quads_ && !write_failure_)
                (*quads_)(quad);
            else if (triples_ && !write_failure_)
                (*triples_)(quad);
        } catch (ridley::write_error const&) {
            if (!buffer_)
                throw;
            // The error is thrown by `on_piece_end`, after the output that comes before it has been written.
            write_failure_ = std::current_exception();
        }
    }

    void on_diagnostic(ridley::diagnostic const& found) const {
        if (!write_failure_)
            reporting_sink::on_diagnostic(found);
    }

    void on_piece_end() {
        if (quads_)
            quads_->finish();
        if (triples_)
            triples_->finish();
        if (buffer_) {
            out_->write(*buffer_);
            buffer_->clear();
        }
        if (write_failure_)
            std::rethrow_exception(write_failure_);
    }

    void on_end() {
        publish_count();
        on_piece_end();
    }

private:
    output* out_;
    std::unique_ptr<std::string> buffer_;
    std::exception_ptr write_failure_;
    std::optional<ridley::nquads_writer> quads_;
    std::optional<ridley::ntriples_writer> triples_;
};

} // namespace cli

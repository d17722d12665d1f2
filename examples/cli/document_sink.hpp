#pragma once

// Declares the sink for Turtle, TriG and sorted output, and for output that has to take comments into account.

#include "sinks.hpp"

namespace cli {

/// Forwards all quads, directives and comments to a single writer, in the order of the input. It also records
/// whether the input had comments, so that the tool can warn when they are lost.
class document_sink : public reporting_sink {
public:
    /// `base` is the value of `--base` or else the location of the first input. It may be empty.
    document_sink(arguments const& args, std::string_view base, console& messages, output& out);
    document_sink(document_sink const&) = delete;
    document_sink& operator=(document_sink const&) = delete;
    ~document_sink();

    void operator()(ridley::quad_view const& quad);
    void on_prefix(std::string_view name, std::string_view iri);
    void on_base(std::string_view iri);
    void on_version(std::string_view version);
    void on_comment(std::string_view text);
    void on_trailing_comment();
    void on_graph_begin(ridley::term_view const& label);
    void on_graph_end();
    void on_statement_begin();
    void on_statement_end();
    void on_end();

    /// Writes whatever the writer still holds. Call this once, after the last input file.
    void finish();

    /// `saw_comment` tells whether the parser has reported a comment since the last call of `start_file`.
    void start_file() noexcept { saw_comment_ = false; }
    bool saw_comment() const noexcept { return saw_comment_; }

private:
    struct any_writer;

    std::unique_ptr<any_writer> writer_;
    bool saw_comment_ = false;
};

} // namespace cli

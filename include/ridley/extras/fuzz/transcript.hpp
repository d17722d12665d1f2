#pragma once

// Sinks that record a whole parse, so that two parses can be compared.

#include <ridley/core/diagnostic/result.hpp>
#include <ridley/core/model/print.hpp>
#include <ridley/core/policy/interned.hpp>
#include <ridley/core/policy/sink.hpp>

namespace ridley::detail {

/// A sink that records every call that it receives. Two parses behaved the same if their transcripts are equal.
struct transcript {
    std::vector<quad> quads;
    std::vector<diagnostic> diagnostics;
    /// A log with one line for each call, in order. Quads and diagnostics are stored in full in the vectors above.
    std::string calls;
    bool accepted = false;

    void operator()(quad_view const& statement) {
        quads.push_back(keep(statement));
        record("quad", statement.object.language());
    }
    void on_diagnostic(diagnostic const& report) {
        diagnostics.push_back(report);
        record("diagnostic");
    }
    void on_prefix(std::string_view name, std::string_view iri) { record("prefix", name, iri); }
    void on_base(std::string_view iri) { record("base", iri); }
    void on_version(std::string_view version) { record("version", version); }
    void on_comment(std::string_view text) { record("comment", text); }
    void on_trailing_comment() { record("trailing"); }
    void on_graph_begin(term_view const& label) { record("graph", label.value()); }
    void on_graph_end() { record("end of graph"); }
    void on_statement_begin() { record("statement"); }
    void on_statement_end() { record("end of statement"); }

    /// Records the result of the parse. Call this function after the parse has ended.
    void close(result const& outcome) {
        accepted = static_cast<bool>(outcome);
        record("final base", outcome.base());
        for (auto const& [name, iri] : outcome.prefixes())
            record("final prefix", name, iri);
    }

    void record(std::string_view call, std::string_view first = {}, std::string_view second = {}) {
        calls.append(call).append(" ").append(first).append(" ").append(second).append("\n");
    }

    friend bool operator==(transcript const&, transcript const&) = default;
};

/// A transcript that also records positions. It is a separate type because a sink with `on_position` makes Ridley
/// use a different compiled variant of the grammar, and both variants must be tested.
struct located_transcript : transcript {
    void on_position(position const& where) {
        record("position", to_text({number(where.offset), ":", number(where.line), ":", number(where.column)}));
    }
};

} // namespace ridley::detail

#pragma once

// Records a parse, for comparing it with another.

#include <ridley/core/diagnostic/result.hpp>
#include <ridley/core/model/print.hpp>
#include <ridley/core/policy/interned.hpp>
#include <ridley/core/policy/sink.hpp>

namespace ridley::detail {

/// A sink that records all it is told, so that two runs can be compared.
struct transcript {
    std::vector<quad> quads;
    std::vector<diagnostic> diagnostics;
    std::string calls; // Every call in order, with its arguments.
    bool accepted = false;

    void operator()(quad_view const& stated) {
        quads.push_back(keep(stated));
        note("quad", stated.object.language());
    }
    void on_diagnostic(diagnostic const& report) {
        diagnostics.push_back(report);
        note("diagnostic");
    }
    void on_prefix(std::string_view name, std::string_view iri) { note("prefix", name, iri); }
    void on_base(std::string_view iri) { note("base", iri); }
    void on_version(std::string_view version) { note("version", version); }
    void on_comment(std::string_view text) { note("comment", text); }
    void on_trailing_comment() { note("trailing"); }
    void on_graph_begin(term_view const& label) { note("graph", label.value()); }
    void on_graph_end() { note("end of graph"); }
    void on_statement_begin() { note("statement"); }
    void on_statement_end() { note("end of statement"); }

    void close(result const& outcome) {
        accepted = static_cast<bool>(outcome);
        note("final base", outcome.base());
        for (auto const& [name, iri] : outcome.prefixes())
            note("final prefix", name, iri);
    }

    void note(std::string_view call, std::string_view first = {}, std::string_view second = {}) {
        calls.append(call).append(" ").append(first).append(" ").append(second).append("\n");
    }

    friend bool operator==(transcript const&, transcript const&) = default;
};

/// Asking for positions selects another build of the grammar, so they have a sink of their own.
struct located_transcript : transcript {
    void on_position(position const& where) {
        note("position", to_text({number(where.offset), ":", number(where.line), ":", number(where.column)}));
    }
};

} // namespace ridley::detail

#pragma once

// The parts of the engine that only some policies and sinks need. `setup_for` chooses them at compile time, and the
// engine calls them through pointers, so a program compiles only the parts that it has chosen.

#include <ridley/core/engine/options.hpp>
#include <ridley/core/engine/rejection.hpp>

namespace ridley::detail {

struct engine_parts {
    /// Applies the options to a new parser. Returns an error message if one is invalid, and otherwise an empty
    /// string. This is null if the caller has given no options.
    std::string (*apply_options)(statement_parser&, options const&) = nullptr;
    /// Diagnoses the bad statement at the cursor. Returns null if the caller must try again with more input.
    std::unique_ptr<rejection> (*diagnose)(statement_parser&, attempt_result const&, reporter&) = nullptr;
    reporter::details_function add_details = nullptr;
    /// Sets `rejection::ends_parse` if the input is in another format. Returns false if the caller must try again
    /// with more input. Only `keep_going` under `terse` needs this, because otherwise the hints find that out.
    bool (*check_format)(statement_parser&, attempt_result const&, rejection&) = nullptr;
    /// Publishes a warning or an error for the byte order mark at the cursor.
    void (*report_bom)(input_window const&, severity, reporter&) = nullptr;

    /// These two are null if the strictness has no repairs. If `skip_stray_text` may skip the text at the cursor,
    /// it publishes a warning and returns the end of that text. Otherwise it returns null.
    statement_parser::repairing_attempt repair = nullptr;
    char const* (*skip_stray_text)(statement_parser&, reporter&) = nullptr;

    /// Completes the comments, positions and warnings of the statement that starts at `begin`, which has just been
    /// committed. This is null if statements can have none of those.
    void (*finish_events)(statement_parser&, reporter&, char const* begin) = nullptr;
    /// Runs the actions for the end of the document. If they fail, it publishes the error and returns false. This
    /// is null for a built-in dialect.
    bool (*run_final_actions)(statement_parser&, reporter&) = nullptr;
};

// These are the functions that the members above point to. The files that are included below define them.

std::string apply_options_in_detail(statement_parser& parser, options const& given);
std::unique_ptr<rejection> diagnose_in_detail(statement_parser& parser, attempt_result const& attempted,
                                              reporter& reports);
void add_details(diagnostic& report, fault_view const& cause, std::string_view text);
void report_bom_in_detail(input_window const& input, severity level, reporter& reports);

std::string apply_options_tersely(statement_parser& parser, options const& given);
std::unique_ptr<rejection> diagnose_tersely(statement_parser& parser, attempt_result const& attempted,
                                            reporter& reports);
bool check_format(statement_parser& parser, attempt_result const& attempted, rejection& rejected);
void report_bom_tersely(input_window const& input, severity level, reporter& reports);

char const* skip_stray_text(statement_parser& parser, reporter& reports);
void finish_events(statement_parser& parser, reporter& reports, char const* begin);
bool run_final_actions(statement_parser& parser, reporter& reports);

} // namespace ridley::detail

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/core/engine/detailed_errors.ipp>
#include <ridley/core/engine/events.ipp>
#include <ridley/core/engine/stray_text.ipp>
#include <ridley/core/engine/terse_errors.ipp>
#endif

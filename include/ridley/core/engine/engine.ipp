#pragma once

// Defines the engine's member functions that do not run for every statement. With separate compilation, only one
// translation unit includes this file.

#include <ridley/core/engine/diagnose.hpp>
#include <ridley/core/engine/engine.hpp>
#include <ridley/core/engine/initial_scope.hpp>
#include <ridley/core/engine/stray_text.hpp>
#include <ridley/core/recovery/skipper.hpp>

// NOLINTBEGIN(misc-definitions-in-headers): these functions are inline unless they are compiled separately.
namespace ridley::detail {

RIDLEY_NOINLINE RIDLEY_DECL engine::engine(setup const& config, options const& given)
    : keep_going_(given.keep_going), reports_(given.source_name),
      parser_(config.settings, statement_limit(given), given.default_graph) {
    if (!config.dialect_error.empty())
        end_with_error(diagnostic_code::invalid_option, config.dialect_error);
    else if (!given.base.empty() || !given.prefixes.empty() || !given.blank_scope.empty() ||
             !given.default_graph.empty())
        if (std::string const problem = fill_initial_scope(parser_.scope(), given, config.settings.checks);
            !problem.empty())
            end_with_error(diagnostic_code::invalid_option, problem);
}

RIDLEY_NOINLINE RIDLEY_DECL engine::~engine() {} // A defaulted destructor cannot be kept from being inlined.

RIDLEY_DECL std::string_view engine::detach() {
    reports_.advance(input().cursor());
    parser_.input().start(input().offset_of(input().cursor()));
    return reports_.detach();
}

RIDLEY_DECL void engine::abandon_skipping() noexcept {
    if (std::exchange(skipper_, nullptr))
        parser_.input().move_cursor(end_of(reports_.quotable()));
}

RIDLEY_DECL checkpoint engine::take_checkpoint(lines counting) {
    if (counting == lines::uncounted)
        reports_.skip_lines(input().cursor());
    std::string last_text(detach());
    return {reports_.take_location(), std::move(last_text), std::move(parser_.scope()), parser_.progress()};
}

RIDLEY_DECL void engine::start(checkpoint&& from) {
    mode_ = from.location.where.offset == 0 ? mode::starting : mode::waiting;
    gate_ = {};
    has_missed_text_ = false;
    parser_.input().start(from.location.where.offset);
    parser_.enter_scope(std::move(from.scope));
    parser_.progress() = from.progress;
    reports_.start(std::move(from.location));
}

RIDLEY_COLD RIDLEY_DECL void engine::end_with_error(diagnostic_code code, std::string_view text) {
    if (has_ended())
        return;
    if (skipper_)
        reports_.publish(std::move(skipper_->error()));
    reports_.publish(reports_.describe(severity::error, {code, {end_of(input().pending()), 0}, {text}}, nullptr));
    mode_ = mode::last_diagnostic;
}

RIDLEY_DECL result engine::finish() noexcept {
    mode_ = mode::done;
    result_access::close(reports_.outcome(), parser_.scope().prefixes, parser_.scope().base.release());
    return std::move(reports_.outcome());
}

// The functions for valid input.

/// Continues in every situation except the usual one, in which the mode is `running` and input is available.
RIDLEY_NOINLINE RIDLEY_DECL engine::outcome engine::resume() {
    switch (mode_) {
    case mode::done: return outcome::done;
    case mode::last_diagnostic: mode_ = mode::done; return outcome::output;
    case mode::starting: return begin_document();
    case mode::skipping:
        return skipper_->run(parser_) ? finish_skipping(std::move(skipper_->error())) : outcome::need_input;
    case mode::running:
    case mode::waiting:
    case mode::awaiting_error_context: break;
    }
    std::string_view const pending = input().pending();
    if (pending.empty())
        return handle_empty_input();
    bool const awaits_error_context = mode_ == mode::awaiting_error_context;
    bool const is_ready =
        input().is_complete() ||
        pending.size() > (awaits_error_context ? error_offset_ + lookahead_window::max_size : limit()) ||
        gate_.should_retry(pending, awaits_error_context || settings().line_based());
    if (!is_ready)
        return outcome::need_input;
    continue_from(pending.data());
    return handle_attempt(parser_.attempt());
}

/// Handles a first attempt that was not a fast match of quads alone. Directives and the braces of graphs are
/// frequent, so they also avoid the slow path when they can.
RIDLEY_NOINLINE RIDLEY_DECL engine::outcome engine::handle_first_attempt(char const* stop) {
    if (!parser_.is_fast_match(stop))
        return handle_attempt(stop);
    if (event const* const block_change = parser_.commit_fast_match(stop))
        note_block(*block_change);
    return outcome::output;
}

/// The slow path: classifies the attempt that returned `stop`, and acts on the result.
RIDLEY_NOINLINE RIDLEY_DECL engine::outcome engine::handle_attempt(char const* stop) {
    char const* const before = input().cursor();
    attempt_result const attempted = parser_.classify(stop);
    if (input().cursor() != before)
        gate_ = {};
    switch (attempted.is) {
    case attempt_result::kind::matched: return commit(attempted.at);
    case attempt_result::kind::nothing_left: return handle_empty_input();
    case attempt_result::kind::needs_input: return wait();
    case attempt_result::kind::too_large: return fail(attempted);
    case attempt_result::kind::failed:
    case attempt_result::kind::not_utf8: break;
    }
    return parser_.current().statement.is_repairing() ? fail(attempted) : try_repairs(attempted);
}

/// Moves the cursor to `at`, and returns to normal parsing, without repairs.
RIDLEY_NOINLINE RIDLEY_DECL engine::outcome engine::continue_from(char const* at) noexcept {
    if (at != input().cursor())
        gate_ = {};
    parser_.input().move_cursor(at);
    parser_.update_end();
    mode_ = mode::running;
    return outcome::output;
}

RIDLEY_DECL engine::outcome engine::commit(char const* stop) {
    char const* const begin = input().cursor();
    event const* const block_change = parser_.commit(stop);
    gate_ = {};
    pending_output const& output = parser_.current().output;
    if (settings().wants_positions || output.has_warned()) {
        reports_.advance(begin);
        locate_events(output.of_statement(), reports_, stop);
    }
    if (settings().wants_comments)
        for (output_entry const& item : output.of_statement())
            if (item.is(event::kind::comment))
                item.event->is_trailing = reports_.follows_text(item.event->source.data());
    if (block_change != nullptr)
        note_block(*block_change);
    return outcome::output;
}

RIDLEY_DECL void engine::note_block(event const& change) {
    change.form.words != nullptr ? reports_.note_opening(change.source.data(), *change.form.words)
                                 : reports_.note_closing();
}

RIDLEY_DECL engine::outcome engine::wait() noexcept {
    gate_.record_attempt(input().pending().size());
    mode_ = mode::waiting;
    return outcome::need_input;
}

RIDLEY_DECL engine::outcome engine::begin_document() {
    if (may_be_partial_bom(input()))
        return outcome::need_input;
    if (!input().pending().starts_with(utf8_bom))
        return continue_from(input().cursor());
    bool const refused = report_initial_bom(input(), settings(), reports_);
    continue_from(input().cursor() + utf8_bom.size());
    reports_.skip_bom(input().cursor());
    if (refused && (input().is_transcoded() || !keep_going_))
        mode_ = mode::done;
    return outcome::output;
}

/// Handles the case in which all the input that has arrived is parsed: waits for more, or ends the document.
RIDLEY_DECL engine::outcome engine::handle_empty_input() {
    if (!input().is_complete())
        return wait();
    mode_ = mode::done;
    if (scope().blocks.empty())
        return settings().dialect.document_end.function != nullptr ? end_document() : outcome::done;
    reports_.publish_unclosed();
    return outcome::output;
}

/// Runs the dialect's action for the end of the document, as if it were a statement with no text.
RIDLEY_COLD RIDLEY_DECL engine::outcome engine::end_document() {
    char const* const end = input().cursor();
    parser_.update_end();
    parser_.set_rule(settings().dialect.document_end);
    attempt_result const attempted = parser_.classify_without_text(parser_.attempt());
    if (attempted.is == attempt_result::kind::matched)
        return commit(end);
    reports_.advance(end);
    reports_.publish(
        diagnose_document_end(parser_.current(), reports_, attempted.is == attempt_result::kind::too_large));
    return outcome::output;
}

// The functions for invalid input.

/// Tries the repairs that the strictness allows. Repairs run only on a statement that has failed without them, so
/// they cost valid input no time and cannot change its meaning.
RIDLEY_COLD RIDLEY_DECL engine::outcome engine::try_repairs(attempt_result const& attempted) {
    char const* const begin = input().cursor();
    continue_from(begin);
    reports_.advance(begin);
    if (!settings().enables(all_repairs))
        return fail(attempted);
    if (may_be_partial_bom(input()))
        return wait();
    if (char const* const end = repair_stray_text(input(), settings(), parser_.progress(), reports_))
        return continue_from(end);
    return handle_attempt(parser_.attempt_with_repairs());
}

/// Diagnoses a statement that has failed. If the diagnosis needs text that has not arrived, the engine waits, and
/// later parses the statement again.
RIDLEY_COLD RIDLEY_DECL engine::outcome engine::fail(attempt_result const& attempted) {
    state const& s = parser_.current();
    reports_.advance(input().cursor());
    if (attempted.is == attempt_result::kind::too_large)
        return reject(diagnose_too_large(s, reports_, attempted.opening));
    char const* const excerpt_end = find_excerpt_end(attempted.at, input(), parser_.progress());
    if (excerpt_end != nullptr) {
        if (attempted.is == attempt_result::kind::failed && s.failure.cause() == nullptr)
            parser_.list_expected_at(attempted.at);
        trial_parser trial(&parser_, lookahead_window(attempted.at, input()));
        rejection rejected = diagnose_failure(s, parser_.progress(), reports_, trial, excerpt_end);
        if (!trial.ahead.has_hit_end())
            return reject(std::move(rejected));
    }
    gate_.record_attempt(input().pending().size());
    error_offset_ = distance(input().cursor(), attempted.at);
    mode_ = mode::awaiting_error_context;
    return outcome::need_input;
}

/// Ends the parse with the error of a bad statement, or skips that statement if `keep_going` applies.
RIDLEY_COLD RIDLEY_DECL engine::outcome engine::reject(rejection&& rejected) {
    has_missed_text_ = has_missed_text_ || rejected.has_missed_text;
    if (!keep_going_ || has_missed_text_ || rejected.error.code == diagnostic_code::compressed ||
        rejected.error.code == diagnostic_code::other_format) {
        reports_.publish(std::move(rejected.error));
        mode_ = mode::done;
        return outcome::output;
    }
    gate_ = {};
    std::uint64_t const offset = reports_.advance(input().cursor()).where.offset;
    rejected.error.skipped = {offset, offset};
    if (settings().line_based()) {
        if (!input().pending().empty() && line_end::contains(*input().cursor()))
            // To skip an empty line, the cursor must pass the line end itself.
            parser_.input().move_cursor(input().cursor() + 1);
        else if (!statement_skipper::skip_line(parser_.input()))
            return start_skipping(std::move(rejected));
        return finish_skipping(std::move(rejected.error));
    }
    if (rejected.known_end == nullptr)
        return start_skipping(std::move(rejected));
    if (rejected.ends_graph) {
        parser_.close_graph();
        reports_.note_closing();
    }
    parser_.input().move_cursor(rejected.known_end);
    return finish_skipping(std::move(rejected.error));
}

/// Starts to search for the end of a bad statement. The search continues in `resume`, as the input arrives.
RIDLEY_COLD RIDLEY_DECL engine::outcome engine::start_skipping(rejection&& rejected) {
    skipper_ = std::make_unique<statement_skipper>(std::move(rejected.error), rejected.plan, parser_.current());
    mode_ = mode::skipping;
    return outcome::output;
}

/// Publishes the error of a skipped statement, and returns to normal parsing. The cursor must be at the end of the
/// skipped text.
RIDLEY_COLD RIDLEY_DECL engine::outcome engine::finish_skipping(diagnostic&& error) {
    position const end = reports_.advance(input().cursor()).where;
    parser_.progress().entries_at_directive = 0;
    error.skipped.end = end.offset;
    reports_.publish(std::move(error));
    skipper_.reset();
    // The line end after a skipped line is passed too. Otherwise the grammar would read it as an empty line.
    bool const at_line_end = settings().line_based() && end.column != 1 && !input().pending().empty();
    return continue_from(input().cursor() + (at_line_end ? 1 : 0));
}

} // namespace ridley::detail
// NOLINTEND(misc-definitions-in-headers)

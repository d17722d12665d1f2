#pragma once

// Defines the engine's member functions that do not run for every statement. With separate compilation, only one
// translation unit includes this file.

#include <ridley/core/engine/dialect_handlers.hpp>
#include <ridley/core/engine/engine.hpp>

// NOLINTBEGIN(misc-definitions-in-headers): these functions are inline unless they are compiled separately.
namespace ridley::detail {

RIDLEY_NOINLINE RIDLEY_DECL engine::engine(setup const& config, limits const& given) noexcept
    : parts_(config.parts), reports_(parts_.add_details),
      parser_(config.settings, statement_limit(given), parts_.repair) {}

RIDLEY_NOINLINE RIDLEY_DECL engine::engine(setup const& config, options const& given)
    : engine(config, given.limits) {
    keep_going_ = given.keep_going;
    if (!given.source_name.empty())
        reports_.set_source_name(given.source_name);
    if (!config.dialect_error.empty())
        end_with_error(diagnostic_code::invalid_option, config.dialect_error);
    else if (!given.base.empty() || !given.prefixes.empty() || !given.blank_scope.empty() ||
             !given.default_graph.empty())
        if (std::string const problem = parts_.apply_options(parser_, given); !problem.empty())
            end_with_error(diagnostic_code::invalid_option, problem);
}

RIDLEY_NOINLINE RIDLEY_DECL engine::~engine() {} // A defaulted destructor cannot be kept from being inlined.

/// Only this function consults the retry gate, so a parse of text in memory does not compile the gate's lexer.
RIDLEY_DECL void engine::extend(char const* last) noexcept {
    parser_.input().extend(last, false, 0);
    std::string_view const pending = input().pending();
    bool const awaits_error_context = mode_ == mode::awaiting_error_context;
    if ((awaits_error_context || mode_ == mode::waiting) && !pending.empty() && !is_retry_due_)
        is_retry_due_ =
            pending.size() > (awaits_error_context ? error_offset_ + lookahead_window::max_size : limit()) ||
            (awaits_error_context || settings().line_based() ? gate_.should_retry_line(pending)
                                                             : gate_.should_retry(pending));
}

RIDLEY_DECL std::string_view engine::detach() {
    reports_.advance(input().cursor());
    parser_.input().start(input().offset_of(input().cursor()));
    return reports_.detach();
}

RIDLEY_DECL void engine::abandon_skipping() noexcept {
    if (std::exchange(rejected_, nullptr))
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
    if (rejected_)
        reports_.publish(std::move(rejected_->error));
    diagnostic error = reports_.describe_position(severity::error, code, {end_of(input().pending()), 0});
    append_text(error.message, text);
    reports_.publish(std::move(error));
    mode_ = mode::last_diagnostic;
}

RIDLEY_NOINLINE RIDLEY_DECL result engine::finish() noexcept {
    mode_ = mode::done;
    result_access::close(reports_.outcome(), parser_.scope().prefixes, parser_.scope().base);
    return std::move(reports_.outcome());
}

// The functions for valid input.

/// Continues in every situation except the usual one, in which the mode is `running` and input is available.
RIDLEY_NOINLINE RIDLEY_DECL engine::outcome engine::resume() {
    switch (mode_) {
    case mode::done: return outcome::done;
    case mode::last_diagnostic: mode_ = mode::done; return outcome::output;
    case mode::starting: return begin_document();
    case mode::skipping: return skip() ? finish_skipping() : outcome::need_input;
    case mode::running:
    case mode::waiting:
    case mode::awaiting_error_context: break;
    }
    std::string_view const pending = input().pending();
    if (pending.empty())
        return handle_empty_input();
    if (!input().is_complete() && !is_retry_due_)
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
        change_block(*block_change);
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

RIDLEY_NOINLINE RIDLEY_DECL engine::outcome engine::commit(char const* stop) {
    char const* const begin = input().cursor();
    event const* const block_change = parser_.commit(stop);
    gate_ = {};
    if (block_change != nullptr)
        change_block(*block_change);
    if (parts_.finish_events != nullptr)
        parts_.finish_events(parser_, reports_, begin);
    parser_.end_statement();
    return outcome::output;
}

RIDLEY_DECL void engine::change_block(event const& change) {
    settings().dialect.handlers->change_block(parser_, reports_, change);
}

RIDLEY_DECL engine::outcome engine::wait(mode waiting) noexcept {
    gate_.record_attempt(input().pending().size());
    is_retry_due_ = false;
    mode_ = waiting;
    return outcome::need_input;
}

/// Tells whether the pending input is the beginning of a byte order mark, so that more input is needed to decide.
inline bool may_be_partial_bom(input_window const& input) noexcept {
    return !input.is_complete() && input.pending().size() < utf8_bom.size() &&
           utf8_bom.starts_with(input.pending());
}

/// Handles a byte order mark. UTF-16 input has already been converted to UTF-8 at this point, including its mark.
RIDLEY_NOINLINE RIDLEY_DECL engine::outcome engine::begin_document() {
    if (may_be_partial_bom(input()))
        return outcome::need_input;
    if (!input().pending().starts_with(utf8_bom))
        return continue_from(input().cursor());
    bool const utf16 = input().is_transcoded();
    bool const refused = settings().enables(utf16 ? switches::refuse_utf16 : switches::refuse_byte_order_mark);
    if (refused || utf16)
        parts_.report_bom(input(), refused ? severity::error : severity::warning, reports_);
    continue_from(input().cursor() + utf8_bom.size());
    reports_.skip_bom(input().cursor());
    if (refused && (utf16 || !keep_going_))
        mode_ = mode::done;
    return outcome::output;
}

/// Handles the case in which all the input that has arrived is parsed: waits for more, or ends the document.
RIDLEY_NOINLINE RIDLEY_DECL engine::outcome engine::handle_empty_input() {
    if (!input().is_complete())
        return wait();
    mode_ = mode::done;
    if (!scope().blocks.empty()) {
        reports_.publish_unclosed();
        return outcome::output;
    }
    if (settings().dialect.document_end.function == nullptr)
        return outcome::done;
    return parts_.run_final_actions(parser_, reports_) ? commit(input().cursor()) : outcome::output;
}

// The functions for invalid input.

/// Tries the repairs that the strictness allows. Repairs run only on a statement that has failed without them, so
/// they cost valid input no time and cannot change its meaning.
RIDLEY_COLD RIDLEY_DECL engine::outcome engine::try_repairs(attempt_result const& attempted) {
    char const* const begin = input().cursor();
    continue_from(begin);
    reports_.advance(begin);
    if (!parser_.can_repair())
        return fail(attempted);
    if (may_be_partial_bom(input()))
        return wait();
    if (char const* const end = parts_.skip_stray_text(parser_, reports_))
        return continue_from(end);
    return handle_attempt(parser_.repair());
}

/// Diagnoses a statement that has failed. If the diagnosis needs text that has not arrived, the engine waits, and
/// later parses the statement again.
RIDLEY_COLD RIDLEY_DECL engine::outcome engine::fail(attempt_result const& attempted) {
    reports_.advance(input().cursor());
    rejected_ = parts_.diagnose(parser_, attempted, reports_);
    bool const checks_format = keep_going_ && parts_.check_format != nullptr && reports_.outcome();
    if (rejected_ && (!checks_format || parts_.check_format(parser_, attempted, *rejected_)))
        return reject();
    rejected_.reset();
    error_offset_ = distance(input().cursor(), attempted.at);
    return wait(mode::awaiting_error_context);
}

/// Ends the parse with the error of the rejected statement, or skips that statement if `keep_going` applies.
RIDLEY_COLD RIDLEY_DECL engine::outcome engine::reject() {
    has_missed_text_ = has_missed_text_ || rejected_->has_missed_text;
    if (!keep_going_ || has_missed_text_ || rejected_->ends_parse) {
        reports_.publish(std::move(rejected_->error));
        rejected_.reset();
        mode_ = mode::done;
        return outcome::output;
    }
    gate_ = {};
    std::uint64_t const offset = reports_.advance(input().cursor()).where.offset;
    rejected_->error.skipped = {offset, offset};
    mode_ = mode::skipping;
    if (settings().line_based()) {
        // To skip an empty line, the cursor must pass the line end itself.
        if (!input().pending().empty() && line_end::contains(*input().cursor()))
            parser_.input().move_cursor(input().cursor() + 1);
        else if (!skip())
            return outcome::output;
    } else if (rejected_->known_end != nullptr) {
        if (rejected_->ends_graph)
            change_block(parser_.add_graph_end());
        parser_.input().move_cursor(rejected_->known_end);
    } else {
        return outcome::output; // The search for the end starts in `resume`.
    }
    return finish_skipping();
}

/// Skips as much of the rejected statement as has arrived, and tells whether the cursor has reached its end.
RIDLEY_COLD RIDLEY_DECL bool engine::skip() {
    if (!settings().line_based())
        return rejected_->end_finder->run(parser_);
    parser_.input().move_cursor(find_long_range<line_end>(input().cursor(), end_of(input().pending())));
    return !input().pending().empty() || input().is_complete();
}

/// Publishes the error of a skipped statement, and returns to normal parsing. The cursor must be at the end of the
/// skipped text.
RIDLEY_COLD RIDLEY_DECL engine::outcome engine::finish_skipping() {
    position const end = reports_.advance(input().cursor()).where;
    parser_.progress().entries_at_directive = 0;
    rejected_->error.skipped.end = end.offset;
    reports_.publish(std::move(rejected_->error));
    rejected_.reset();
    // The line end after a skipped line is passed too. Otherwise the grammar would read it as an empty line.
    bool const at_line_end = settings().line_based() && end.column != 1 && !input().pending().empty();
    return continue_from(input().cursor() + (at_line_end ? 1 : 0));
}

} // namespace ridley::detail
// NOLINTEND(misc-definitions-in-headers)

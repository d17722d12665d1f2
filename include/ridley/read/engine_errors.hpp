#pragma once

#include <ridley/read/engine.hpp>

// The engine's paths for bad input: repairing, reporting and skipping.
namespace ridley::detail {

/// Repairs run only on a statement that has failed without them. So they cost clean input nothing, and cannot
/// change what it means.
RIDLEY_COLD inline engine::outcome engine::fail(char const* stop) {
    constexpr switches any_repair = switches{0xFFFF0000};
    bool const repairs_encoding = has(s_.strictness.enabled, switches::repair_encoding);
    run_on();
    reports_.advance(cursor_);
    if (dialect_.line_based && *cursor_ == '\n' && reports_.place.after_return) { // Nor is the LF of a CRLF.
        s_.drop_entries(0);
        ++cursor_;
        return outcome::output;
    }
    if (has(s_.strictness.enabled, any_repair)) {
        if (std::optional<outcome> const repaired = repair_between_statements())
            return *repaired;
        s_.repairing = true;
        stop = attempt_again();
        if (std::optional<outcome> const cut_short = interruption())
            return *cut_short;
        stop = stop != nullptr && !s_.failed.final ? s_.token_end(cursor_ + 1, stop) : nullptr;
        if (stop != nullptr && (repairs_encoding || is_utf8_until(stop)))
            return commit(stop);
    }

    if (stop != nullptr) {
        s_.failed.clear();
        s_.failed.reach = valid_end_;
    }
    char const* const reach = s_.failed.reach;
    char const* const horizon = horizon_of(reach);
    if (horizon == nullptr) {
        awaited_horizon_ = distance(cursor_, reach);
        return wait();
    }
    if (!s_.failed.has_cause && stop == nullptr) { // Once more, to note all that could have stood there.
        s_.watch = reach;
        s_.explaining = true;
        attempt_again();
        s_.flags |= state::eventful;
    }

    // In TriG, the '{' of JSON has already opened a graph.
    bool const is_first =
        !starts_midway_ && stated_ == (s_.context.in_graph() ? 1 : 0) && reports_.outcome.error_count() == 0;
    explainer why({dialect_, s_.failed, cursor_, s_.token_end(cursor_, reach), horizon, reach == window_end_,
                   is_first, stated_at_directive_ == stated_, !repairs_encoding, s_.transcoded});
    finding const& cause = why.cause();
    std::string_view const source = cause.source;
    bool const is_own = s_.failed.has_cause && s_.failed.cause.code == cause.code;
    // A directive is not lost with the statement before it that lacks a '.'.
    bool const next_is_directive = reach != cursor_ && !dialect_.line_based &&
                                   starts_directive(between(reach, horizon)) &&
                                   contains<line_end>(between(s_.token_end(cursor_, reach), reach));
    reports_.advance(cursor_);
    locator from = reports_.place;
    diagnostic report = reports_.describe(severity::error, cause, horizon, from);
    report.expected = why.expected();
    report.found = to_text({is_own && !source.empty() ? quote(source) : why.found()});
    reject(report, between(cursor_, horizon), is_own ? source.data() : s_.token_end(cursor_, reach),
           why.blames_long_string());
    return next_is_directive && mode_ == mode::skipping ? finish_skipping(reach) : outcome::output;
}

RIDLEY_COLD inline std::optional<engine::outcome> engine::repair_between_statements() {
    std::string_view const text = between(cursor_, window_end_);
    bool const is_mark =
        has(s_.strictness.enabled, switches::repair_byte_order_marks) && text.starts_with(utf8_mark);
    bool const is_dot = has(s_.strictness.enabled, switches::repair_directive_dots) && text.starts_with('.') &&
                        stated_at_directive_ == stated_;
    if (!is_last_ && text.size() < utf8_mark.size() && utf8_mark.starts_with(text))
        return wait();
    if (!is_mark && !is_dot)
        return std::nullopt;
    if (is_dot)
        stated_at_directive_.reset();
    s_.drop_entries(0);
    reports_.advance(cursor_);
    std::string_view const source = text.substr(0, is_mark ? utf8_mark.size() : 1);
    cursor_ = end_of(source);
    reports_.publish(reports_.describe(
        severity::warning,
        {is_mark ? diagnostic_code::byte_order_mark : diagnostic_code::directive_dot,
         source,
         {is_mark ? "a byte order mark between statements" : "an extra '.' follows a directive", "; skipped"}},
        cursor_));
    gate_.reset();
    run_on();
    return outcome::output;
}

/// The opening of a string or an IRI that is still open at the limit, and has taken most of it.
inline std::string_view engine::runaway_token() const noexcept {
    std::string_view const opening = s_.failed.cut_token;
    return !opening.empty() && distance(opening.data(), s_.end) > s_.max_bytes / 2 ? opening : std::string_view();
}

RIDLEY_COLD inline engine::outcome engine::fail_too_large(std::string_view opening) {
    reports_.advance(cursor_);
    s_.trace.clear();
    std::string_view const source = opening.empty() ? std::string_view(cursor_, 1) : opening;
    return reject(reports_.describe(severity::error,
                                    {diagnostic_code::statement_too_large,
                                     source,
                                     {opening.empty()  ? "this statement"
                                      : opening == "<" ? "this IRI"
                                                       : "this string",
                                      " needs more than the limit of ", number(s_.max_bytes), " bytes; ",
                                      opening.empty() ? "" : "close it if it was left open, or ",
                                      "raise limits.max_statement_bytes or --max-statement-bytes"}},
                                    source.data() + opening.size()),
                  {cursor_, 1}, cursor_, false);
}

/// The end of the text after an error that its diagnostic looks at: the rest of the line, within reason. Null if
/// that has not all arrived.
RIDLEY_COLD inline char const* engine::horizon_of(char const* at) const noexcept {
    char const* const most = at + std::min(distance(at, window_end_), excerpt_reach);
    // JSON shows itself only after its first brackets.
    if (at != most && (*at == '{' || *at == '[') && stated_ == 0)
        while (at != most && is_one_of(*at, "{[ \t\r\n"))
            ++at;
    char const* const horizon = find_far<line_end>(at, most);
    return horizon != window_end_ || is_last_ ? horizon : nullptr;
}

/// Gives up the statement at the cursor, which starts with `text` and is good up to `at`.
RIDLEY_COLD inline engine::outcome engine::reject(diagnostic const& report, std::string_view text, char const* at,
                                                  bool in_long_string) {
    s_.drop_entries(0);
    gate_.reset();
    stated_at_directive_.reset();
    if (!keep_going_ || report.code == diagnostic_code::compressed ||
        report.code == diagnostic_code::other_format) {
        reports_.publish(report);
        mode_ = mode::done;
        return outcome::output;
    }
    skipped_error_ = report;
    skipped_error_->skipped.begin = skipped_error_->skipped.end = reports_.moved(reports_.place.where).offset;
    recovery_.emplace(recovery::plan{.least = distance(cursor_, at),
                                     .indent = reports_.place.where.column - 1,
                                     .one_line = dialect_.line_based || text.starts_with('#'),
                                     .is_directive = starts_directive(text),
                                     .has_graphs = dialect_.has_graphs,
                                     .in_graph = s_.context.in_graph(),
                                     .has_own_comments = dialect_.own_comment.function != nullptr,
                                     .in_long_string = in_long_string});
    mode_ = mode::skipping;
    return outcome::output;
}

RIDLEY_COLD inline engine::outcome engine::skip() {
    for (;;) {
        recovery::outcome const reached = recovery_->scan(cursor_, window_end_, is_last_);
        if (reached == recovery::outcome::ended)
            return finish_skipping(cursor_);
        char const* const end = reached == recovery::outcome::may_be_comment ? end_of_own_comment() : nullptr;
        if (end == nullptr)
            return outcome::need_input;
        recovery_->pass_comment(distance(std::exchange(cursor_, end), end));
    }
}

/// The cursor if no comment starts there; null if more input has to tell.
RIDLEY_COLD inline char const* engine::end_of_own_comment() {
    if (gate_ && !is_last_ && !gate_->opens(between(cursor_, window_end_), true))
        return nullptr;
    run_on();
    mode_ = mode::skipping;
    step const statement = std::exchange(start_symbol_, dialect_.own_comment);
    char const* const end = attempt_again();
    start_symbol_ = statement;
    s_.flags |= state::eventful;
    s_.drop_entries(0);
    s_.trace.clear();
    over_budget_.reset();
    if ((s_.flags & state::starved) != 0 && !s_.last_input && distance(cursor_, s_.end) <= s_.max_bytes) {
        (gate_ ? *gate_ : gate_.emplace()).note_attempt(distance(cursor_, window_end_));
        return nullptr;
    }
    gate_.reset();
    return end != nullptr ? end : cursor_;
}

RIDLEY_COLD inline engine::outcome engine::finish_skipping(char const* end) {
    cursor_ = end;
    reports_.advance(cursor_);
    skipped_error_->skipped.end = reports_.moved(reports_.place.where).offset;
    reports_.publish(*skipped_error_);
    // The end of a skipped line is no empty line, which a dialect may refuse.
    if (dialect_.line_based && reports_.place.where.column != 1 && cursor_ != window_end_)
        ++cursor_;
    if (recovery_->left_graph()) {
        s_.flags |= state::eventful;
        s_.release();
        apply(s_.add(event::kind::graph_end));
    }
    run_on();
    return outcome::output;
}

} // namespace ridley::detail

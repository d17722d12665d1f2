#pragma once

// Gives places in the input their positions, turns faults into diagnostics, and keeps the result so far.

#include <ridley/diagnostic/fault.hpp>
#include <ridley/diagnostic/locator.hpp>
#include <ridley/diagnostic/result.hpp>

#include <functional>
#include <utility>

namespace ridley::detail {

/// What a reporter needs to know of the text before the place where it starts.
struct text_behind {
    position where;
    bool after_return = false;
    /// Counts the lines that `where` leaves out, if there are any. It is called once, when a position is needed.
    std::function<std::uint64_t()> uncounted_lines;
    /// For each open block, from the outermost on, the error to give if it is never closed.
    std::vector<diagnostic> unclosed;

    void count_lines() {
        if (uncounted_lines)
            where.line += std::exchange(uncounted_lines, nullptr)();
    }
};

class reporter {
public:
    explicit reporter(std::string_view source_name) : source_name_(source_name) {}

    void start(text_behind&& behind) noexcept {
        place_ = {nullptr, behind.where, behind.after_return, place_.transcoded};
        uncounted_lines_ = std::move(behind.uncounted_lines);
        unclosed_ = std::move(behind.unclosed);
        quotable_from_ = brace_ = nullptr;
    }

    /// Gives up what it knows, as of the last `advance`.
    text_behind leave() noexcept {
        return {place_.where, place_.after_return, std::move(uncounted_lines_), std::move(unclosed_)};
    }

    /// Says that the reporter's place is the end of this text, which an excerpt may show.
    void attach(std::string_view quotable) noexcept {
        quotable_from_ = quotable.data();
        place_.at = end_of(quotable);
    }

    /// The text before the reporter's place that an excerpt may still need.
    std::string_view quotable() const noexcept {
        return between(place_.at - std::min(excerpt_reach, distance(quotable_from_, place_.at)), place_.at);
    }

    /// Offsets then count the bytes of the UTF-16 that the text was made from.
    void note_transcoding() noexcept { place_.transcoded = true; }

    /// Moves on to a byte before which nothing more will be located, and gives that place. Lines may be uncounted.
    RIDLEY_NOINLINE locator const& advance(char const* to) {
        if (brace_ != nullptr && brace_ < to)
            locate_block();
        place_.advance(to);
        return place_;
    }

    /// Moves on to the start of a line, without counting the lines before it.
    void pass_lines(char const* to) noexcept {
        place_ = {to, {place_.where.offset + distance(place_.at, to), place_.where.line, 1}};
    }

    /// Moves past a byte order mark, which has no column and is never shown.
    void pass_mark(char const* end) {
        advance(end);
        quotable_from_ = end;
        place_.where.column = 1;
    }

    /// A locator to go on with from the reporter's place. One for many faults keeps the time linear.
    RIDLEY_NOINLINE locator here() {
        if (uncounted_lines_)
            place_.where.line += std::exchange(uncounted_lines_, nullptr)();
        return place_;
    }

    /// The excerpt ends at `horizon` at the latest.
    RIDLEY_COLD diagnostic describe(severity level, fault_view const& cause, char const* horizon,
                                    locator& from) const {
        position const start = from.advance(cause.source.data());
        diagnostic report;
        report.severity = level;
        report.code = cause.code;
        append(report.message, cause.words);
        append(report.source, {source_name_});
        report.span = {start.offset, from.peek(end_of(cause.source)).offset};
        report.line = start.line;
        report.column = start.column;
        if (horizon != nullptr)
            set_excerpt(report, cause.source, between(quotable_from_, horizon));
        return report;
    }

    RIDLEY_COLD diagnostic describe(severity level, fault_view const& cause, char const* horizon) {
        locator from = here();
        return describe(level, cause, horizon, from);
    }

    RIDLEY_COLD void publish(diagnostic const& report) {
        result_access::record(outcome_, report);
        undelivered_.push_back(report);
    }

    std::vector<diagnostic>& undelivered() noexcept { return undelivered_; }
    result& outcome() noexcept { return outcome_; }
    result const& outcome() const noexcept { return outcome_; }

    /// Most blocks are closed before their place is needed, so it is worked out only when the text is passed.
    void note_opening(char const* brace, block_words const& words) {
        if (brace_ != nullptr)
            locate_block();
        brace_ = brace;
        brace_words_ = &words;
    }

    /// A worker thread does not know the places of the blocks that were open at its start.
    void note_closing() noexcept {
        if (std::exchange(brace_, nullptr) == nullptr && !unclosed_.empty())
            unclosed_.pop_back();
    }

    /// Reports the innermost open block.
    RIDLEY_COLD void publish_unclosed() {
        if (brace_ != nullptr)
            locate_block();
        publish(unclosed_.back());
    }

private:
    RIDLEY_COLD void locate_block() {
        char const* const brace = std::exchange(brace_, nullptr);
        std::string const closing = printable(!brace_words_->closing.empty() ? brace_words_->closing
                                              : *brace == '{'                ? "'}'"
                                                                             : "its end");
        place_.advance(brace);
        diagnostic report = describe(severity::error,
                                     {diagnostic_code::unclosed_graph,
                                      {brace, 1},
                                      {brace_words_->is_graph ? "this graph" : "this block",
                                       " is not closed: expected ", closing, " before the end of the input"}},
                                     brace + 1);
        append(report.expected, {closing});
        append(report.found, {"the end of the input"});
        unclosed_.push_back(report);
    }

    locator place_;
    char const* quotable_from_ = nullptr;
    char const* brace_ = nullptr; // Of the innermost block, unless that is among `unclosed_`.
    block_words const* brace_words_ = nullptr;
    std::function<std::uint64_t()> uncounted_lines_;
    std::vector<diagnostic> unclosed_;
    std::string source_name_;
    std::vector<diagnostic> undelivered_;
    result outcome_;
};

} // namespace ridley::detail

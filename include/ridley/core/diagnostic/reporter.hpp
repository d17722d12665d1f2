#pragma once

// Gives places in the input their positions, turns faults into diagnostics, and keeps the result so far.

#include <ridley/core/diagnostic/fault.hpp>
#include <ridley/core/diagnostic/locator.hpp>
#include <ridley/core/diagnostic/result.hpp>

#include <functional>
#include <utility>

namespace ridley::detail {

/// What a reporter needs to know of the text before the place where it starts.
struct text_location {
    position where;
    bool after_return = false;
    std::uint64_t first_column = 1; // Of the text that may still be quoted.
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

    void start(text_location&& location) noexcept {
        place_ = {nullptr, location.where, location.after_return, place_.transcoded};
        first_column_ = location.first_column;
        uncounted_lines_ = std::move(location.uncounted_lines);
        unclosed_ = std::move(location.unclosed);
        quotable_from_ = brace_ = nullptr;
    }

    /// Gives up what it knows, as of the last `advance`.
    text_location leave() noexcept {
        return {place_.where, place_.after_return, first_column_, std::move(uncounted_lines_),
                std::move(unclosed_)};
    }

    /// Says that the reporter's place is the end of this text, which an excerpt may show.
    void attach(std::string_view quotable) noexcept {
        quotable_from_ = quotable.data();
        place_.at = end_of(quotable);
    }

    /// The text before the reporter's place that a diagnostic may still need.
    std::string_view quotable() const noexcept {
        return between(place_.at - std::min(kept_behind, distance(quotable_from_, place_.at)), place_.at);
    }

    /// Whether more than blanks stand before a byte on its line, within the reach of an excerpt.
    bool follows_text(char const* at) const noexcept {
        char const* const first = at - std::min(max_excerpt_size, distance(quotable_from_, at));
        while (at != first && !not_blank::contains(at[-1]))
            --at;
        return at != first && !line_end::contains(at[-1]);
    }

    /// Gives up the text before the quotable.
    RIDLEY_NOINLINE std::string_view detach() noexcept {
        std::string_view const kept = quotable();
        first_column_ = column_of(kept.data());
        quotable_from_ = kept.data();
        return kept;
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
    void skip_lines(char const* to) noexcept {
        place_ = {to, {place_.where.offset + distance(place_.at, to), place_.where.line, 1}};
    }

    /// Moves past a byte order mark, which has no column and is never shown.
    void skip_bom(char const* end) {
        advance(end);
        quotable_from_ = end;
        first_column_ = place_.where.column = 1;
    }

    /// A locator to go on with from the reporter's place. One for many faults keeps the time linear.
    RIDLEY_NOINLINE locator here() {
        if (uncounted_lines_)
            place_.where.line += std::exchange(uncounted_lines_, nullptr)();
        return place_;
    }

    /// The same for a fault at this byte, which may be in the quotable text.
    RIDLEY_COLD locator locator_for(char const* at) {
        locator from = here();
        if (at < from.at) {
            from.where.offset -=
                from.transcoded ? utf16_decoder::source_size(between(at, from.at)) : distance(at, from.at);
            from.where.line -= count_line_ends(at, from.at);
            from = {at, {from.where.offset, from.where.line, column_of(at)}, false, from.transcoded};
        }
        return from;
    }

    /// The excerpt ends at `excerpt_end` at the latest.
    RIDLEY_COLD diagnostic describe(severity level, fault_view const& cause, char const* excerpt_end,
                                    locator& from) const {
        diagnostic report;
        report.severity = level;
        report.code = cause.code;
        append(report.message, cause.words);
        append(report.source, {source_name_});
        locate(report, cause.source, from);
        if (excerpt_end != nullptr)
            report.excerpt_span =
                extract_excerpt(report.excerpt, cause.source, report.column, between(quotable_from_, excerpt_end));
        return report;
    }

    RIDLEY_COLD diagnostic describe(severity level, fault_view const& cause, char const* excerpt_end) {
        locator from = locator_for(cause.source.data());
        return describe(level, cause, excerpt_end, from);
    }

    RIDLEY_COLD void relate(diagnostic& report, std::string_view label, std::string_view source,
                            char const* excerpt_end) {
        related_place& other = report.related.emplace();
        locator from = locator_for(source.data());
        other.label = label;
        locate(other, source, from);
        other.excerpt_span =
            extract_excerpt(other.excerpt, source, other.column, between(quotable_from_, excerpt_end));
    }

    /// With the opening of the innermost block. False if that is before the text that this reporter has seen.
    RIDLEY_COLD bool relate_to_block(diagnostic& report, std::string_view label) {
        if (unclosed_.empty())
            return false;
        diagnostic const& opening = unclosed_.back();
        report.related.emplace() = {std::string(label), opening.span,    opening.line,
                                    opening.column,     opening.excerpt, opening.excerpt_span};
        return true;
    }

    RIDLEY_COLD void suggest(diagnostic& report, std::string_view replaced, std::string_view text) {
        suggested_edit& edit = report.suggestion.emplace();
        locator from = locator_for(replaced.data());
        edit.text = text;
        locate(edit, replaced, from);
    }

    RIDLEY_COLD void publish(diagnostic&& report) {
        result_access::record(outcome_, report);
        undelivered_.push_back(std::move(report));
    }

    std::vector<diagnostic>& undelivered() noexcept { return undelivered_; }
    result& outcome() noexcept { return outcome_; }
    result const& outcome() const noexcept { return outcome_; }

    /// Most blocks are closed before their place is needed, so it is worked out only when the text is passed.
    void note_opening(char const* brace, block_description const& block) {
        if (brace_ != nullptr)
            locate_block();
        brace_ = brace;
        brace_block_ = &block;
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
        publish(std::move(unclosed_.back()));
    }

private:
    template <class Place>
    requires std::same_as<decltype(Place::span), byte_span>
    static void locate(Place& place, std::string_view source, locator& from) noexcept {
        position const start = from.advance(source.data());
        place.span = {start.offset, from.peek(end_of(source)).offset};
        place.line = start.line;
        place.column = start.column;
    }

    /// Of a byte at or before the reporter's place.
    RIDLEY_COLD std::uint64_t column_of(char const* at) const noexcept {
        if (!has_line_end(between(at, place_.at)))
            return place_.where.column - count_characters(at, place_.at);
        char const* const line = start_of_line(quotable_from_, at);
        return (line == quotable_from_ ? first_column_ : 1) + count_characters(line, at);
    }

    RIDLEY_COLD void locate_block() {
        char const* const brace = std::exchange(brace_, nullptr);
        std::string const closing = printable(!brace_block_->closing.empty() ? brace_block_->closing
                                              : *brace == '{'                ? "'}'"
                                                                             : "its end");
        place_.advance(brace);
        diagnostic report = describe(severity::error,
                                     {diagnostic_code::unclosed_graph,
                                      {brace, 1},
                                      {brace_block_->is_graph ? "this graph" : "this block",
                                       " is not closed: expected ", closing, " before the end of the input"}},
                                     brace + 1);
        append(report.expected, {closing});
        append(report.found, {"the end of the input"});
        unclosed_.push_back(std::move(report));
    }

    locator place_;
    char const* quotable_from_ = nullptr;
    std::uint64_t first_column_ = 1; // Of that byte.
    char const* brace_ = nullptr;    // Of the innermost block, unless that is among `unclosed_`.
    block_description const* brace_block_ = nullptr;
    std::function<std::uint64_t()> uncounted_lines_;
    std::vector<diagnostic> unclosed_;
    std::string source_name_;
    std::vector<diagnostic> undelivered_;
    result outcome_;
};

} // namespace ridley::detail

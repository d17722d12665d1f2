#pragma once

// Converts pointers into the input to lines and columns, turns faults into diagnostics, and holds the result of the
// parse so far.

#include <ridley/core/diagnostic/fault.hpp>
#include <ridley/core/diagnostic/locator.hpp>
#include <ridley/core/diagnostic/result.hpp>

#include <functional>
#include <utility>
#include <vector>

namespace ridley::detail {

/// A position in a document, with all else that a reporter must know about the earlier text in order to start
/// there.
struct text_location {
    position where;
    /// Whether the previous byte is a CR. If so, a following LF does not start another line.
    bool after_return = false;
    // The column of the first byte of the earlier text that is kept for excerpts.
    std::uint64_t first_column = 1;
    /// If `where.line` leaves out some earlier lines, this function counts them. It is called at most once, when a
    /// line number is first needed.
    std::function<std::uint64_t()> uncounted_lines;
    /// Holds, for each open block, the error to report if that block is never closed. The outermost block is first.
    diagnostic_list unclosed;

    void count_lines() {
        if (uncounted_lines)
            where.line += std::exchange(uncounted_lines, nullptr)();
    }
};

/// Returns the code that `terse` gives to an error with this code.
constexpr diagnostic_code general_code(diagnostic_code code) noexcept {
    switch (code) {
    case diagnostic_code::unclosed_graph: return diagnostic_code::unexpected_end;
    case diagnostic_code::unexpected_end:
    case diagnostic_code::nesting_too_deep:
    case diagnostic_code::statement_too_large:
    case diagnostic_code::invalid_option:
    case diagnostic_code::read_failure:
    case diagnostic_code::byte_order_mark:
    case diagnostic_code::utf16: return code;
    default: return diagnostic_code::unexpected_token;
    }
}

/// A reporter has a current place in the input, whose position it knows. That place only moves forward.
class reporter {
public:
    /// This is the type of `add_details`. Under `terse` the pointer is null, and that function is not compiled.
    using details_function = void (*)(diagnostic&, fault_view const&, std::string_view text);

    explicit reporter(details_function details) noexcept : details_(details) {}

    void set_source_name(std::string_view name) { append_text(source_name_, name); }
    bool explains() const noexcept { return details_ != nullptr; }

    void start(text_location&& location) noexcept {
        place_ = {nullptr, location.where, location.after_return, place_.transcoded};
        first_column_ = location.first_column;
        uncounted_lines_ = std::move(location.uncounted_lines);
        unclosed_ = std::move(location.unclosed);
        quotable_from_ = brace_ = nullptr;
    }

    /// Moves the reporter's knowledge of its current place into a value, from which `start` can continue.
    text_location take_location() noexcept {
        return {place_.where, place_.after_return, first_column_, std::move(uncounted_lines_),
                std::move(unclosed_)};
    }

    /// Tells the reporter that its current place is now at the end of `quotable` in memory. Excerpts may show that
    /// text.
    void attach(std::string_view quotable) noexcept {
        quotable_from_ = quotable.data();
        place_.at = end_of(quotable);
    }

    /// Returns the text just before the current place that a later diagnostic may still need to quote.
    std::string_view quotable() const noexcept {
        return between(place_.at - std::min(max_kept_text, distance(quotable_from_, place_.at)), place_.at);
    }

    /// Tells whether anything other than blanks comes before `at` on the same line. The search goes back at most
    /// `max_excerpt_size` bytes.
    bool follows_text(char const* at) const noexcept {
        char const* const first = at - std::min(max_excerpt_size, distance(quotable_from_, at));
        while (at != first && !not_blank::contains(at[-1]))
            --at;
        return at != first && !line_end::contains(at[-1]);
    }

    /// Stops referring to any text before `quotable()`, and returns `quotable()`, which the caller must keep.
    RIDLEY_NOINLINE std::string_view detach() noexcept {
        std::string_view const kept = quotable();
        first_column_ = column_of(kept.data());
        quotable_from_ = kept.data();
        return kept;
    }

    /// Tells the reporter that the text was converted from UTF-16. Offsets then count the bytes of the original
    /// UTF-16.
    void note_transcoding() noexcept { place_.transcoded = true; }

    /// Moves the current place forward to `to`, and returns that place. Its line number does not include lines that
    /// are still uncounted; `here` includes them.
    RIDLEY_NOINLINE locator const& advance(char const* to) {
        if (brace_ != nullptr && brace_ < to)
            locate_block_(*this);
        place_.advance(to);
        return place_;
    }

    /// Moves the current place forward to `to`, which must be the start of a line, without counting the lines in
    /// between.
    void skip_lines(char const* to) noexcept {
        place_ = {to, {place_.where.offset + distance(place_.at, to), place_.where.line, 1}};
    }

    /// Moves the current place past a byte order mark. The mark occupies no column, and excerpts never show it.
    void skip_bom(char const* end) {
        advance(end);
        quotable_from_ = end;
        first_column_ = place_.where.column = 1;
    }

    /// Returns a locator at the current place, with all earlier lines counted. To locate many faults in linear
    /// time, advance one such locator through all of them.
    RIDLEY_NOINLINE locator here() {
        if (uncounted_lines_)
            place_.where.line += std::exchange(uncounted_lines_, nullptr)();
        return place_;
    }

    /// Returns a locator that is at or before `at`, so that it can be advanced to `at`. That byte may be before the
    /// current place, within `quotable()`.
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

    /// Builds the diagnostic for a fault, and advances `from` to the fault. The excerpt ends at or before
    /// `excerpt_end`. If `excerpt_end` is null, the diagnostic has no excerpt.
    RIDLEY_COLD diagnostic describe(severity level, fault_view const& cause, char const* excerpt_end,
                                    locator& from) const {
        diagnostic report;
        report.severity = level;
        report.code = explains() || level == severity::warning ? cause.code : general_code(cause.code);
        report.source = source_name_;
        locate(report, cause.source, from);
        if (explains())
            details_(report, cause,
                     excerpt_end != nullptr ? between(quotable_from_, excerpt_end) : std::string_view());
        return report;
    }

    RIDLEY_COLD diagnostic describe(severity level, fault_view const& cause, char const* excerpt_end) {
        locator from = locator_for(cause.source.data());
        return describe(level, cause, excerpt_end, from);
    }

    /// Builds a diagnostic that has no message and no excerpt. `source` must not start before the current place.
    RIDLEY_COLD diagnostic describe_position(severity level, diagnostic_code code, std::string_view source) {
        locator from = here();
        return describe(level, {code, source, {}}, nullptr, from);
    }

    /// Adds a related place to a diagnostic. `source` is the text at that place.
    RIDLEY_COLD void relate(diagnostic& report, std::string_view label, std::string_view source,
                            char const* excerpt_end) {
        related_place& other = report.related.emplace();
        locator from = locator_for(source.data());
        append_text(other.label, label);
        locate(other, source, from);
        other.excerpt_span =
            extract_excerpt(other.excerpt, source, other.column, between(quotable_from_, excerpt_end));
    }

    /// Adds the opening of the innermost block to a diagnostic, as its related place. Returns false if that block
    /// opened before the text that this reporter has seen.
    RIDLEY_COLD bool relate_to_block(diagnostic& report, std::string_view label) {
        if (unclosed_.empty())
            return false;
        diagnostic const& opening = unclosed_.back();
        related_place& other = report.related.emplace();
        append_text(other.label, label);
        other.span = opening.span;
        other.line = opening.line;
        other.column = opening.column;
        other.excerpt = opening.excerpt;
        other.excerpt_span = opening.excerpt_span;
        return true;
    }

    RIDLEY_COLD void suggest(diagnostic& report, std::string_view replaced, std::string_view text) {
        suggested_edit& edit = report.suggestion.emplace();
        locator from = locator_for(replaced.data());
        append_text(edit.text, text);
        locate(edit, replaced, from);
    }

    RIDLEY_COLD void publish(diagnostic&& report) {
        result_access::record(outcome_, report);
        undelivered_.push_back(std::move(report));
    }

    diagnostic_list& undelivered() noexcept { return undelivered_; }
    result& outcome() noexcept { return outcome_; }
    result const& outcome() const noexcept { return outcome_; }

    /// Records that a block opens at `brace`. Most blocks are closed before their position is needed, so the
    /// position is computed only when the current place moves past the brace or an inner block opens.
    template <bool Explains>
    void note_opening(char const* brace, block_description const& block) {
        if (brace_ != nullptr)
            locate_block_(*this);
        brace_ = brace;
        brace_block_ = &block;
        locate_block_ = &locate_block<Explains>;
    }

    /// Records that the innermost block has closed. `unclosed_` may be empty here, because a worker thread has no
    /// record of the blocks that were already open where it started.
    void note_closing() noexcept {
        if (std::exchange(brace_, nullptr) == nullptr && !unclosed_.empty())
            unclosed_.pop_back();
    }

    /// Publishes the error for an innermost block that is still open at the end of the input.
    RIDLEY_COLD void publish_unclosed() {
        if (brace_ != nullptr)
            locate_block_(*this);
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

    /// Returns the column of a byte that is at or before the current place.
    RIDLEY_COLD std::uint64_t column_of(char const* at) const noexcept {
        if (!has_line_end(between(at, place_.at)))
            return place_.where.column - count_characters(at, place_.at);
        char const* const line = start_of_line(quotable_from_, at);
        return (line == quotable_from_ ? first_column_ : 1) + count_characters(line, at);
    }

    /// Computes the position of `brace_`, and stores the error to report if that block is never closed.
    template <bool Explains>
    RIDLEY_COLD static void locate_block(reporter& self) {
        std::string_view const brace(std::exchange(self.brace_, nullptr), 1);
        self.place_.advance(brace.data());
        if constexpr (Explains)
            if (self.explains())
                return self.unclosed_.push_back(self.describe_unclosed(brace));
        self.unclosed_.push_back(self.describe_position(severity::error, diagnostic_code::unclosed_graph, brace));
    }

    diagnostic describe_unclosed(std::string_view brace) {
        std::string const closing = printable(!brace_block_->closing.empty() ? brace_block_->closing
                                              : brace == "{"                 ? "'}'"
                                                                             : "its end");
        diagnostic report = describe(severity::error,
                                     {diagnostic_code::unclosed_graph,
                                      brace,
                                      {brace_block_->is_graph ? "this graph" : "this block",
                                       " is not closed: expected ", closing, " before the end of the input"}},
                                     end_of(brace));
        append(report.expected, {closing});
        append(report.found, {"the end of the input"});
        return report;
    }

    details_function details_;
    locator place_;
    char const* quotable_from_ = nullptr;
    std::uint64_t first_column_ = 1; // The column of the byte at `quotable_from_`.
    // The opening of the innermost block. It is null once that block has its entry in `unclosed_`.
    char const* brace_ = nullptr;
    block_description const* brace_block_ = nullptr;
    void (*locate_block_)(reporter&) =
        nullptr; // `note_opening` sets this, so only a dialect with blocks compiles it.
    std::function<std::uint64_t()> uncounted_lines_;
    diagnostic_list unclosed_;
    std::string source_name_;
    diagnostic_list undelivered_;
    result outcome_;
};

} // namespace ridley::detail

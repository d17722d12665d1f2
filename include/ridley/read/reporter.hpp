#pragma once

#include <ridley/grammar/failure.hpp>
#include <ridley/read/locator.hpp>
#include <ridley/read/result.hpp>

#include <functional>
#include <optional>
#include <utility>

namespace ridley::detail {

/// Turns places in the input into positions, and problems into diagnostics.
class reporter {
public:
    locator place;
    char const* floor = nullptr; // The earliest byte that an excerpt may show.
    std::string source_name;
    std::function<void(position&)> relocate; // For text that is part of something larger.

    std::vector<diagnostic> fresh; // Not yet delivered.
    result outcome;

    /// Moves on to a byte before which nothing more will be located.
    RIDLEY_NOINLINE void advance(char const* to) {
        if (brace_ != nullptr && brace_ < to)
            pin_graph();
        place.advance(to);
    }

    position locate(locator& from, char const* at) const { return moved(from.advance(at)); }

    /// The excerpt ends at `horizon` at the latest. `from` is moved on, so that many problems take linear time.
    RIDLEY_COLD diagnostic describe(severity level, finding const& cause, char const* horizon,
                                    locator& from) const {
        diagnostic report = unmoved(level, cause, horizon, from);
        move(report);
        return report;
    }

    RIDLEY_COLD diagnostic describe(severity level, problem const& cause, char const* horizon) const {
        locator from = place;
        return describe(level, finding{cause.code, cause.source, to_text(cause.words)}, horizon, from);
    }

    RIDLEY_COLD void publish(diagnostic const& report) {
        result_access::record(outcome, report);
        fresh.push_back(report);
    }

    /// Most graphs are closed before their place is needed, so it is worked out only when the text is passed.
    void open_graph(char const* brace) noexcept { brace_ = brace; }
    void close_graph() noexcept { brace_ = nullptr; }

    RIDLEY_COLD void publish_unclosed_graph() {
        if (brace_ != nullptr)
            pin_graph();
        move(*unclosed_graph_);
        publish(*unclosed_graph_);
    }

    /// Goes on after a piece that began here, at the start of a line, and that another reporter has been through.
    void pass_over(reporter const& piece) {
        std::uint64_t const lines = place.where.line - 1;
        if (piece.unclosed_graph_) {
            unclosed_graph_ = piece.unclosed_graph_;
            unclosed_graph_->source = source_name;
            unclosed_graph_->line += lines;
        }
        place.where = piece.place.where;
        place.where.line += lines;
        place.after_return = piece.place.after_return;
    }

    void restart(char const* at, std::uint64_t offset) noexcept {
        place = {at, {offset}};
        floor = at;
        brace_ = nullptr;
        unclosed_graph_.reset();
    }

    RIDLEY_NOINLINE position moved(position where) const {
        if (relocate)
            relocate(where);
        return where;
    }

private:
    RIDLEY_COLD diagnostic unmoved(severity level, finding const& cause, char const* horizon, locator& from) const {
        position const start = from.advance(cause.source.data());
        diagnostic report{.severity = level,
                          .code = cause.code,
                          .message = cause.message,
                          .source = source_name,
                          .span = {start.offset, from.peek(end_of(cause.source)).offset},
                          .line = start.line,
                          .column = start.column};
        set_excerpt(report, cause.source, between(floor, horizon));
        return report;
    }

    void move(diagnostic& report) const {
        position const start = moved({report.span.begin, report.line, report.column});
        report.span = {start.offset, moved({report.span.end, report.line, report.column}).offset};
        report.line = start.line;
        report.column = start.column;
    }

    RIDLEY_COLD void pin_graph() {
        char const* const brace = std::exchange(brace_, nullptr);
        finding const cause{diagnostic_code::unclosed_graph,
                            {brace, 1},
                            "this graph is not closed: expected '}' before the end of the input"};
        unclosed_graph_ = unmoved(severity::error, cause, brace + 1, place);
        unclosed_graph_->expected = "'}'";
        unclosed_graph_->found = "the end of the input";
    }

    char const* brace_ = nullptr;
    std::optional<diagnostic> unclosed_graph_;
};

} // namespace ridley::detail

#pragma once

// The place between two statements, as a value: all that the text before it means for the text after it. An engine
// starts from one and reports one, which is how threads, byte ranges and pages put an engine where they need it.

#include <ridley/core/diagnostic/reporter.hpp>
#include <ridley/core/state/scope.hpp>

namespace ridley::detail {

/// How much has been stated. It tells a file of another format from a slip, and which '.' follows a directive.
struct progress {
    std::uint64_t entries = 0;
    std::uint64_t entries_at_directive = 0; // 0 for none, since a directive is an entry.
    bool has_had_directive = false;
    bool starts_midway = false; // Text before it was never read.

    bool follows_directive() const noexcept { return entries_at_directive == entries && entries != 0; }

    /// Whether an error here is explained and repaired as it would be by a parser that starts here, midway.
    bool has_no_effect_on_diagnostics() const noexcept {
        return (starts_midway || entries > 1) && !follows_directive();
    }

    /// Goes on with progress that was counted from nothing.
    void add(progress const& later) noexcept {
        if (later.entries != 0)
            entries_at_directive = later.follows_directive() ? entries + later.entries : 0;
        entries += later.entries;
        has_had_directive = has_had_directive || later.has_had_directive;
    }
};

struct checkpoint {
    text_location location; // The position.
    std::string last_text;  // As much as a diagnostic may quote.
    detail::scope scope;    // The base, the prefixes, the open blocks and the dialect's state.
    detail::progress progress;

    bool is_at_line_start() const noexcept { return location.where.column == 1 && !location.after_return; }

    /// Takes in the last text of a checkpoint that was reached from here, without knowing this one's.
    void add_last_text(checkpoint const& later) {
        if (later.last_text.size() == kept_behind) {
            last_text = later.last_text;
            location.first_column = later.location.first_column;
            return;
        }
        last_text += later.last_text;
        std::size_t const excess = last_text.size() - std::min(last_text.size(), kept_behind);
        locator const first{last_text.data(), {.column = location.first_column}};
        location.first_column = first.peek(first.at + excess).column;
        last_text.erase(0, excess);
    }
};

} // namespace ridley::detail

#pragma once

// A checkpoint is a place between two statements, stored as a value. It holds everything from the earlier text that
// affects how the later text is parsed. An engine can produce a checkpoint and can start from one. Worker threads,
// byte ranges and HTML pages use checkpoints to start an engine in the middle of a document.

#include <ridley/core/diagnostic/reporter.hpp>
#include <ridley/core/state/scope.hpp>

namespace ridley::detail {

/// Counts the output that the document has produced so far. Error hints use the count to tell a file in another
/// format, which fails at its very start, from a mistake in a valid file. The count also shows whether a stray '.'
/// comes directly after a directive.
struct progress {
    /// The number of quads and events that have been committed.
    std::uint64_t entries = 0;
    // The value of `entries` after the last directive, or 0 if there was none. A directive is itself an entry, so 0
    // cannot be a real value.
    std::uint64_t entries_at_directive = 0;
    bool has_had_directive = false;
    bool starts_midway = false; // True if parsing began after the start of the document.

    bool follows_directive() const noexcept { return entries_at_directive == entries && entries != 0; }

    /// Tells whether no statement has had any output yet. If JSON is read as TriG, its first '{' has already opened
    /// a graph, so that does not count.
    bool is_at_start(scope const& current) const noexcept {
        return !starts_midway && entries == (current.blocks.empty() ? 0 : 1);
    }

    /// Tells whether an error at this place gets the same message and repair as it would from a parser that started
    /// here and knew nothing of the earlier text. That is not so near the start of the document or directly after a
    /// directive.
    bool has_no_effect_on_diagnostics() const noexcept {
        return (starts_midway || entries > 1) && !follows_directive();
    }

    /// Adds the progress of a parser that started at this place and counted from zero.
    void add(progress const& later) noexcept {
        if (later.entries != 0)
            entries_at_directive = later.follows_directive() ? entries + later.entries : 0;
        entries += later.entries;
        has_had_directive = has_had_directive || later.has_had_directive;
    }
};

struct checkpoint {
    text_location location; // The offset, line and column of this place.
    std::string last_text;  // The text just before this place, as much as a diagnostic may quote.
    detail::scope scope;    // The base, the prefixes, the open blocks and the dialect's state.
    detail::progress progress;

    bool is_at_line_start() const noexcept { return location.where.column == 1 && !location.after_return; }

    /// Updates `last_text` after another engine has parsed from this checkpoint to `later`. That engine did not
    /// have this checkpoint's text, so the two texts are joined, and only the last `max_kept_text` bytes are kept.
    void add_last_text(checkpoint const& later) {
        if (later.last_text.size() == max_kept_text) {
            last_text = later.last_text;
            location.first_column = later.location.first_column;
            return;
        }
        last_text += later.last_text;
        std::size_t const excess = last_text.size() - std::min(last_text.size(), max_kept_text);
        locator const first{last_text.data(), {.column = location.first_column}};
        location.first_column = first.peek(first.at + excess).column;
        last_text.erase(0, excess);
    }
};

} // namespace ridley::detail

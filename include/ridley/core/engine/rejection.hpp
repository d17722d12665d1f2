#pragma once

// What the engine is told about a bad statement, under either reporting policy.

#include <ridley/core/recovery/recovery.hpp>

namespace ridley::detail {

/// Holds the error of a bad statement, and what `keep_going` needs in order to skip the statement. A line format
/// needs only the error.
struct rejection {
    diagnostic error;
    char const* known_end = nullptr;      // This is the statement's end, if the diagnosis has found it.
    std::unique_ptr<recovery> end_finder; // Otherwise this object searches for the end.
    bool ends_graph = false;              // The open graph lacks its '}', and has to be closed at `known_end`.
    bool ends_parse = false;              // The whole input is in another format, so skipping would be useless.
    /// The diagnosis needed text from before the position where this parser started. A parser that had read the
    /// whole document might report a different error.
    bool has_missed_text = false;
};

constexpr bool means_other_format(diagnostic_code code) noexcept {
    return code == diagnostic_code::compressed || code == diagnostic_code::other_format;
}

RIDLEY_COLD inline std::unique_ptr<rejection> reject_with(diagnostic&& error) {
    auto made = std::make_unique<rejection>();
    assign(made->error, std::move(error));
    return made;
}

/// Returns the end of the text that the diagnostic for an error at `at` inspects and quotes. That is the end of the
/// line, but at most `max_excerpt_size` bytes after `at`. It returns null if some of that text has yet to arrive.
RIDLEY_COLD inline char const* find_excerpt_end(char const* at, input_window const& input,
                                                progress const& so_far) noexcept {
    char const* const last = end_of(input.pending());
    char const* const limit = at + std::min(distance(at, last), max_excerpt_size);
    // A JSON document is recognised by its first key, which may be on a later line than its opening brackets.
    if (at != limit && (*at == '{' || *at == '[') && so_far.entries == 0 && !so_far.starts_midway)
        while (at != limit && is_one_of(*at, "{[ \t\r\n"))
            ++at;
    char const* const excerpt_end = find_long_range<line_end>(at, limit);
    return excerpt_end != last || input.is_complete() ? excerpt_end : nullptr;
}

/// Returns the text at which the error of a statement that exceeds the size limit points. That is `opening`, the
/// opening quotes or '<' of the one string or IRI that is responsible, or else the first byte of the statement.
inline std::string_view source_of_excess(state const& s, std::string_view opening) noexcept {
    return opening.empty() ? std::string_view(s.input.cursor(), 1) : opening;
}

} // namespace ridley::detail

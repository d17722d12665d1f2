#pragma once

// The options that a caller gives to any way in.

#include <ridley/core/model/prefix_table.hpp>
#include <ridley/core/model/syntax.hpp>

namespace ridley {
namespace detail {

/// A string that any text converts to, so that an option neither dangles nor needs a cast.
struct option_text : std::string {
    option_text() = default;
    template <std::convertible_to<std::string_view> Text>
    option_text(Text const& text) : std::string(std::string_view(text)) {}
};

struct base_text : option_text {
    using option_text::option_text;
    bool is_default = false; // The source gave it, and not the caller.
};

} // namespace detail

/// What one statement may take. Going past a limit is an error in the result.
struct limits {
    /// How deeply brackets of all kinds may nest.
    std::size_t max_depth = 1024;
    /// The memory for one statement: its text, its terms with prefixes expanded, and its pending quads.
    std::size_t max_statement_bytes = std::size_t{1} << 30;
};

/// How to read a document. It owns all its text, and parsers copy what they need from it.
struct options {
    /// An absolute IRI that relative ones are resolved against. A `file` gives its own by default.
    detail::base_text base{};
    /// Prefixes that count as declared.
    prefix_map prefixes{};
    /// Report a bad statement, skip it and go on.
    bool keep_going = false;
    /// ASCII letters and digits to put, with '_', before every blank node label. Keeps documents apart.
    detail::option_text blank_scope{};
    /// What diagnostics call the input.
    detail::option_text source_name{};
    ridley::limits limits{};
    /// The dialect, for `any_syntax` only. By default it follows from the extension of `source_name`.
    std::optional<ridley::syntax> syntax{};
    /// An absolute IRI that names the graph of triples that have none.
    detail::option_text default_graph{};
};

} // namespace ridley

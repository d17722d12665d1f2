#pragma once

// The options that every entry point accepts.

#include <ridley/core/model/prefix_table.hpp>
#include <ridley/core/model/syntax.hpp>

namespace ridley {
namespace detail {

/// A string that converts implicitly from anything that converts to `std::string_view`. An option of this type owns
/// its text, so it cannot dangle, and the caller needs no cast to set it.
struct option_text : std::string {
    option_text() = default;
    template <std::convertible_to<std::string_view> Text>
    option_text(Text const& text) : std::string(std::string_view(text)) {}
};

struct base_text : option_text {
    using option_text::option_text;
    bool is_default = false; // True if the source supplied this base, and the caller did not.
};

} // namespace detail

/// Limits on the resources that one statement may use. A statement that exceeds a limit is an error in the result.
struct limits {
    /// The greatest depth to which brackets of any kind may be nested.
    std::size_t max_depth = 1024;
    /// The most memory that one statement may use, in bytes. This counts the statement's text, its terms with their
    /// prefixes expanded, and its quads that wait for delivery.
    std::size_t max_statement_bytes = std::size_t{1} << 30;
};

/// Options for reading a document. This object owns all its strings, and a parser copies what it needs, so the
/// object does not have to outlive the parser.
struct options {
    /// The absolute IRI against which relative IRIs are resolved. If this is empty and the input is a `file`, the
    /// file's own IRI is used.
    detail::base_text base{};
    /// Prefixes that the document may use without declaring them.
    prefix_map prefixes{};
    /// If true, the parser reports a bad statement, skips it and continues. If false, the first error ends the
    /// parse.
    bool keep_going = false;
    /// If not empty, this text and a '_' are put before every blank node label, so that the blank nodes of
    /// different documents stay distinct. The text may contain only ASCII letters and digits.
    detail::option_text blank_scope{};
    /// The name of the input in diagnostics, usually a file name.
    detail::option_text source_name{};
    ridley::limits limits{};
    /// The syntax to read when the dialect is `any_syntax`. By default, the extension of `source_name` decides.
    /// Setting this for any other dialect is an error.
    std::optional<ridley::syntax> syntax{};
    /// If not empty, triples outside any named graph are put in the graph that has this absolute IRI as its name.
    detail::option_text default_graph{};
};

} // namespace ridley

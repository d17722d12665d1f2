#pragma once

// The public types that describe an error or a warning, and the list of diagnostic codes.

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ridley {

/// A place in the input. The offset counts bytes from 0. Lines and columns start at 1, and columns count
/// characters.
struct position {
    std::uint64_t offset = 0;
    std::uint64_t line = 1;
    std::uint64_t column = 1;

    friend bool operator==(position const&, position const&) = default;
};

/// A range of bytes, from offset `begin` up to but not including offset `end`.
struct byte_span {
    std::uint64_t begin = 0;
    std::uint64_t end = 0;

    friend bool operator==(byte_span const&, byte_span const&) = default;
};

/// How serious a diagnostic is. An error makes the `result` of the parse false, and a warning does not.
enum class severity : std::uint8_t { warning, error };

/// Identifies the kind of a diagnostic. The values and their names never change; new codes are added at the end.
enum class diagnostic_code : std::uint8_t {
    unexpected_token,
    unexpected_end,
    missing_separator,
    unclosed_string,
    unclosed_iri,
    unclosed_bracket,
    unclosed_graph,
    undeclared_prefix,
    relative_iri,
    iri_character,
    name_character,
    string_character,
    invalid_escape,
    surrogate_escape,
    extra_quotes,
    language_tag,
    text_direction,
    reserved_datatype,
    directive_dot,
    curly_quote,
    unicode_space,
    invalid_encoding,
    byte_order_mark,
    utf16,
    turtle_syntax,
    graph_syntax,
    rdf12_syntax,
    old_rdf_star,
    other_format,
    compressed,
    invalid_iri,
    ill_typed_literal,
    nesting_too_deep,
    statement_too_large,
    invalid_option,
    read_failure,
    custom,
    wrong_separator,
    inner_quote,
    merge_marker,
    foreign_comment,
};

/// Returns the name of a code, such as "undeclared-prefix".
constexpr std::string_view to_string(diagnostic_code code) noexcept {
    constexpr auto names = std::to_array<std::string_view>(
        {"unexpected-token", "unexpected-end",      "missing-separator", "unclosed-string",
         "unclosed-iri",     "unclosed-bracket",    "unclosed-graph",    "undeclared-prefix",
         "relative-iri",     "iri-character",       "name-character",    "string-character",
         "invalid-escape",   "surrogate-escape",    "extra-quotes",      "language-tag",
         "text-direction",   "reserved-datatype",   "directive-dot",     "curly-quote",
         "unicode-space",    "invalid-encoding",    "byte-order-mark",   "utf16",
         "turtle-syntax",    "graph-syntax",        "rdf12-syntax",      "old-rdf-star",
         "other-format",     "compressed",          "invalid-iri",       "ill-typed-literal",
         "nesting-too-deep", "statement-too-large", "invalid-option",    "read-failure",
         "custom",           "wrong-separator",     "inner-quote",       "merge-marker",
         "foreign-comment"});
    return names[static_cast<std::size_t>(code)];
}

/// Returns "error" or "warning".
constexpr std::string_view to_string(severity level) noexcept {
    return level == severity::error ? "error" : "warning";
}

/// A second place in the input that helps to explain a diagnostic, such as the opening of an unclosed bracket. The
/// members mean the same as the members of `diagnostic` with the same names.
struct related_place {
    std::string label{}; ///< Describes the place, for example "opened here".
    byte_span span{};
    std::uint64_t line = 1;
    std::uint64_t column = 1;
    std::string excerpt{};
    byte_span excerpt_span{};

    friend bool operator==(related_place const&, related_place const&) = default;
};

/// An edit that would make the statement parse: replace the bytes of `span` with `text`.
struct suggested_edit {
    byte_span span{}; ///< The bytes to replace. The span is empty for an insertion.
    /// The line and the column at which `span` starts.
    std::uint64_t line = 1;
    std::uint64_t column = 1;
    /// The new text, which is empty for a deletion. It is UTF-8 even if the input is UTF-16.
    std::string text{};

    friend bool operator==(suggested_edit const&, suggested_edit const&) = default;
};

/// An error or a warning. A diagnostic owns its text, so it stays valid after the input is gone.
///
///     if (!result) std::cerr << ridley::render(result.error());
struct diagnostic {
    ridley::severity severity = ridley::severity::error;
    diagnostic_code code = diagnostic_code::unexpected_token;
    std::string message{};  ///< The message is one line that is safe to print. So are `expected` and `found`.
    std::string expected{}; ///< What the grammar would have accepted here. It may be empty.
    std::string found{};    ///< What the input had here instead. It may be empty.
    std::string source{};   ///< The name of the input, from `options::source_name`.
    byte_span span{};       ///< The bytes that are wrong. The span is empty if something is missing.
    /// The line and the column at which `span` starts.
    std::uint64_t line = 1;
    std::uint64_t column = 1;
    byte_span skipped{}; ///< The bytes that `keep_going` skipped. The span is empty if nothing was skipped.

    std::string excerpt{};    ///< The raw bytes of the line around `span`. A long line is shortened.
    byte_span excerpt_span{}; ///< The place of `span`, as offsets into `excerpt`.

    /// A related place and a suggested edit. Only some diagnostics have them.
    std::optional<related_place> related{};
    std::optional<suggested_edit> suggestion{};

    friend bool operator==(diagnostic const&, diagnostic const&) = default;
};

} // namespace ridley

#pragma once

// An error or a warning as the user receives it, and the list of codes.

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ridley {

/// A place in the input. Lines and columns start at 1, and columns count characters.
struct position {
    std::uint64_t offset = 0;
    std::uint64_t line = 1;
    std::uint64_t column = 1;

    friend bool operator==(position const&, position const&) = default;
};

/// The bytes from offset `begin` up to, and without, offset `end`.
struct byte_span {
    std::uint64_t begin = 0;
    std::uint64_t end = 0;

    friend bool operator==(byte_span const&, byte_span const&) = default;
};

/// An error makes the result false, and a warning does not.
enum class severity : std::uint8_t { warning, error };

/// What went wrong. Values and names are stable: new ones are added at the end.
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

/// The name of a code, such as "undeclared-prefix".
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

/// "error" or "warning".
constexpr std::string_view to_string(severity level) noexcept {
    return level == severity::error ? "error" : "warning";
}

/// A second place that bears on a diagnostic. Its members mean what those of `diagnostic` do.
struct related_place {
    std::string label{}; ///< Such as "opened here".
    byte_span span{};
    std::uint64_t line = 1;
    std::uint64_t column = 1;
    std::string excerpt{};
    byte_span excerpt_span{};

    friend bool operator==(related_place const&, related_place const&) = default;
};

/// A change to the input with which the statement parses: `text` in place of the bytes of `span`.
struct suggested_edit {
    byte_span span{}; ///< Empty to insert.
    /// Of the start of the span.
    std::uint64_t line = 1;
    std::uint64_t column = 1;
    std::string text{}; ///< Empty to delete. It is UTF-8, also for input in UTF-16.

    friend bool operator==(suggested_edit const&, suggested_edit const&) = default;
};

/// An error or a warning: a plain value that owns its text.
///
///     if (!result) std::cerr << ridley::render(result.error());
struct diagnostic {
    ridley::severity severity = ridley::severity::error;
    diagnostic_code code = diagnostic_code::unexpected_token;
    std::string message{};  ///< One line that is safe to print, as are `expected` and `found`.
    std::string expected{}; ///< What the grammar would have taken; may be empty.
    std::string found{};    ///< What stood there; may be empty.
    std::string source{};   ///< From `options::source_name`.
    byte_span span{};       ///< The bytes that are to blame; empty where something is missing.
    /// Of the start of the span.
    std::uint64_t line = 1;
    std::uint64_t column = 1;
    byte_span skipped{}; ///< What `keep_going` passed over; otherwise empty.

    std::string excerpt{};    ///< The raw bytes of the line around the span, clipped if it is long.
    byte_span excerpt_span{}; ///< The span, within the excerpt.

    /// A second place and a change, where the cause has them.
    std::optional<related_place> related{};
    std::optional<suggested_edit> suggestion{};

    friend bool operator==(diagnostic const&, diagnostic const&) = default;
};

} // namespace ridley

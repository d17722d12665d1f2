#pragma once

// Hints for text that is not in this dialect: another file format, encoding or RDF syntax, a comment in the style
// of another language, or a merge marker.

#include <ridley/core/attempt/other_format.hpp>
#include <ridley/core/hints/error_context.hpp>

namespace ridley::detail::hints {

/// Recognises a tar archive or a compressed file by its first bytes.
RIDLEY_COLD inline bool archive(error_context& ctx) {
    std::string_view const text = ctx.statement_text();
    if (!ctx.is_first_statement)
        return false;
    if (starts_as_tar(text))
        return ctx.report(text.substr(0, 1), {tar_advice});
    std::string_view const name = compression_of(text);
    return !name.empty() &&
           ctx.report(text.substr(0, 1), {"this is ", name, "-compressed data; decompress it first"});
}

/// Recognises a document that is XML, HTML, JSON, binary data, or text in an encoding with zero bytes.
RIDLEY_COLD inline bool other_format(error_context& ctx) {
    std::string_view const text = ctx.statement_text();
    if (!ctx.is_first_statement)
        return false;
    if (std::string_view const name = foreign_format_of(text, ctx.ahead); !name.empty())
        return ctx.report(displayed_token(text), {"this looks like ", name, ", which is another format"});
    return starts_as_binary(text) &&
           ctx.report(
               text.substr(0, 1),
               {"this looks like UTF-32, UTF-16 without a byte order mark, or binary data; save it as UTF-8"});
}

/// Returns the opener of a foreign comment or merge marker of the kind `wanted`, if the grammar has failed at one.
/// Otherwise it returns an empty view.
RIDLEY_COLD inline std::string_view foreign_opener(error_context& ctx, text_delimiters::kind wanted) noexcept {
    fault const* const cause = ctx.grammar_fault;
    char const* const failure =
        cause != nullptr ? std::clamp(cause->source.data(), ctx.begin, ctx.error_at) : ctx.error_at;
    // The grammar takes the start of `<<<<<<<` for brackets, and `<!--` for the start of an IRI. So the opener may
    // also be at the start of the statement, or just after the last white space before the failure.
    std::size_t const max_distance = cause != nullptr ? max_excerpt_size : 8;
    char const* after_space = failure;
    while (after_space != ctx.begin && !is_space(after_space[-1]) && distance(after_space, failure) < max_distance)
        --after_space;
    char const before_statement = ctx.alignment.column == 0 ? '\n' : ' ';
    for (char const* const at : {ctx.begin, after_space, failure}) {
        if (at == ctx.ahead.end() || !is_one_of(*at, "</=>|") || !is_one_of(ctx.ahead.peek(at + 1), "!</*=>|"))
            continue;
        text_delimiters const* const form =
            delimiters_at(at, at != ctx.begin ? at[-1] : before_statement, ctx.ahead);
        if (form != nullptr && form->type == wanted)
            return {at, form->opener.size()};
    }
    return {};
}

/// Recognises a line such as `<<<<<<< HEAD` that an unresolved merge conflict has left in the file.
RIDLEY_COLD inline bool merge_marker(error_context& ctx) {
    std::string_view const marker = foreign_opener(ctx, text_delimiters::kind::merge_marker);
    return !marker.empty() &&
           ctx.report(marker, {quote(marker), " marks a merge conflict; keep one side, and delete the markers"});
}

/// Recognises a comment that starts with `//`, `/*` or `<!--`.
RIDLEY_COLD inline bool foreign_comment(error_context& ctx) {
    std::string_view const opener = foreign_opener(ctx, text_delimiters::kind::foreign_comment);
    if (opener == "//")
        ctx.try_edit(opener, "#");
    return !opener.empty() &&
           ctx.report(opener, {quote(opener), " does not start a comment here; start each line of one with '#'"});
}

/// Recognises a byte order mark at the start of the failed statement or at the error.
RIDLEY_COLD inline bool inner_byte_order_mark(error_context& ctx) {
    std::string_view const text = ctx.statement_text().starts_with(utf8_bom) ? ctx.statement_text() : ctx.rest;
    return text.starts_with(utf8_bom) &&
           ctx.report(text.substr(0, utf8_bom.size()),
                      {"a byte order mark stands inside the text, as when files are joined"});
}

/// Recognises bytes that are not UTF-8, before the error or in the token at the error.
RIDLEY_COLD inline bool other_encoding(error_context& ctx) {
    if (ctx.parse_state.settings.enables(switches::repair_encoding))
        return false;
    char const* const bad = find_invalid_utf8(ctx.begin, end_of(ctx.rest));
    // The excerpt may end in the middle of a valid character.
    bool const is_cut_off = !ctx.rest_is_whole_line() && distance(bad, end_of(ctx.rest)) < 4;
    if (is_cut_off || bad >= (ctx.grammar_fault != nullptr ? ctx.error_at : end_of(ctx.token)))
        return false;
    if (ctx.parse_state.input.is_transcoded())
        return ctx.report({bad, 1}, {"half a UTF-16 character"});
    return ctx.report({bad, 1},
                      {"the byte 0x", hex(byte(*bad), 2),
                       " is not UTF-8; convert the text, or read it as Windows-1252 with lenient strictness"});
}

/// Recognises RDF-star's `<< >>` in N-Triples or N-Quads, where RDF 1.2 allows only `<<( )>>`.
RIDLEY_COLD inline bool old_rdf_star(error_context& ctx) {
    return ctx.token_is("<<") &&
           ctx.report(ctx.token, {"'<< >>' is the old RDF-star syntax; RDF 1.2 writes a triple term as '<<( )>>', "
                                  "as an object only"});
}

/// Recognises RDF 1.2 syntax in an older dialect.
RIDLEY_COLD inline bool rdf12_syntax(error_context& ctx) {
    bool const is_bracket = ctx.token_is("<<") || ctx.token_is("<<(") || ctx.token_is("{|");
    bool const is_reifier = ctx.next_char == '~' && ctx.adjacent_name().empty();
    bool const is_version = ctx.token_is("@version") || starts_with_word(ctx.rest, "VERSION");
    return (is_bracket || is_reifier || is_version) &&
           ctx.report(ctx.token, {quote(ctx.token), " is RDF 1.2, which this dialect does not have"});
}

/// Recognises a triple term that is not an object. The grammar may have accepted its `<<` as a reified triple's.
RIDLEY_COLD inline bool misplaced_triple_term(error_context& ctx) {
    return (ctx.token_is("<<(") || (ctx.next_char == '(' && ctx.before.ends_with("<<"))) &&
           ctx.report(ctx.token, {"a triple term '<<( )>>' can stand only as an object"});
}

// The hints below recommend another syntax, but only if that syntax could read the text that has been seen so far.

/// Tells whether TriG would allow a graph to start at the error: no block is open, and at most a label precedes.
inline bool graph_could_start(error_context& ctx) noexcept {
    return !ctx.is_in_block() &&
           (ctx.error_at == ctx.begin || ctx.word_before_error(1) == ctx.begin || ctx.before.starts_with("[]"));
}

/// Recognises `:g = {`, which starts a graph in the 2007 version of TriG.
RIDLEY_COLD inline bool trig_2007_graph(error_context& ctx) {
    if (ctx.next_char != '=' || !graph_could_start(ctx) ||
        ctx.ahead.peek(ctx.ahead.skip_space(ctx.error_at + 1)) != '{')
        return false;
    ctx.try_edit({ctx.error_at, 1}, "");
    return ctx.report({ctx.error_at, 1}, {"'= {' starts a graph in the TriG of 2007; read the input as trig-2007"});
}

/// Recognises a TriG graph in Turtle or in a line format.
RIDLEY_COLD inline bool graph_outside_trig(error_context& ctx) {
    return (ctx.token_is("{") || starts_with_word(ctx.rest, "GRAPH")) && graph_could_start(ctx) &&
           ctx.report(ctx.token, {quote(ctx.token), " starts a graph, which is TriG; read the input as trig"});
}

/// Recognises a line of N-Quads in another syntax: the error is at an IRI or a label that only a '.' follows.
RIDLEY_COLD inline bool fourth_term(error_context& ctx) {
    bool const starts_like_quad =
        ctx.dialect.line_based || (is_one_of(*ctx.begin, "<_") && !has_line_end(ctx.before));
    bool const is_at_graph_label = ctx.next_char == '<' || ctx.next_char == '_';
    if (!starts_like_quad || !is_at_graph_label || !ctx.expects_token(".") ||
        trim(ctx.rest.substr(ctx.token.size())) != ".")
        return false;
    bool const has_had_turtle = !ctx.dialect.line_based && (ctx.is_in_block() || ctx.has_had_directive());
    return ctx.report(ctx.token, {"a fourth term names a graph, which is N-Quads; ",
                                  has_had_turtle ? "in TriG, write the name before '{' and the triple"
                                                 : "read the input as nquads",
                                  ctx.dialect.line_based ? "" : ", or add the missing ','"});
}

/// Tells whether the token at the error is one that Turtle has and the line formats do not have.
RIDLEY_COLD inline bool is_turtle_only_token(error_context& ctx) {
    // Text directly after a string is more likely to come from an unescaped quote inside the string. So only a
    // separator counts there, or the third quote of a long string.
    if (ctx.before.ends_with('"'))
        return ctx.next_char == ';' || ctx.next_char == ',' ||
               (ctx.next_char == '"' && ctx.before.ends_with("\"\""));
    bool const is_prefixed_name = (is_letter(*ctx.error_at) || ctx.next_char == ':') && is_one_of(':', ctx.token) &&
                                  ctx.token.find("://") == std::string_view::npos && ctx.adjacent_name().empty();
    bool const is_unquoted_literal = ctx.expects(triple_part::object) &&
                                     (is_digit(*ctx.error_at) || ctx.token_is("true") || ctx.token_is("false"));
    bool const is_punctuation = is_one_of(*ctx.error_at, ";,[('") || ctx.token_is("{|");
    return is_prefixed_name || is_unquoted_literal || is_punctuation || ctx.token_is("a") ||
           starts_directive(ctx.rest);
}

/// Recognises Turtle in N-Triples or N-Quads.
RIDLEY_COLD inline bool turtle_in_line_format(error_context& ctx) {
    return !ctx.token.empty() && is_turtle_only_token(ctx) &&
           ctx.report(ctx.token,
                      {quote(ctx.token), " is Turtle, which a line format does not have; ",
                       !ctx.dialect.has_graphs      ? "read the input as turtle"
                       : starts_directive(ctx.rest) ? "no syntax has both that and a fourth term, so write IRIs "
                                                      "in full, or rewrite the graphs as TriG"
                                                    : "write one quad on each line, with every term in full"});
}

} // namespace ridley::detail::hints

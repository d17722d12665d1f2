#pragma once

// Hints for a '.', a ';' or a ',' that is missing, is extra, or was typed in place of another separator.

#include <ridley/core/hints/error_context.hpp>

namespace ridley::detail::hints {

inline constexpr std::string_view missing_dot_message = "the '.' at the end of the statement is missing before ";

/// Returns the token before `at` if that token is `separator`. Otherwise, or if `at` is null, the result is empty.
RIDLEY_COLD inline std::string_view separator_before(error_context& ctx, char const* at, char separator) noexcept {
    char const* const end = at != nullptr ? ctx.token_end_before(at) : ctx.begin;
    bool const is_found = distance(ctx.begin, end) > 1 && end[-1] == separator && end[-2] != '\\';
    return is_found ? std::string_view(end - 1, 1) : std::string_view();
}

/// Returns the `separator` that stands directly before the error, or one word earlier. Otherwise the result is
/// empty.
RIDLEY_COLD inline std::string_view last_separator(error_context& ctx, char separator) noexcept {
    std::string_view const found = separator_before(ctx, ctx.error_at, separator);
    return !found.empty() || ctx.dialect.line_based ? found
                                                    : separator_before(ctx, ctx.word_before_error(1), separator);
}

/// Tells whether the statement at `next` shows that the writer puts the final '.' on a line of its own, with the
/// same indent as the blank line that ends at `blank_line`.
RIDLEY_COLD inline bool next_statement_has_lone_dot(error_context& ctx, char const* next, char const* blank_line) {
    char const* const end = ctx.trial.parse(next).end;
    std::size_t const indent = indent_of(blank_line, ctx.begin);
    if (end == nullptr) // The next statement is too long to see, so white space on the blank line has to suffice.
        return indent != 0;
    if (end[-1] != '.' || indent_of(end - 1, next) != indent)
        return false;
    if (indent != 0)
        return true;
    // A completely empty line is common between statements. So both statements must have a ';' before the line of
    // the '.', and the gap before the next statement must have more lines than the gap after it.
    char const* const previous_end = ctx.token_end_before(next);
    return previous_end[-1] == ';' && trim(between(next, end - 1)).ends_with(';') &&
           count_line_ends(end, ctx.ahead.skip_space(end)) < count_line_ends(previous_end, next);
}

/// Some files put the final '.' of each statement on a line of its own. If such a '.' is deleted, a blank line is
/// left. This hint reports the missing '.' on that blank line, and not at the end of the line before.
RIDLEY_COLD inline bool missing_lone_dot(error_context& ctx) {
    char const* const next = ctx.next_statement();
    char const* const line = next != nullptr && !ctx.is_at_end() ? ctx.blank_line_before(next) : nullptr;
    if (line == nullptr)
        return false;
    // If the last line has only one byte, such as a ';', that byte was probably typed in place of the '.'.
    char const* const last_byte = ctx.token_end_before(next) - 1;
    if (*last_byte != ']' && ctx.starts_line(last_byte))
        return false;
    return next_statement_has_lone_dot(ctx, next, line) && ctx.try_ending_edit({line, 0}, ".") &&
           ctx.report({line, 0}, {"the '.' at the end of the statement is missing here"});
}

/// Recognises a ';' or a ',' typed for the final '.', when another statement or the end of the input follows.
RIDLEY_COLD inline bool separator_for_dot(error_context& ctx) {
    std::string_view found = separator_before(ctx, ctx.next_statement(), ';');
    found = !found.empty() ? found : separator_before(ctx, ctx.next_statement(), ',');
    return !found.empty() && ctx.try_ending_edit(found, ".") &&
           ctx.report(found,
                      {"this ", quote(found), " goes on with the statement, but ",
                       ctx.is_at_end() ? "the input ends" : "another one follows", "; '.' was probably meant"});
}

/// Recognises a line of a line format that is complete except for its final '.'.
RIDLEY_COLD inline bool line_without_dot(error_context& ctx) {
    std::string_view const place(ctx.last_token_end, 0);
    return ctx.token.empty() && ctx.expects_token(".") && ctx.suggest(place, " .") &&
           ctx.report(place, {missing_dot_message, ctx.describe_token()});
}

/// Recognises a statement that is complete except for its final '.'.
RIDLEY_COLD inline bool missing_dot(error_context& ctx) {
    char const* const next = ctx.next_statement();
    if (next == nullptr)
        return false;
    std::string_view const place(ctx.token_end_before(next), 0);
    return ctx.try_ending_edit(place, " .") &&
           ctx.report(place, {missing_dot_message, next == ctx.error_at
                                                       ? ctx.describe_token()
                                                       : quote(displayed_token(between(next, ctx.error_at)))});
}

/// Recognises a statement that lacks more than its '.' where the next statement starts.
RIDLEY_COLD inline bool unfinished_statement(error_context& ctx) {
    char const* const next = ctx.next_statement();
    return next != nullptr && !ctx.is_at_end() && *next != '}' && ctx.open_bracket() == nullptr &&
           ctx.report({ctx.token_end_before(next), 0},
                      {"this statement is not finished where the next one starts"});
}

/// Recognises a ',' between the items of a collection, as in `( 1, 2 )`.
RIDLEY_COLD inline bool comma_in_list(error_context& ctx) {
    char const* const bracket = ctx.open_bracket();
    if (ctx.next_char != ',' || bracket == nullptr || *bracket != '(')
        return false;
    ctx.try_edit(ctx.token, "");
    return ctx.report(ctx.token, {"only white space stands between the items of a list"});
}

/// Recognises a ',' that no object follows, as in `:s :p :o , .`.
RIDLEY_COLD inline bool extra_comma(error_context& ctx) {
    std::string_view const comma = separator_before(ctx, ctx.error_at, ',');
    return !comma.empty() && !ctx.token.empty() && is_one_of(*ctx.error_at, ".;,]}|") && ctx.try_edit(comma, "") &&
           ctx.report(comma, {"no object follows this ','"});
}

/// In `:s :p :o , :a :b`, the grammar fails at `:b`. Either the ',' should be a ';', or another ',' is missing
/// after `:a`. This tells whether the layout suggests the second reading, in which `:a` and `:b` are both objects.
RIDLEY_COLD inline bool is_laid_out_as_two_objects(error_context& ctx) noexcept {
    std::size_t const first_indent = indent_of(ctx.word_before_error(1), ctx.begin);
    std::size_t const second_indent = indent_of(ctx.error_at, ctx.begin);
    // An object on a line of its own is indented further than a predicate that starts the line before.
    if (second_indent != not_first_on_line)
        return first_indent == not_first_on_line || second_indent <= first_indent;
    // In the middle of a line, two names or IRIs are taken for objects.
    bool const is_name_or_iri = ctx.next_char == '<' || (is_one_of(':', ctx.token) && ctx.next_char != '"');
    return first_indent == not_first_on_line && is_name_or_iri;
}

/// Recognises a ',' typed for a ';', as in `:s :p :o , :q 1`.
RIDLEY_COLD inline bool comma_for_semicolon(error_context& ctx) {
    std::string_view const comma = last_separator(ctx, ',');
    if (comma.empty())
        return false;
    bool const has_word_after_comma = end_of(comma) != ctx.last_token_end;
    if (has_word_after_comma && is_laid_out_as_two_objects(ctx))
        return false;
    return ctx.try_edit(comma, ";") && ctx.report(comma, {"a predicate follows this ','; ';' was probably meant"});
}

/// A single term follows `semicolon`. The term could be a further object of the previous predicate, an object whose
/// predicate is missing, or a predicate whose object is missing. This tells whether the layout suggests the first.
RIDLEY_COLD inline bool is_laid_out_as_further_object(error_context& ctx, std::string_view semicolon) noexcept {
    // The grammar accepts a name or an IRI as a predicate, and fails after it. It fails at any other term.
    bool const could_be_predicate = end_of(semicolon) != ctx.last_token_end;
    if (could_be_predicate && ctx.next_char == ',')
        return true;
    std::size_t const indent = indent_of(could_be_predicate ? ctx.word_before_error(1) : ctx.error_at, ctx.begin);
    if (indent == not_first_on_line)
        return !could_be_predicate;
    std::string_view const previous_line = last_line(between(ctx.begin, semicolon.data()));
    // The statement's first line does not show how far predicates are indented, but the next predicate does.
    if (previous_line.data() == ctx.begin)
        return !could_be_predicate ||
               (ctx.next_char == ';' && indent_of(ctx.ahead.skip_space(ctx.error_at + 1), ctx.error_at) < indent);
    std::size_t const previous_indent = indent_of(previous_line);
    if (indent != previous_indent)
        return indent > previous_indent;
    // The term is aligned with the previous line, so it is an object if that line has only an object too.
    return !is_one_of(' ', trim(previous_line)) ||
           is_one_of(previous_line[previous_indent], could_be_predicate ? "\"'" : "\"'[]()");
}

/// Recognises a ';' typed for a ',', as in `:s :p 1 ; 2 .`.
RIDLEY_COLD inline bool semicolon_for_comma(error_context& ctx) {
    std::string_view const semicolon = last_separator(ctx, ';');
    return !semicolon.empty() && !ctx.token.empty() && is_laid_out_as_further_object(ctx, semicolon) &&
           ctx.try_edit(semicolon, ",") &&
           ctx.report(semicolon, {"an object follows this ';'; ',' was probably meant"});
}

/// Tells whether the error is at a term that follows an object with no separator between them.
inline bool lacks_separator(error_context& ctx) noexcept {
    bool const follows_object = ctx.expects_token(";") && !ctx.expects(triple_part::predicate);
    if (ctx.token.empty() || !follows_object || ctx.is_between_digits())
        return false;
    char const first = *ctx.error_at;
    bool const is_prefixed_name = is_in_word(first) && is_one_of(':', ctx.token);
    bool const is_keyword = ctx.token_is("a") || ctx.token_is("true") || ctx.token_is("false");
    return is_prefixed_name || is_keyword || is_digit(first) || is_one_of(first, "<\"'[(+-");
}

/// Recognises a missing ';' or ',' after an object. A trial parse tells which of the two is missing.
RIDLEY_COLD inline bool missing_semicolon_or_comma(error_context& ctx) {
    std::string_view const place(ctx.last_token_end, 0);
    return lacks_separator(ctx) && (ctx.try_edit(place, " ;") || ctx.try_edit(place, ",")) &&
           ctx.report(ctx.missing_token_location(),
                      {"a ", quote(trim(ctx.result.replacement)), " is missing before ", quote(ctx.token)});
}

/// Recognises a missing '.' in a statement that has several mistakes, so that no single edit makes it parse.
RIDLEY_COLD inline bool unended_statement(error_context& ctx) {
    return ctx.expects_token(".") && (ctx.token.empty() || starts_directive(ctx.rest)) &&
           ctx.report(ctx.missing_token_location(), {missing_dot_message, ctx.describe_token()});
}

/// Does the same for any separator that is missing after an object.
RIDLEY_COLD inline bool missing_some_separator(error_context& ctx) {
    std::string_view const place = ctx.missing_token_location();
    return lacks_separator(ctx) && ctx.report(place, {!ctx.expects_token(".") ? "a ';' or ','"
                                                      : place.empty()         ? "a '.' or ';'"
                                                                              : "a '.', ';' or ','",
                                                      " is missing before ", quote(ctx.token)});
}

} // namespace ridley::detail::hints

#pragma once

// Hints for a mistake inside one token: a string, an IRI or a name.

#include <ridley/core/hints/error_context.hpp>

namespace ridley::detail::hints {

/// Recognises an IRI that lacks its '>', as in `<a:o .`. The grammar reports a space inside the IRI, but if the
/// line ends or another '<' comes before any '>', then the IRI was meant to end at that space.
RIDLEY_COLD inline bool unclosed_iri(error_context& ctx) {
    fault const* const cause = ctx.grammar_fault;
    if (cause == nullptr || cause->code != diagnostic_code::iri_character || cause->source != " ")
        return false;
    char const* const angle_bracket = find<any_of<bytes<'>', '>', 2>>>(ctx.error_at, end_of(ctx.rest));
    bool const is_unclosed = angle_bracket != end_of(ctx.rest) ? *angle_bracket == '<' : ctx.rest_is_whole_line();
    if (!is_unclosed)
        return false;
    if (!ctx.dialect.line_based)
        ctx.try_edit({cause->source.data(), 0}, ">");
    return ctx.report({ctx.begin + ctx.before.rfind('<'), 1}, {unclosed_iri_message});
}

/// Returns the position of the `^^` or the language tag at the end of an unclosed string, or else the string's end.
RIDLEY_COLD inline char const* start_of_literal_suffix(std::string_view text) noexcept {
    std::string_view const word = between(error_context::start_of_word(text.data(), end_of(text)), end_of(text));
    if (between(text.data(), word.data()).ends_with("^^"))
        return word.data() - 2;
    // A '.' after the '@' shows an email address, and not a language tag.
    std::size_t const tag = word.rfind('@');
    return tag != std::string_view::npos && !is_one_of('.', word.substr(tag)) ? word.data() + tag : end_of(text);
}

/// Suggests where to close a short string that runs to the end of its line. The hint does not apply to line
/// formats: in a dump such a line is more likely to be truncated than mistyped, and there can be too many to try
/// each.
RIDLEY_COLD inline bool unclosed_short_string(error_context& ctx) {
    fault const* const cause = ctx.grammar_fault;
    if (cause == nullptr || cause->code != diagnostic_code::unclosed_string || cause->source.size() != 1)
        return false;
    char const* const start = cause->source.data();
    char const* const end =
        start_of_literal_suffix(between(start, end_of_unclosed_token(between(start, ctx.error_at))));
    // In `"wren'`, the quote of the other kind was meant to close the string, so the edit replaces that quote.
    bool const ends_in_other_quote = end - 1 != start && is_one_of(end[-1], "\"'") && end[-1] != *start &&
                                     !is_one_of(end[-1], between(start, end - 1));
    ctx.try_edit(between(end - (ends_in_other_quote ? 1 : 0), end), cause->source);
    // The string may still continue on later lines, so recovery has to look for the statement's end by itself.
    ctx.result.statement_end = nullptr;
    return ctx.report(cause->source, {cause->message});
}

/// Returns the opening quotes of the string that the grammar has reported as unclosed, or of the long string that
/// is the last token before the error. The result is empty if there is no such string.
RIDLEY_COLD inline std::string_view opening_of_last_string(error_context& ctx) noexcept {
    if (fault const* const cause = ctx.grammar_fault)
        return cause->code == diagnostic_code::unclosed_string ? cause->source : std::string_view();
    std::string_view const accepted = between(ctx.begin, ctx.last_token_end);
    if (!accepted.ends_with(R"(""")") && !accepted.ends_with("'''"))
        return {};
    std::size_t const opening = accepted.substr(0, accepted.size() - 3).rfind(accepted.substr(accepted.size() - 3));
    return opening != std::string_view::npos ? accepted.substr(opening, 3) : std::string_view();
}

/// Searches the contents of a long string for one or two quotes that were probably meant to close the string, and
/// returns them or an empty view. A separator, a language tag or a datatype must follow the quotes, and their line
/// must end in a separator. A single quote counts only if it is the first quote in `text`. A later pair of quotes
/// counts unless it follows a space in the middle of a line, where it looks like an empty string.
RIDLEY_COLD inline std::string_view find_incomplete_closer(char quote, std::string_view text) noexcept {
    char const* const first = find_quote(quote, text.data(), end_of(text));
    for (char const* at = first; distance(at, end_of(text)) > 3; at = find_quote(quote, at + 1, end_of(text))) {
        std::string_view const closer(at, at[1] == quote ? 2 : 1);
        if (at != first &&
            (closer.size() == 1 || (is_space(at[-1]) && indent_of(at, text.data()) == not_first_on_line)))
            continue;
        std::string_view const rest = between(end_of(closer), end_of(text)).substr(0, max_excerpt_size);
        std::string_view const after =
            trim(without_comment(between(rest.data(), find<line_end>(rest.data(), end_of(rest)))));
        if (!after.empty() && is_one_of(after[0], ".;,@^") && is_one_of(after.back(), ".;,"))
            return closer;
    }
    return {};
}

/// Recognises a long string that is closed with only one or two quotes, as in `'''a'' .`.
RIDLEY_COLD inline bool too_few_closing_quotes(error_context& ctx) {
    std::string_view const opening = opening_of_last_string(ctx);
    std::string_view const closer =
        opening.size() == 3 ? find_incomplete_closer(opening[0], between(end_of(opening), ctx.error_at)) : "";
    if (closer.empty())
        return false;
    // If three later quotes have closed the string, they must look as if they were meant to open another string.
    // Opening quotes follow a space in the middle of a line.
    if (ctx.grammar_fault == nullptr && (ctx.last_token_end[-4] != ' ' || ctx.starts_line(ctx.last_token_end - 3)))
        return false;
    trial_parser::outcome const parsed = ctx.trial.parse_edited(ctx.begin, closer, opening);
    ctx.result.statement_end = parsed.parses ? parsed.end : nullptr;
    return parsed.parses && ctx.suggest(closer, opening) && ctx.add_related(opening, "opened here") &&
           ctx.report(closer, {"a long string ends with three quotes"});
}

/// Tells whether `line` ends in something that an object follows: an IRI, a prefixed name, or a string and a ','.
RIDLEY_COLD inline bool ends_before_object(std::string_view line) noexcept {
    std::string_view const words = trim(line);
    std::string_view const word = words.substr(words.find_last_of(" \t") + 1);
    bool const is_prefixed_name = is_one_of(':', word) && !word.ends_with(':') && !is_one_of('/', word);
    return is_prefixed_name || word.ends_with('>') || word.ends_with("\",");
}

/// Recognises a long string that lacks its closing quotes. The grammar ends that string at the opening quotes of
/// the next long string, and then fails at the contents of the next string.
RIDLEY_COLD inline bool unclosed_long_string(error_context& ctx) {
    std::string_view const opening = opening_of_last_string(ctx);
    if (opening.empty() || ctx.last_token_end[-4] != ' ' || ctx.token.empty() ||
        is_one_of(*ctx.error_at, ".;,])}\"'"))
        return false;
    // The quotes that ended the string must be on a later line, at a position where an object would start.
    std::string_view const quotes(ctx.last_token_end - 3, 3);
    std::string_view const line = last_line(between(opening.data(), quotes.data()));
    if (line.data() == opening.data() || !ends_before_object(line))
        return false;
    ctx.result.plan.reopens_long_string = true;
    return ctx.add_related(quotes, "it ends here") &&
           ctx.report(opening, {"this string is not closed, and so runs to the quotes that open the next one"});
}

/// Recognises a long string that ends in more than three quotes.
RIDLEY_COLD inline bool extra_quotes(error_context& ctx) {
    return ((ctx.next_char == '"' && ctx.before.ends_with(R"(""")")) ||
            (ctx.next_char == '\'' && ctx.before.ends_with("'''"))) &&
           ctx.report(ctx.next_char_text(),
                      {"a long string ends in extra quotes; put a backslash before those that are text"});
}

/// Returns the last quote before the error, if only one word on the same line lies between them. Otherwise it
/// returns null. The grammar may have taken that word for a language tag or for other tokens.
RIDLEY_COLD inline char const* quote_before_error(error_context& ctx) noexcept {
    char const* word = ctx.last_token_end;
    while (word != ctx.begin && !is_space(word[-1]) && word[-1] != '"' && word[-1] != '\'')
        --word;
    if (distance(ctx.begin, word) < 2 || is_space(word[-1]) || has_line_end(between(word, ctx.error_at)))
        return nullptr;
    return word - 1;
}

/// Recognises unescaped quotes inside a short string, as in `"the "jenny" wren"`. The hint takes each later quote
/// on the line in turn for the true end of the string, and escapes the quotes before it. It makes at most four
/// trials.
RIDLEY_COLD inline bool inner_quote(error_context& ctx) {
    char const* const first = ctx.token.empty() ? nullptr : quote_before_error(ctx);
    if (first == nullptr)
        return false;
    char const* const last = end_of(ctx.ahead.rest_of_line(ctx.error_at));
    std::string escaped;
    int tries = 4;
    for (char const* inner = first; tries != 0;) {
        char const* const closer = find_quote(*first, inner + 1, last);
        // In `"a" :p "b"`, the spaces show that the first quote closes a string and the next opens another.
        bool const are_two_strings =
            inner == first && is_space(first[1]) && !is_space(first[-1]) && is_space(closer[-1]);
        if (closer == last || are_two_strings)
            break;
        append(escaped, {"\\", std::string_view(first, 1)});
        // In N-Quads, a graph label may follow the string.
        bool const may_close = may_follow_string(closer + 1, ctx.ahead) ||
                               (ctx.dialect.line_based && is_one_of(ctx.ahead.peek_past_blanks(closer + 1), "<_"));
        tries -= may_close ? 1 : 0;
        if (may_close && ctx.try_edit(between(first, inner + 1), escaped))
            return ctx.report({first, 1},
                              {"this quote ends the string, but more of it follows; inside a string write \\",
                               std::string_view(first, 1)});
        append(escaped, {between(inner + 1, closer)});
        inner = closer;
    }
    return false;
}

/// Does what `error_context::try_edit` does, for an insertion that makes the following text part of a long string.
/// The statement must end inside the window, because any text at all could be the start of a longer string.
RIDLEY_COLD inline bool try_long_string_edit(error_context& ctx, char const* place, std::string_view inserted) {
    trial_parser::outcome const parsed = ctx.trial.parse_edited(ctx.begin, {place, 0}, inserted);
    if (!parsed.parses || parsed.end == nullptr)
        return false;
    ctx.result.statement_end = parsed.end;
    return ctx.suggest({place, 0}, inserted);
}

/// Recognises a long string that is opened with only two quotes, which the grammar takes for an empty string.
RIDLEY_COLD inline bool too_few_opening_quotes(error_context& ctx) {
    std::string_view const accepted = between(ctx.begin, ctx.last_token_end);
    if (accepted.size() < 3 || is_one_of(ctx.last_token_end[-3], "\"'\\"))
        return false;
    std::string_view const quotes(ctx.last_token_end - 2, 2);
    return (quotes == "\"\"" || quotes == "''") &&
           try_long_string_edit(ctx, ctx.last_token_end, quotes.substr(1)) &&
           ctx.report(quotes, {"a long string starts with three quotes"});
}

/// Recognises three quotes that were meant as text inside a long string, but have ended the string.
RIDLEY_COLD inline bool quotes_in_long_string(error_context& ctx) {
    if (opening_of_last_string(ctx).empty() || ctx.token.empty())
        return false;
    std::string_view const quotes(ctx.last_token_end - 3, 3);
    return try_long_string_edit(ctx, quotes.data(), "\\") &&
           ctx.report(quotes,
                      {"these quotes end the long string, but more of it follows; put a backslash before them"});
}

/// Recognises an object that lacks its opening quote, as in `:s :p wren" .`.
RIDLEY_COLD inline bool missing_opening_quote(error_context& ctx) {
    return ctx.expects(triple_part::object) && ctx.error_at != ctx.begin &&
           is_one_of('"', ctx.ahead.rest_of_line(ctx.error_at)) && ctx.try_edit({ctx.error_at, 0}, "\"") &&
           ctx.report(ctx.token, {"a quote is missing before this text"});
}

/// Recognises a typographic quote or a guillemet, unless it directly follows a name.
RIDLEY_COLD inline bool curly_quote(error_context& ctx) {
    char32_t const c = ctx.next_char;
    return ((c >= 0x2018 && c <= 0x201F) || c == 0xAB || c == 0xBB) && ctx.adjacent_name().empty() &&
           ctx.report(ctx.next_char_text(),
                      {"the curly quote ", quote(ctx.next_char_text()), " does not delimit a string; write '\"'"});
}

/// Recognises a space character outside ASCII, such as a no-break space.
RIDLEY_COLD inline bool unicode_space(error_context& ctx) {
    if (!is_unicode_space(ctx.next_char))
        return false;
    ctx.try_edit(ctx.next_char_text(), " ");
    return ctx.report(
        ctx.next_char_text(),
        {ctx.next_char == 0xA0 || ctx.next_char == 0x202F ? "a no-break space (U+" : "a Unicode space (U+",
         hex(ctx.next_char, 4), ") is not white space here; write an ordinary space"});
}

/// Recognises a forbidden character in a prefixed name or a blank node label, such as the '/' in `:a/b`.
RIDLEY_COLD inline bool character_in_name(error_context& ctx) {
    std::string_view const name = ctx.adjacent_name();
    if (ctx.token.empty() || name.empty() || is_one_of(*ctx.error_at, ".,;)]}<\""))
        return false;
    bool const is_label = name.starts_with("_:");
    bool const can_escape = !is_label && ctx.dialect.has_name_escapes && local_escapes::contains(*ctx.error_at) &&
                            !ctx.rest.starts_with("//");
    if (can_escape)
        ctx.try_edit({ctx.error_at, 0}, "\\");
    return ctx.report(ctx.next_char_text(), {character(ctx.next_char), " is not allowed here in a ",
                                             is_label ? "blank node label" : "local name; ",
                                             can_escape ? "put a backslash before it, or " : "",
                                             is_label ? "" : "write the whole IRI in '<' and '>'"});
}

} // namespace ridley::detail::hints

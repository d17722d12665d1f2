#pragma once

// Hints for a '.' that comes too early. Outside brackets such a '.' ends a valid statement, so the parser fails
// only in the text after it, and these hints look back from there.

#include <ridley/core/hints/error_context.hpp>

namespace ridley::detail::hints {

/// Returns the text before the failed statement, up to and including the '.' of the previous statement. The result
/// is empty if the previous statement is a directive, or if no such '.' is found.
RIDLEY_COLD inline std::string_view text_up_to_previous_dot(error_context& ctx) noexcept {
    if (ctx.so_far.follows_directive())
        return {};
    for (std::string_view text = ctx.preceding_text(); !text.empty();) {
        std::string_view const line = last_line(text);
        std::string_view const code = without_comment(line);
        if (!code.empty() && !trim(code).starts_with('#'))
            return code.ends_with('.') ? between(text.data(), end_of(code)) : std::string_view();
        text = between(text.data(), line.data() - (line.data() != text.data() ? 1 : 0));
    }
    return {};
}

/// Describes a '.' that may have split one statement into two.
struct early_dot {
    std::string_view text_up_to_dot{};   // This text includes the '.'. It is empty if no such '.' was found.
    char const* statement_end = nullptr; // The second half ends here. This is null if it ends outside the window.

    explicit operator bool() const noexcept { return !text_up_to_dot.empty(); }
    char const* after_dot() const noexcept { return end_of(text_up_to_dot); }
};

/// Tests whether the failed statement parses as a continuation of the previous statement. The text of the previous
/// statement may be gone, so the trial puts the placeholder `terms` before the failed statement instead.
RIDLEY_COLD inline early_dot find_early_dot(error_context& ctx, std::string_view terms) {
    if (ctx.dialect.line_based)
        return {};
    trial_parser::outcome const parsed = ctx.trial.parse_edited(ctx.begin, {ctx.begin, 0}, terms);
    return parsed.parses && !parsed.opens_block ? early_dot{text_up_to_previous_dot(ctx), parsed.end} : early_dot{};
}

RIDLEY_COLD inline bool report_early_dot(error_context& ctx, early_dot const& found, std::string_view replacement,
                                         message text) {
    std::string_view const dot(found.after_dot() - 1, 1);
    ctx.result.statement_end = found.statement_end;
    return ctx.suggest(dot, replacement) && ctx.report(dot, text);
}

/// Tells whether the failed statement is laid out as a continuation of the previous statement. If it is not, it is
/// more likely to be a new statement that lacks a term.
RIDLEY_COLD inline bool is_laid_out_as_continuation(error_context& ctx, early_dot const& found) noexcept {
    std::size_t const line_ends = count_line_ends(found.after_dot(), ctx.begin);
    if (line_ends == 0 || ctx.error_at == ctx.begin)
        return ctx.next_char != '.';
    // An unindented line is a continuation only if it comes next, and its own later lines are unindented too.
    if (ctx.alignment.indent == 0) {
        char const* const end = found.statement_end != nullptr ? found.statement_end : ctx.error_at;
        return line_ends == 1 && has_unindented_continuation(between(ctx.begin, end), ctx.alignment);
    }
    // An indented line is a new statement if the previous line is a whole statement with the same indent. Inside a
    // graph, where all statements are indented, a blank line also shows a new statement.
    std::string_view const line = last_line(found.text_up_to_dot);
    std::string_view const earlier = trim(between(found.text_up_to_dot.data(), line.data()));
    bool const follows_aligned_statement =
        indent_of(line) == ctx.alignment.indent && (earlier.ends_with('.') || earlier.ends_with('{'));
    return !follows_aligned_statement && (line_ends == 1 || !ctx.is_in_block());
}

/// Recognises a '.' typed for a ';', as in `:s :p :o . :q :r .`. The grammar takes the predicate `:q` for a
/// subject, so it fails after at most two words, or at once if the predicate is the keyword `a`.
RIDLEY_COLD inline bool dot_for_semicolon(error_context& ctx) {
    bool const fails_early = ctx.error_at == ctx.begin
                                 ? ctx.token_is("a")
                                 : ctx.word_before_error(1) == ctx.begin || ctx.word_before_error(2) == ctx.begin;
    if (!fails_early)
        return false;
    early_dot const found = find_early_dot(ctx, "<a:s> ");
    return found && is_laid_out_as_continuation(ctx, found) &&
           report_early_dot(ctx, found, ";",
                            {"this '.' ends the statement, but a predicate follows; ';' was probably meant"});
}

/// Recognises a '.' typed for a ',', as in `:s :p :o . :r .`. The grammar takes the object `:r` for a subject, so
/// it fails after that term, or at once if the object is a literal.
RIDLEY_COLD inline bool dot_for_comma(error_context& ctx) {
    bool const fails_early = ctx.error_at == ctx.begin ? is_one_of(*ctx.error_at, "\"'+-0123456789")
                                                       : ctx.word_before_error(1) == ctx.begin || *ctx.begin == '[';
    if (!fails_early || ctx.alignment.column == 0)
        return false;
    early_dot const found = find_early_dot(ctx, "<a:s> <a:p> ");
    return found && is_laid_out_as_continuation(ctx, found) &&
           report_early_dot(ctx, found, ",",
                            {"this '.' ends the statement, but an object follows; ',' was probably meant"});
}

/// Recognises a prefixed name that was meant to end in a '.', such as `:Ltd.`.
RIDLEY_COLD inline bool name_ends_in_dot(error_context& ctx) {
    constexpr std::string_view advice = "a local name cannot end in '.'; write '\\.' if this one is part of it";
    auto const is_prefixed_name = [](std::string_view name) {
        return is_one_of(':', name) && !name.starts_with("_:") && !name.ends_with('>');
    };
    if (ctx.token.empty())
        return false;
    // In a subject, in a predicate or inside brackets, the grammar fails at the '.' itself.
    if (ctx.error_at != ctx.begin) {
        if (ctx.next_char != '.' || !is_prefixed_name(ctx.adjacent_name()))
            return false;
        // Inside brackets, the '.' is more likely to be a wrong separator, unless a separator follows it.
        if (ctx.open_bracket() != nullptr && !is_one_of(ctx.ahead.peek_past_blanks(ctx.error_at + 1), ";,"))
            return false;
        return ctx.try_edit(ctx.token, "\\.") && ctx.report(ctx.token, {advice});
    }
    // After an object, the '.' has ended the statement, and the grammar fails at the separator that follows.
    early_dot const found =
        is_one_of(*ctx.error_at, ".;,") ? find_early_dot(ctx, "<a:s> <a:p> <a:o> ") : early_dot{};
    if (!found || has_line_end(between(found.after_dot(), ctx.begin)))
        return false;
    char const* const dot = found.after_dot() - 1;
    return is_prefixed_name(between(error_context::start_of_word(found.text_up_to_dot.data(), dot), dot)) &&
           report_early_dot(ctx, found, "\\.", {advice});
}

/// Recognises a statement that ends in a '.', although the next line has the statement's final '.'.
RIDLEY_COLD inline bool dot_before_lone_dot(error_context& ctx) {
    if (ctx.error_at != ctx.begin || ctx.next_char != '.')
        return false;
    early_dot const found = find_early_dot(ctx, "<a:s> <a:p> <a:o> ");
    return found && count_line_ends(found.after_dot(), ctx.begin) == 1 &&
           indent_of(last_line(found.text_up_to_dot)) != 0 &&
           report_early_dot(ctx, found, "", {"this '.' ends the statement, and so does the one on the next line"});
}

/// Recognises a '.' inside brackets that should be deleted or be a ';', as in `[ :q 1 . :r 2 ]`.
RIDLEY_COLD inline bool dot_in_brackets(error_context& ctx) {
    char const* const bracket = ctx.open_bracket();
    if (ctx.next_char != '.' || bracket == nullptr ||
        !(ctx.try_edit(ctx.token, "") || ctx.try_edit(ctx.token, ";")))
        return false;
    return ctx.add_related({bracket, 1}, "opened here") &&
           ctx.report(ctx.token,
                      {"a '.' cannot stand inside ", quote(displayed_token(between(bracket, ctx.error_at))),
                       ctx.result.replacement.empty() ? "" : "; ';' was probably meant"});
}

/// Recognises an extra '.' after a directive, as in `BASE <a:> .`.
RIDLEY_COLD inline bool dot_after_directive(error_context& ctx) {
    return ctx.error_at == ctx.begin && ctx.next_char == '.' && ctx.so_far.follows_directive() &&
           ctx.suggest(ctx.token, "") &&
           ctx.report(ctx.token, {"an extra '.' follows a directive; PREFIX and BASE take none"});
}

} // namespace ridley::detail::hints

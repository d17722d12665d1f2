#pragma once

// Slips in which a '.' comes too soon. Outside brackets it ends a good statement, and only the next one fails.

#include <ridley/core/hints/error_context.hpp>

namespace ridley::detail::hints {

/// The text behind the statement up to the '.' that has ended the triples before it, or an empty view.
RIDLEY_COLD inline std::string_view up_to_last_dot(error_context& s) noexcept {
    if (s.stated.follows_directive())
        return {};
    for (std::string_view text = s.behind(); !text.empty();) {
        std::string_view const line = last_line(text);
        std::string_view const code = without_comment(line);
        if (!code.empty() && !trim(code).starts_with('#'))
            return code.ends_with('.') ? between(text.data(), end_of(code)) : std::string_view();
        text = between(text.data(), line.data() - (line.data() != text.data() ? 1 : 0));
    }
    return {};
}

/// The statement before is gone, so these terms stand in for it. Gives its '.', or an empty view.
RIDLEY_COLD inline std::string_view dot_that_cut_off(error_context& s, std::string_view terms,
                                                     trial_parser::outcome& read) {
    if (s.dialect.line_based)
        return {};
    read = s.judge.read_edited(s.begin, {s.begin, 0}, terms);
    return read.parses && !read.opens_block ? up_to_last_dot(s) : std::string_view();
}

RIDLEY_COLD inline bool blame_dot(error_context& s, std::string_view up_to_dot, char const* end,
                                  std::string_view meant, message words) {
    std::string_view const dot(end_of(up_to_dot) - 1, 1);
    s.found.end = end;
    return s.suggest(dot, meant) && s.say(dot, words);
}

/// Whether the layout does not show a new statement, which would then lack a term.
RIDLEY_COLD inline bool seems_to_go_on(error_context& s, std::string_view up_to_dot, char const* end) noexcept {
    std::size_t const line_ends = count_line_ends(end_of(up_to_dot), s.begin);
    if (line_ends == 0 || s.here == s.begin)
        return s.next != '.';
    if (s.margin.indent == 0)
        return line_ends == 1 && is_flat(between(s.begin, end != nullptr ? end : s.here), s.margin);
    std::string_view const line = last_line(up_to_dot);
    std::string_view const earlier = trim(between(up_to_dot.data(), line.data()));
    bool const follows_its_like =
        indent_of(line) == s.margin.indent && (earlier.ends_with('.') || earlier.ends_with('{'));
    return !follows_its_like && (line_ends == 1 || s.parse.scope.blocks.empty());
}

RIDLEY_COLD inline bool dot_for_semicolon(error_context& s) {
    trial_parser::outcome read;
    bool const fails_early =
        s.here == s.begin ? s.is("a") : s.words_back(1) == s.begin || s.words_back(2) == s.begin;
    std::string_view const text = fails_early ? dot_that_cut_off(s, "<a:s> ", read) : std::string_view();
    return !text.empty() && seems_to_go_on(s, text, read.at) &&
           blame_dot(s, text, read.at, ";",
                     {"this '.' ends the statement, but a predicate follows; ';' was probably meant"});
}

RIDLEY_COLD inline bool dot_for_comma(error_context& s) {
    trial_parser::outcome read;
    bool const fails_early =
        s.here == s.begin ? is_one_of(*s.here, "\"'+-0123456789") : s.words_back(1) == s.begin || *s.begin == '[';
    std::string_view const text =
        fails_early && s.margin.column != 0 ? dot_that_cut_off(s, "<a:s> <a:p> ", read) : std::string_view();
    return !text.empty() && seems_to_go_on(s, text, read.at) &&
           blame_dot(s, text, read.at, ",",
                     {"this '.' ends the statement, but an object follows; ',' was probably meant"});
}

RIDLEY_COLD inline bool name_ends_in_dot(error_context& s) {
    constexpr std::string_view advice = "a local name cannot end in '.'; write '\\.' if this one is part of it";
    auto const is_local = [](std::string_view name) {
        return is_one_of(':', name) && !name.starts_with("_:") && !name.ends_with('>');
    };
    if (!s.dialect.has_name_escapes || s.token.empty())
        return false;
    if (s.here != s.begin)
        return s.next == '.' && is_local(s.touched_name()) &&
               (s.parse.failure.bracket() == nullptr || is_one_of(s.ahead.peek_past_blanks(s.here + 1), ";,")) &&
               s.mends({s.here, 1}, "\\.") && s.say({s.here, 1}, {advice});
    trial_parser::outcome read;
    std::string_view const text =
        is_one_of(*s.here, ".;,") ? dot_that_cut_off(s, "<a:s> <a:p> <a:o> ", read) : std::string_view();
    return !text.empty() &&
           is_local(between(error_context::start_of_word(text.data(), end_of(text) - 1), end_of(text) - 1)) &&
           !has_line_end(between(end_of(text), s.begin)) && blame_dot(s, text, read.at, "\\.", {advice});
}

RIDLEY_COLD inline bool dot_before_lone_dot(error_context& s) {
    trial_parser::outcome read;
    std::string_view const text =
        s.here == s.begin && s.next == '.' ? dot_that_cut_off(s, "<a:s> <a:p> <a:o> ", read) : "";
    return !text.empty() && count_line_ends(end_of(text), s.begin) == 1 && indent_of(last_line(text)) != 0 &&
           blame_dot(s, text, read.at, "", {"this '.' ends the statement, and so does the one on the next line"});
}

RIDLEY_COLD inline bool dot_in_brackets(error_context& s) {
    char const* const bracket = s.parse.failure.bracket();
    return s.next == '.' && bracket != nullptr && (s.mends(s.token, "") || s.mends(s.token, ";")) &&
           s.also({bracket, 1}, "opened here") &&
           s.say(s.token, {"a '.' cannot stand inside ", quote(first_token(between(bracket, s.here))),
                           s.found.replacement.empty() ? "" : "; ';' was probably meant"});
}

RIDLEY_COLD inline bool dot_after_directive(error_context& s) {
    return s.here == s.begin && s.next == '.' && s.stated.follows_directive() && s.suggest(s.token, "") &&
           s.say(s.token, {"an extra '.' follows a directive; PREFIX and BASE take none"});
}

} // namespace ridley::detail::hints

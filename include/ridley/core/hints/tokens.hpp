#pragma once

// Slips within one token: a string, an IRI or a name.

#include <ridley/core/hints/error_context.hpp>

namespace ridley::detail::hints {

/// A space in an IRI that never ends is the space after it.
RIDLEY_COLD inline bool open_iri(error_context& s) {
    if (s.known == nullptr || s.known->code != diagnostic_code::iri_character || s.known->source != " ")
        return false;
    char const* const bracket = find<any_of<bytes<'>', '>', 2>>>(s.here, end_of(s.rest));
    if (bracket != end_of(s.rest) ? *bracket != '<' : !s.sees_line_end())
        return false;
    if (!s.dialect.line_based)
        s.mends({s.known->source.data(), 0}, ">");
    return s.say({s.begin + s.before.rfind('<'), 1}, {unclosed_iri_message});
}

/// Its later lines may be text even so, which is for recovery to find out. A dump is rather cut off than mistyped,
/// and has too many such lines to try each.
RIDLEY_COLD inline bool open_string(error_context& s) {
    if (s.known == nullptr || s.known->code != diagnostic_code::unclosed_string || s.known->source.size() != 1 ||
        s.dialect.line_based)
        return false;
    std::string_view const text =
        between(s.known->source.data(), end_of_open_token(between(s.known->source.data(), s.here)));
    char const* const suffix = error_context::start_of_word(text.data(), end_of(text));
    std::string_view const body = between(text.data(), suffix);
    std::size_t const tag = between(suffix, end_of(text)).rfind('@');
    bool const has_tag = tag != std::string_view::npos && !is_one_of('.', between(suffix + tag, end_of(text)));
    char const* const end = body.ends_with("^^") ? suffix - 2 : has_tag ? suffix + tag : end_of(text);
    bool const has_other_quote = end - 1 != text.data() && is_one_of(end[-1], "\"'") && end[-1] != text[0] &&
                                 !is_one_of(end[-1], between(text.data(), end - 1));
    s.mends(between(end - (has_other_quote ? 1 : 0), end), s.known->source);
    s.found.end = nullptr;
    return s.say(s.known->source, {s.known->message});
}

/// The opening of the long string that has run to the end of the input, or that the failure is right after.
RIDLEY_COLD inline std::string_view last_long_string(error_context& s) noexcept {
    if (s.known != nullptr)
        return s.known->code == diagnostic_code::unclosed_string ? s.known->source : std::string_view();
    std::string_view const good = between(s.begin, s.last_end);
    if (!good.ends_with(R"(""")") && !good.ends_with("'''"))
        return {};
    std::size_t const opening = good.substr(0, good.size() - 3).rfind(good.substr(good.size() - 3));
    return opening != std::string_view::npos ? good.substr(opening, 3) : std::string_view();
}

/// One or two quotes that could be meant to close a long string, or an empty view. Only separators follow them on
/// their line. One counts if it is the first, and two unless they look like an empty string.
RIDLEY_COLD inline std::string_view too_few_quotes(char quote, std::string_view text) noexcept {
    char const* const first = find_quote(quote, text.data(), end_of(text));
    for (char const* run = first; distance(run, end_of(text)) > 3; run = find_quote(quote, run + 1, end_of(text))) {
        std::string_view const closer(run, run[1] == quote ? 2 : 1);
        if (run != first &&
            (closer.size() == 1 || (is_space(run[-1]) && indent_of(run, text.data()) == within_line)))
            continue;
        std::string_view const rest = between(end_of(closer), end_of(text)).substr(0, max_excerpt_size);
        std::string_view const after =
            trim(without_comment(between(rest.data(), find<line_end>(rest.data(), end_of(rest)))));
        if (!after.empty() && is_one_of(after[0], ".;,@^") && is_one_of(after.back(), ".;,"))
            return closer;
    }
    return {};
}

RIDLEY_COLD inline bool long_string_closed_short(error_context& s) {
    std::string_view const opening = last_long_string(s);
    std::string_view const closer =
        opening.size() == 3 ? too_few_quotes(opening[0], between(end_of(opening), s.here)) : "";
    // Quotes that have closed it must look as if they were meant to open the next.
    if (closer.empty() ||
        (s.known == nullptr && (s.last_end[-4] != ' ' || indent_of(s.last_end - 3, s.begin) != within_line)))
        return false;
    trial_parser::outcome const read = s.judge.read_edited(s.begin, closer, opening);
    s.found.end = read.parses ? read.at : nullptr;
    return read.parses && s.suggest(closer, opening) && s.also(opening, "opened here") &&
           s.say(closer, {"a long string ends with three quotes"});
}

/// It runs to the quotes that open the next one, whose text then makes no sense.
RIDLEY_COLD inline bool open_long_string(error_context& s) {
    std::string_view const opening = last_long_string(s);
    if (opening.empty() || s.last_end[-4] != ' ' || s.token.empty() || is_one_of(*s.here, ".;,])}\"'"))
        return false;
    // The quotes then follow a predicate or a comma, on a later line.
    std::string_view const line = last_line(between(opening.data(), s.last_end - 3));
    std::string_view const words = trim(line);
    std::string_view const word = words.substr(words.find_last_of(" \t") + 1);
    bool const wants_object = word.ends_with('>') || word.ends_with("\",") ||
                              (is_one_of(':', word) && !word.ends_with(':') && !is_one_of('/', word));
    if (line.data() == opening.data() || !wants_object)
        return false;
    s.found.plan.in_long_string = true;
    return s.also({s.last_end - 3, 3}, "it ends here") &&
           s.say(opening, {"this string is not closed, and so runs to the quotes that open the next one"});
}

RIDLEY_COLD inline bool extra_quotes(error_context& s) {
    return ((s.next == '"' && s.before.ends_with(R"(""")")) || (s.next == '\'' && s.before.ends_with("'''"))) &&
           s.say(s.next_character(),
                 {"a long string ends in extra quotes; put a backslash before those that are text"});
}

/// The string is taken to end at a later quote of its line.
RIDLEY_COLD inline bool inner_quote(error_context& s) {
    char const* first = s.last_end;
    while (first != s.begin && !is_space(first[-1]) && first[-1] != '"' && first[-1] != '\'')
        --first;
    if (distance(s.begin, first) < 2 || s.token.empty() || is_space(*--first) ||
        has_line_end(between(first, s.here)))
        return false;
    char const* const last = end_of(s.ahead.rest_of_line(s.here));
    std::string escaped;
    int tries = 4;
    for (char const* inner = first; tries != 0;) {
        char const* const after = find_quote(*first, inner + 1, last);
        bool const pairs_well = inner == first && is_space(first[1]) && !is_space(first[-1]) && is_space(after[-1]);
        if (after == last || pairs_well)
            break;
        append(escaped, {"\\", std::string_view(first, 1)});
        if (std::string_view const quotes = between(first, inner + 1);
            (may_follow_string(after + 1, s.ahead) ||
             (s.dialect.line_based && is_one_of(s.ahead.peek_past_blanks(after + 1), "<_"))) &&
            --tries >= 0 && s.mends(quotes, escaped))
            return s.say({first, 1},
                         {"this quote ends the string, but more of it follows; inside a string write \\",
                          quotes.substr(0, 1)});
        append(escaped, {between(inner + 1, after)});
        inner = after;
    }
    return false;
}

/// `scene::mends` for an insertion that opens a long string. Any text would pass for one that does not end in
/// sight.
RIDLEY_COLD inline bool mends_long_string(error_context& s, char const* place, std::string_view inserted) {
    trial_parser::outcome const read = s.judge.read_edited(s.begin, {place, 0}, inserted);
    if (!read.parses || read.at == nullptr)
        return false;
    s.found.end = read.at;
    return s.suggest({place, 0}, inserted);
}

RIDLEY_COLD inline bool long_string_opened_short(error_context& s) {
    std::string_view const good = between(s.begin, s.last_end);
    if (good.size() < 3 || !is_one_of(good.back(), "\"'") || s.last_end[-2] != good.back() ||
        is_one_of(s.last_end[-3], "\"'\\"))
        return false;
    std::string_view const quotes(s.last_end - 2, 2);
    return mends_long_string(s, s.last_end, quotes.substr(1)) &&
           s.say(quotes, {"a long string starts with three quotes"});
}

RIDLEY_COLD inline bool quotes_in_long_string(error_context& s) {
    if (last_long_string(s).empty() || s.token.empty() || s.dialect.line_based)
        return false;
    std::string_view const quotes(s.last_end - 3, 3);
    return mends_long_string(s, quotes.data(), "\\") &&
           s.say(quotes, {"these quotes end the long string, but more of it follows; put a backslash before them"});
}

RIDLEY_COLD inline bool missing_opening_quote(error_context& s) {
    return s.expects(triple_part::object) && s.here != s.begin && is_one_of('"', s.ahead.rest_of_line(s.here)) &&
           s.mends({s.here, 0}, "\"") && s.say(s.token, {"a quote is missing before this text"});
}

RIDLEY_COLD inline bool curly_quote(error_context& s) {
    return ((s.next >= 0x2018 && s.next <= 0x201F) || s.next == 0xAB || s.next == 0xBB) &&
           s.touched_name().empty() &&
           s.say(s.next_character(),
                 {"the curly quote ", quote(s.next_character()), " does not delimit a string; write '\"'"});
}

RIDLEY_COLD inline bool unicode_space(error_context& s) {
    if (!is_unicode_space(s.next))
        return false;
    s.mends(s.next_character(), " ");
    return s.say(s.next_character(),
                 {s.next == 0xA0 || s.next == 0x202F ? "a no-break space (U+" : "a Unicode space (U+",
                  hex(s.next, 4), ") is not white space here; write an ordinary space"});
}

RIDLEY_COLD inline bool character_in_name(error_context& s) {
    std::string_view const name = s.touched_name();
    if (s.token.empty() || name.empty() || is_one_of(*s.here, ".,;)]}<\""))
        return false;
    bool const is_label = name.starts_with("_:");
    bool const can_escape =
        !is_label && s.dialect.has_name_escapes && local_escapes::contains(*s.here) && !s.rest.starts_with("//");
    if (can_escape)
        s.mends({s.here, 0}, "\\");
    return s.say(s.next_character(),
                 {character(s.next), " is not allowed here in a ", is_label ? "blank node label" : "local name; ",
                  can_escape ? "put a backslash before it, or " : "",
                  is_label ? "" : "write the whole IRI in '<' and '>'"});
}

} // namespace ridley::detail::hints

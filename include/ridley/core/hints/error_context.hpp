#pragma once

// What each slip gets to see of a statement that has failed, and where it leaves what it has found.

#include <ridley/core/recovery/walk.hpp>

namespace ridley::detail {

struct finding {
    fault cause;
    std::string expected{};
    std::string_view second_label{}; // Empty if there is no second place.
    std::string_view second{};
    std::string_view replaced{}; // Null if there is no suggestion.
    std::string replacement{};
    char const* end = nullptr; // Of the bad statement, if the grammar has found it.
    bool ends_graph = false;   // Which lacks its '}' there.
    skip_plan plan{};          // For finding the end otherwise.
};

/// The token that starts a text, as a message shows it.
RIDLEY_COLD inline std::string_view first_token(std::string_view text) noexcept {
    char const* const start = text.data();
    if (text.empty() || is_one_of(*start, ".,;([]}"))
        return text.substr(0, 1);
    for (std::string_view const bracket : {"<<(", ")>>", "<<", ">>", "{|", "|}", "^^", "{", ")"})
        if (*start == bracket[0] && text.starts_with(bracket))
            return {start, bracket.size()};
    if (*start == '<' || *start == '"' || *start == '\'')
        if (std::size_t const close = text.find(*start == '<' ? '>' : *start, 1); close != std::string_view::npos)
            return {start, close + 1};
    char const* end = start + 1;
    while (end != end_of(text) && !is_space(*end) && !is_one_of(*end, ",;()[]{}<\""))
        ++end;
    return between(start, end != start + 1 && end[-1] == '.' ? end - 1 : end);
}

/// Whatever it shows is the same however the input was cut.
class error_context {
public:
    state const& parse;
    dialect_traits const& dialect;
    progress const& stated;
    trial_parser& judge;
    lookahead_window& ahead;
    fault const* const known; // The cause, if the grammar has noted one.
    char const* const begin;
    char const* const here;     // Where the grammar gave up.
    char const* const last_end; // Of the last good token.
    /// The statement so far, the rest of the line within reason, and the token and the character that start that.
    std::string_view const before, rest, token;
    char32_t const next;
    bool const is_first; // Nothing has been read before it.
    detail::margin margin;
    finding found;

    /// `reports` is at the statement's start.
    error_context(state const& s, progress const& so_far, trial_parser& grammar, reporter& reports,
                  char const* excerpt_end) noexcept
        : parse(s), dialect(s.settings.dialect.traits), stated(so_far), judge(grammar), ahead(grammar.ahead),
          known(s.failure.cause()), begin(s.input.cursor()), here(ahead.start()), last_end(end_before(here)),
          before(between(begin, here)), rest(between(here, excerpt_end)), token(first_token(rest)),
          next(rest.empty() ? 0 : decode_utf8(here, excerpt_end).value),
          // In TriG, the '{' of JSON has already opened a graph.
          is_first(!so_far.starts_midway && so_far.entries == (s.scope.blocks.empty() ? 0 : 1) &&
                   reports.outcome()),
          margin(margin_at(begin, reports, dialect.line_based)), behind_(reports.quotable()) {}

    // Looking.

    RIDLEY_COLD bool is(std::string_view text) const noexcept { return token == text; }
    bool expects(triple_part part) const noexcept { return parse.failure.expects(part); }
    bool expects_token(std::string_view text) const { return parse.failure.expects_token(text); }
    bool is_at_end() const noexcept { return here == ahead.end(); }
    /// Whether `rest` is all of the line.
    bool sees_line_end() const noexcept { return rest.size() < max_excerpt_size; }
    std::string_view next_character() const noexcept {
        return {here, rest.empty() ? 0 : std::min(rest.size(), sequence_length(*here))};
    }

    RIDLEY_COLD phrase token_in_words() const {
        return !token.empty() ? quote(token) : is_at_end() ? "the end of the input" : "the end of the line";
    }

    /// Something missing is shown where it belongs, if the next token is on another line or there is none.
    RIDLEY_COLD std::string_view gap() const noexcept {
        return token.empty() || has_line_end(between(last_end, here)) ? std::string_view(last_end, 0) : token;
    }

    char const* end_before(char const* at) const noexcept { return parse.token_end(begin, at); }

    /// The end of the line after that of the token before `at`, if it is blank. Otherwise null.
    RIDLEY_COLD char const* blank_line_before(char const* at) const noexcept {
        char const* const end = find<line_end>(end_before(at), at);
        char const* const blank =
            end != at ? find<not_blank>(end + (between(end, at).starts_with("\r\n") ? 2 : 1), at) : at;
        return blank != at && line_end::contains(*blank) ? blank : nullptr;
    }

    /// The start of the name, the IRI or the `[]` that ends here, or `end` if there is none.
    RIDLEY_COLD static char const* start_of_word(char const* first, char const* end) noexcept {
        char const* at = end;
        if (between(first, end).ends_with("[]"))
            return end - 2;
        if (at != first && at[-1] == '>') {
            for (--at; at != first && !iri_stop::contains(at[-1]);)
                --at;
            return at != first && at[-1] == '<' ? at - 1 : end;
        }
        while (at != first && (is_in_word(at[-1]) || at[-1] == '@' ||
                               (at - 1 != first && (at[-2] == '\\' || (at[-1] == '.' && is_in_word(at[-2]))))))
            --at;
        return at;
    }

    /// The start of the token so many before `here`, if those are all names or IRIs. Otherwise null.
    RIDLEY_COLD char const* words_back(int count) const noexcept {
        char const* at = here;
        for (; count != 0; --count) {
            char const* const end = end_before(at);
            if (at = start_of_word(begin, end); at == end)
                return nullptr;
        }
        return at;
    }

    /// The prefixed name or the blank node label that the failure is right after, or an empty view.
    RIDLEY_COLD std::string_view touched_name() const noexcept {
        std::string_view const word = between(start_of_word(begin, here), here);
        return last_end == here && !word.ends_with('>') && is_one_of(':', word) ? word : std::string_view();
    }

    /// As in a date or a version without quotes.
    bool touches_number() const noexcept {
        return here != begin && is_digit(here[-1]) && rest.size() > 1 && is_one_of(*here, ".-:/") &&
               is_digit(here[1]);
    }

    /// The text before the statement.
    RIDLEY_COLD std::string_view behind() noexcept {
        has_missed_text_ = has_missed_text_ || (stated.starts_midway && behind_.size() < kept_behind);
        return between(begin - std::min(behind_.size(), lookbehind), begin);
    }

    bool has_had_directive() noexcept {
        has_missed_text_ = has_missed_text_ || (stated.starts_midway && !stated.has_had_directive);
        return stated.has_had_directive;
    }

    /// Whether one of those was asked for, and this parser has not seen enough to tell.
    bool has_missed_text() const noexcept { return has_missed_text_; }

    // Asking the grammar.

    /// Whether the statement parses with this change, and on past the failure. The change is then suggested.
    RIDLEY_COLD bool mends(std::string_view replaced, std::string_view with) {
        trial_parser::outcome const read = judge.read_edited(begin, replaced, with);
        if (!read.parses || (read.at != nullptr && read.at < last_end))
            return false;
        if (found.end == nullptr && !read.opens_block)
            found.end = read.at;
        return suggest(replaced, with);
    }

    /// Whether it parses, and ends with the change.
    RIDLEY_COLD bool ends_with(std::string_view replaced, std::string_view with) {
        trial_parser::outcome const read = judge.read_edited(begin, replaced, with);
        if (!read.parses || read.at != end_of(replaced))
            return false;
        found.end = read.at;
        return suggest(replaced, with);
    }

    /// The start of a statement that the bad one has run into, or the end of the input. Otherwise null.
    RIDLEY_COLD char const* next_statement() {
        if (std::exchange(has_looked_for_next_, true) || dialect.line_based)
            return next_statement_;
        for (int words = 0; words != 3 && next_statement_ == nullptr; ++words)
            if (char const* const at = words_back(words);
                at != nullptr && at != begin && starts_statement(at, words))
                next_statement_ = at;
        // Within braces it may be a part of this statement.
        if (next_statement_ != nullptr && !is_one_of('{', before))
            found.end = end_before(next_statement_);
        return next_statement_;
    }

    // Reporting. These are always true, for a slip to return.

    RIDLEY_COLD bool say(std::string_view source, message words) {
        found.cause.assign({found.cause.code, source, words});
        return true;
    }

    RIDLEY_COLD bool suggest(std::string_view replaced, std::string_view with) {
        found.replaced = replaced;
        found.replacement = with;
        return true;
    }

    bool also(std::string_view source, std::string_view label) noexcept {
        found.second = source;
        found.second_label = label;
        return true;
    }

private:
    /// The grammar has taken the first `words` of a statement for a predicate or an object. They could be just
    /// that, with a ',' or a ';' missing after them, so the more there are, the more the layout has to show.
    bool starts_statement(char const* at, int words) {
        if (at == ahead.end())
            return true;
        if (*at == '{') // What comes before it may be its label.
            return false;
        char const* const end = end_before(at);
        std::size_t const indent = indent_of(at, begin);
        bool const is_set_off = count_line_ends(end, at) > 1;
        bool const is_laid_out =
            margin.admits(indent) || *at == '}' ||
            (indent != within_line && (starts_directive(between(at, end_of(rest))) ||
                                       (is_set_off && words == 0 && !is_one_of(end[-1], ",(["))));
        bool const is_no_predicate = end[-1] == ';' && (words == 0 || is("a"));
        trial_parser::outcome const read =
            is_laid_out || is_no_predicate ? judge.read(at) : trial_parser::outcome{};
        if (!is_laid_out && read.at == nullptr)
            return false;
        if (!read.parses || is_set_off || read.opens_block)
            return read.parses;
        if (is_one_of(end[-1], "([") || (is_bare_node(at, read) && *begin != '['))
            return false;
        return words == 0 || is("a") ||
               ((words == 1 || words_back(3) != begin) && !is_flat(between(begin, end), margin) &&
                !is_flat(between(at, read.at != nullptr ? read.at : ahead.end()), margin));
    }

    std::string_view behind_;
    bool has_missed_text_ = false;
    bool has_looked_for_next_ = false;
    char const* next_statement_ = nullptr;
};

} // namespace ridley::detail

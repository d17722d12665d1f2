#pragma once

// Slips in which the text is something else: another format, encoding or syntax, a comment or a merge marker.

#include <ridley/core/hints/error_context.hpp>

namespace ridley::detail::hints {

RIDLEY_COLD inline bool archive(error_context& s) {
    std::string_view const text = between(s.begin, end_of(s.rest));
    if (!s.is_first)
        return false;
    if (starts_as_tar(text))
        return s.say(text.substr(0, 1), {tar_advice});
    std::string_view const name = compression_of(text);
    return !name.empty() && s.say(text.substr(0, 1), {"this is ", name, "-compressed data; decompress it first"});
}

/// Whether an element follows the XML comments here, or may: a tag has a space where an IRI has none.
RIDLEY_COLD inline bool comments_precede_xml(char const* at, lookahead_window& ahead) noexcept {
    while (ahead.starts(at, "<!--")) {
        passage const comment = pass_text(*form_at(at, ' ', ahead), at + 4, ahead);
        if (comment.how != passage::ending::closed) {
            ahead.look_past_end();
            return true;
        }
        at = ahead.past_space(comment.end);
    }
    std::string_view const line = ahead.rest_of_line(at);
    return line.starts_with('<') && !line.starts_with("<<") &&
           (!foreign_format_of(line).empty() ||
            *std::min(find<iri_stop>(at + 1, end_of(line)), end_of(line) - 1) != '>');
}

RIDLEY_COLD inline bool other_format(error_context& s) {
    std::string_view const text = between(s.begin, end_of(s.rest));
    if (!s.is_first || (text.starts_with("<!--") && !comments_precede_xml(s.begin, s.ahead)))
        return false;
    if (std::string_view const name = foreign_format_of(text); !name.empty())
        return s.say(first_token(text), {"this looks like ", name, ", which is another format"});
    return is_one_of('\0', text.substr(0, 2)) &&
           s.say(text.substr(0, 1),
                 {"this looks like UTF-32, UTF-16 without a byte order mark, or binary data; save it as UTF-8"});
}

/// The opener of such a text in which the grammar has failed, or an empty view.
RIDLEY_COLD inline std::string_view stray_opener(error_context& s, text_form::kind wanted) noexcept {
    char const* const failure = s.known != nullptr ? std::clamp(s.known->source.data(), s.begin, s.here) : s.here;
    char const* run = failure; // The grammar takes the start of some for brackets or an IRI.
    while (run != s.begin && !is_space(run[-1]) &&
           distance(run, failure) < (s.known != nullptr ? max_excerpt_size : 8))
        --run;
    for (char const* const at : {s.begin, run, failure}) {
        if (at == s.ahead.end() || !is_one_of(*at, "</=>|") || !is_one_of(s.ahead.peek(at + 1), "!</*=>|"))
            continue;
        text_form const* const form = form_at(at,
                                              at != s.begin          ? at[-1]
                                              : s.margin.column == 0 ? '\n'
                                                                     : ' ',
                                              s.ahead);
        if (form != nullptr && form->is == wanted)
            return {at, form->opener.size()};
    }
    return {};
}

RIDLEY_COLD inline bool merge_marker(error_context& s) {
    std::string_view const marker = stray_opener(s, text_form::kind::merge_marker);
    return !marker.empty() &&
           s.say(marker, {quote(marker), " marks a merge conflict; keep one side, and delete the markers"});
}

RIDLEY_COLD inline bool foreign_comment(error_context& s) {
    std::string_view const opener = stray_opener(s, text_form::kind::foreign_comment);
    if (opener == "//")
        s.mends(opener, "#");
    return !opener.empty() &&
           s.say(opener, {quote(opener), " does not start a comment here; start each line of one with '#'"});
}

RIDLEY_COLD inline bool inner_byte_order_mark(error_context& s) {
    char const* const at = between(s.begin, end_of(s.rest)).starts_with(utf8_mark) ? s.begin : s.here;
    return between(at, end_of(s.rest)).starts_with(utf8_mark) &&
           s.say({at, utf8_mark.size()}, {"a byte order mark stands inside the text, as when files are joined"});
}

RIDLEY_COLD inline bool other_encoding(error_context& s) {
    if (s.parse.settings.enables(switches::repair_encoding))
        return false;
    char const* const bad = find_invalid_utf8(s.begin, end_of(s.rest));
    bool const is_cut_off = !s.sees_line_end() && distance(bad, end_of(s.rest)) < 4;
    if (is_cut_off || bad >= (s.known != nullptr ? s.here : end_of(s.token)))
        return false;
    if (s.parse.input.is_transcoded())
        return s.say({bad, 1}, {"half a UTF-16 character"});
    return s.say({bad, 1}, {"the byte 0x", hex(byte(*bad), 2),
                            " is not UTF-8; convert the text, or read it as Windows-1252 with lenient strictness"});
}

RIDLEY_COLD inline bool old_rdf_star(error_context& s) {
    return s.dialect.line_based && s.is("<<") &&
           s.say(s.token, {"'<< >>' is the old RDF-star syntax; RDF 1.2 writes a triple term as '<<( )>>', as an "
                           "object only"});
}

RIDLEY_COLD inline bool newer_syntax(error_context& s) {
    return !s.dialect.has_triple_terms &&
           (s.is("<<") || s.is("<<(") || s.is("{|") || (s.next == '~' && s.touched_name().empty()) ||
            s.is("@version") || starts_with_word(s.rest, "VERSION")) &&
           s.say(s.token, {quote(s.token), " is RDF 1.2, which this dialect does not have"});
}

RIDLEY_COLD inline bool misplaced_triple_term(error_context& s) {
    return (s.is("<<(") || (s.next == '(' && s.before.ends_with("<<"))) &&
           s.say(s.token, {"a triple term '<<( )>>' can stand only as an object"});
}

// A syntax is advised only if it could read what has been seen.

inline bool may_be_at_graph(error_context& s) noexcept {
    return s.parse.scope.blocks.empty() &&
           (s.here == s.begin || s.words_back(1) == s.begin || s.before.starts_with("[]"));
}

RIDLEY_COLD inline bool graph_of_2007(error_context& s) {
    if (s.next != '=' || !may_be_at_graph(s) || s.ahead.peek(s.ahead.past_space(s.here + 1)) != '{')
        return false;
    s.mends({s.here, 1}, "");
    return s.say({s.here, 1}, {"'= {' starts a graph in the TriG of 2007; read the input as trig-2007"});
}

RIDLEY_COLD inline bool graph_in_triples(error_context& s) {
    return (!s.dialect.has_graphs || s.dialect.line_based) && (s.is("{") || starts_with_word(s.rest, "GRAPH")) &&
           may_be_at_graph(s) &&
           s.say(s.token, {quote(s.token), " starts a graph, which is TriG; read the input as trig"});
}

RIDLEY_COLD inline bool fourth_term(error_context& s) {
    bool const is_on_one_line =
        s.dialect.line_based ? !s.dialect.has_graphs : is_one_of(*s.begin, "<_") && !has_line_end(s.before);
    if ((s.next != '<' && s.next != '_') || !is_on_one_line || !s.expects_token(".") ||
        trim(s.rest.substr(s.token.size())) != ".")
        return false;
    bool const has_had_turtle = !s.dialect.line_based && (!s.parse.scope.blocks.empty() || s.has_had_directive());
    return s.say(s.token,
                 {"a fourth term names a graph, which is N-Quads; ",
                  has_had_turtle ? "in TriG, write the name before '{' and the triple" : "read the input as nquads",
                  s.dialect.line_based ? "" : ", or add the missing ','"});
}

RIDLEY_COLD inline bool turtle_in_lines(error_context& s) {
    if (!s.dialect.line_based || s.token.empty())
        return false;
    bool const is_name = (is_letter(*s.here) || s.next == ':') && is_one_of(':', s.token) &&
                         s.token.find("://") == std::string_view::npos && s.touched_name().empty();
    bool const is_value = s.expects(triple_part::object) && (is_digit(*s.here) || s.is("true") || s.is("false"));
    bool const is_turtle = s.before.ends_with('"')
                               ? (s.next == '"' && s.before.ends_with("\"\"")) || s.next == ';' || s.next == ','
                               : starts_directive(s.rest) || is_one_of(*s.here, ";,[('") || s.is("a") ||
                                     s.is("{|") || is_value || is_name;
    return is_turtle &&
           s.say(s.token, {quote(s.token), " is Turtle, which a line format does not have; ",
                           !s.dialect.has_graphs      ? "read the input as turtle"
                           : starts_directive(s.rest) ? "no syntax has both that and a fourth term, so write IRIs "
                                                        "in full, or rewrite the graphs as TriG"
                                                      : "write one quad on each line, with every term in full"});
}

} // namespace ridley::detail::hints

#pragma once

// Names the likely cause of a failure, where the grammar only knows what it expected.

#include <ridley/core/hints/brackets.hpp>
#include <ridley/core/hints/early_dot.hpp>
#include <ridley/core/hints/foreign_text.hpp>
#include <ridley/core/hints/separators.hpp>
#include <ridley/core/hints/tokens.hpp>
#include <ridley/core/model/syntax.hpp>

namespace ridley::detail::hints {

struct hint {
    bool (*recognise)(error_context&);
    diagnostic_code code;
    char const* example; // The tests read each.
    syntax example_syntax = syntax::turtle;
};

using code = diagnostic_code;

// In each list the first slip that is recognised holds.
// clang-format off

/// These come before a cause that the grammar has noted.
inline constexpr auto overruling = std::to_array<hint>({
    {archive,                     code::compressed,       "\x1F\x8B"},
    {other_format,                code::other_format,     "<!-- birds -->\n<owl:Ontology xmlns='a:'>"},
    {merge_marker,                code::merge_marker,     "<<<<<<< HEAD\n"},
    {foreign_comment,             code::foreign_comment,  "// birds\n"},
    {inner_byte_order_mark,       code::byte_order_mark,  ":s :p :o .\n\xEF\xBB\xBF"},
    {other_encoding,              code::invalid_encoding, ":s :p 'caf\xE9' ."},
    {open_iri,                    code::unclosed_iri,     ":s :p <a:o ."},
    {open_string,                 code::unclosed_string,  ":s :p 'wren@en .\n"},
    {long_string_closed_short,    code::unclosed_string,  ":s :p '''a\nb'' .\n:s :p :o ."},
});

/// These are for when it has noted none.
inline constexpr auto others = std::to_array<hint>({
    {open_long_string,           code::unclosed_string,   ":s :p '''a .\n:s :p '''b''' ."},
    {long_string_opened_short,   code::unexpected_token,  ":s :p ''\n:a :b :c .\n''' ."},
    {curly_quote,                code::curly_quote,       ":s :p \xE2\x80\x9Cwren\xE2\x80\x9D ."},
    {unicode_space,              code::unicode_space,     ":s\xC2\xA0:p :o ."},
    {old_rdf_star,               code::old_rdf_star,      "<< <a:s> <a:p> <a:o> >>", syntax::ntriples},
    {newer_syntax,               code::rdf12_syntax,      ":s :p :o {| :q :r |} .", syntax::turtle_11},
    {misplaced_triple_term,      code::unexpected_token,  "<<( :s :p :o )>> :q :r ."},
    {graph_of_2007,              code::graph_syntax,      ":g = { }", syntax::trig},
    {graph_in_triples,           code::graph_syntax,      ":g { }"},
    {fourth_term,                code::graph_syntax,      "<a:s> <a:p> <a:o> <a:g> ."},
    {turtle_in_lines,            code::turtle_syntax,     "@prefix x: <b:> .", syntax::nquads},
    {extra_quotes,               code::extra_quotes,      ":s :p '''a'''' ."},
    {character_in_name,          code::name_character,    ":s :p :a/b ."},
    {dot_after_directive,        code::directive_dot,     "BASE <a:> ."},
    {name_ends_in_dot,           code::name_character,    ":s :p :Ltd. ."},
    {missing_closing_brace,      code::unclosed_graph,    ":g {\n :s :p :o .\n:h { }", syntax::trig},
    {missing_opening_brace,      code::unexpected_token,  ":g\n :s :p :o .\n}", syntax::trig},
    {missing_lone_dot,           code::missing_separator, ":s :p :o ;\n\n:t :p :o ;\n."},
    {separator_for_dot,          code::wrong_separator,   ":s :p :o ;\n:t :p :o ."},
    {missing_dot,                code::missing_separator, ":s :p :o\n:t :p :o ."},
    {unfinished_statement,       code::unexpected_end,    ":s :p\n:t :p :o ."},
    {dot_for_semicolon,          code::wrong_separator,   ":s :p :o .\n   :q :r ."},
    {dot_for_comma,              code::wrong_separator,   ":s :p :o .\n      :r ."},
    {dot_before_lone_dot,        code::wrong_separator,   ":s\n  :p :o .\n."},
    {dot_in_brackets,            code::wrong_separator,   ":s :p [ :q 1 . :r 2 ] ."},
    {comma_in_list,              code::wrong_separator,   ":s :p ( 1, 2 ) ."},
    {extra_comma,                code::wrong_separator,   ":s :p :o , ."},
    {comma_for_semicolon,        code::wrong_separator,   ":s :p :o ,\n   :q :r ."},
    {semicolon_for_comma,        code::wrong_separator,   ":s :p 1 ; 2 ."},
    {missing_semicolon_or_comma, code::missing_separator, ":s :p :o\n   :q :r ."},
    {inner_quote,                code::inner_quote,       ":s :p 'the 'jenny' wren' ."},
    {quotes_in_long_string,      code::inner_quote,       ":s :p '''a ''' b .\n:x :y :z .\n''' ."},
    {missing_opening_quote,      code::unexpected_token,  ":s :p wren\" ."},
    {wrong_closer,               code::unclosed_bracket,  ":s :p ( 1 ] ."},
    {missing_closer,             code::unclosed_bracket,  ":s :p [ :q 1 ;\n        :r 2 ;\n   :t 3 ."},
    {missing_opener,             code::unexpected_token,  ":s :p :q 1 ] ."},
    {open_bracket,               code::unclosed_bracket,  ":s :p [ :q 1"},
    {missing_some_separator,     code::missing_separator, ":s :p 1 2 3 ."},
});

// clang-format on

RIDLEY_COLD inline bool recognises(std::span<hint const> listed, error_context& s) {
    for (hint const& each : listed) {
        s.found.cause.code = each.code;
        if (each.recognise(s) || s.ahead.has_hit_end())
            return true;
    }
    return false;
}

RIDLEY_COLD inline void say_what_was_expected(error_context& s) {
    std::string const& wanted = s.found.expected;
    bool const is_bare =
        is_pn_chars_base(s.next) && !is_one_of(':', s.token) && !s.is("a") && s.expects(triple_part::object);
    s.found.cause.code = s.token.empty() ? code::unexpected_end : code::unexpected_token;
    s.say(s.token.empty() ? s.gap() : s.token,
          {wanted.empty() ? "unexpected " : "expected ", wanted, wanted.empty() ? "" : ", found ",
           s.token_in_words(),
           s.touches_number() ? "; a date or other text needs quotes"
           : !is_bare         ? ""
           : equal_ignoring_case(s.token, "true") || equal_ignoring_case(s.token, "false")
               ? "; a truth value is in lower case"
               : "; text needs quotes, and a name needs a prefix"});
}

/// Fills in `s.found`, unless the sight is starved.
RIDLEY_COLD inline void explain(error_context& s) {
    s.found.expected = s.parse.failure.expected();
    if (recognises(overruling, s))
        return;
    if (s.known != nullptr)
        s.found.cause = *s.known;
    else if (!recognises(others, s))
        say_what_was_expected(s);
}

} // namespace ridley::detail::hints

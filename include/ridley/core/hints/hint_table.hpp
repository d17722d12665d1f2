#pragma once

// Lists all hints in the order that they are tried, with the dialects that each applies to.

#include <ridley/core/hints/brackets.hpp>
#include <ridley/core/hints/early_dot.hpp>
#include <ridley/core/hints/foreign_text.hpp>
#include <ridley/core/hints/hint.hpp>
#include <ridley/core/hints/separators.hpp>
#include <ridley/core/hints/tokens.hpp>
#include <ridley/core/model/syntax.hpp>

namespace ridley::detail::hints {

struct hint_with_example : hint {
    char const* example; // A unit test checks that this input gives the hint's code.
    syntax example_syntax = syntax::turtle;
};

constexpr bool always(dialect_traits const& /*dialect*/) { return true; }
constexpr bool line_formats(dialect_traits const& dialect) { return dialect.line_based; }
constexpr bool free_form(dialect_traits const& dialect) { return !dialect.line_based; }
constexpr bool several_lines(dialect_traits const& dialect) { return dialect.may_span_lines; }
constexpr bool long_strings(dialect_traits const& dialect) { return dialect.may_have_long_strings; }
constexpr bool separators(dialect_traits const& dialect) { return dialect.may_have_separators; }
constexpr bool brackets(dialect_traits const& dialect) { return dialect.may_have_brackets; }
constexpr bool blocks(dialect_traits const& dialect) { return dialect.has_blocks; }
constexpr bool name_escapes(dialect_traits const& dialect) { return dialect.has_name_escapes; }
constexpr bool before_rdf_12(dialect_traits const& dialect) { return !dialect.has_triple_terms; }
constexpr bool trig(dialect_traits const& dialect) { return dialect.has_graphs && !dialect.line_based; }
constexpr bool not_trig(dialect_traits const& dialect) { return !trig(dialect); }
constexpr bool not_nquads(dialect_traits const& dialect) { return !dialect.has_graphs || !dialect.line_based; }

using code = diagnostic_code;

// The order matters: in each table, the first hint that recognises the mistake gives the diagnostic.
// clang-format off

/// These hints are always tried, and take priority over a specific cause that the grammar has reported.
inline constexpr auto priority_hints = std::to_array<hint_with_example>({
    {{archive,                    always,        code::compressed},        "\x1F\x8B"},
    {{other_format,               always,        code::other_format},
     "<!-- birds -->\n<owl:Ontology xmlns='a:'>"},
    {{merge_marker,               always,        code::merge_marker},      "<<<<<<< HEAD\n"},
    {{foreign_comment,            always,        code::foreign_comment},   "// birds\n"},
    {{inner_byte_order_mark,      always,        code::byte_order_mark},   ":s :p :o .\n\xEF\xBB\xBF"},
    {{other_encoding,             always,        code::invalid_encoding},  ":s :p 'caf\xE9' ."},
    {{unclosed_iri,               always,        code::unclosed_iri},      ":s :p <a:o ."},
    {{unclosed_short_string,      free_form,     code::unclosed_string},   ":s :p 'wren@en .\n"},
    {{too_few_closing_quotes,     long_strings,  code::unclosed_string},   ":s :p '''a\nb'' .\n:s :p :o ."},
});

/// These hints are tried only if no priority hint applies and the grammar has reported no specific cause.
inline constexpr auto fallback_hints = std::to_array<hint_with_example>({
    {{unclosed_long_string,       long_strings,  code::unclosed_string},   ":s :p '''a .\n:s :p '''b''' ."},
    {{too_few_opening_quotes,     long_strings,  code::unexpected_token},  ":s :p ''\n:a :b :c .\n''' ."},
    {{curly_quote,                always,        code::curly_quote},       ":s :p \xE2\x80\x9Cwren\xE2\x80\x9D ."},
    {{unicode_space,              always,        code::unicode_space},     ":s\xC2\xA0:p :o ."},
    {{old_rdf_star,               line_formats,  code::old_rdf_star},
     "<< <a:s> <a:p> <a:o> >>", syntax::ntriples},
    {{rdf12_syntax,               before_rdf_12, code::rdf12_syntax},
     ":s :p :o {| :q :r |} .", syntax::turtle_11},
    {{misplaced_triple_term,      always,        code::unexpected_token},  "<<( :s :p :o )>> :q :r ."},
    {{trig_2007_graph,            always,        code::graph_syntax},      ":g = { }", syntax::trig},
    {{graph_outside_trig,         not_trig,      code::graph_syntax},      ":g { }"},
    {{fourth_term,                not_nquads,    code::graph_syntax},      "<a:s> <a:p> <a:o> <a:g> ."},
    {{turtle_in_line_format,      line_formats,  code::turtle_syntax},     "@prefix x: <b:> .", syntax::nquads},
    {{extra_quotes,               long_strings,  code::extra_quotes},      ":s :p '''a'''' ."},
    {{character_in_name,          always,        code::name_character},    ":s :p :a/b ."},
    {{dot_after_directive,        always,        code::directive_dot},     "BASE <a:> ."},
    {{name_ends_in_dot,           name_escapes,  code::name_character},    ":s :p :Ltd. ."},
    {{missing_closing_brace,      blocks,        code::unclosed_graph},
     ":g {\n :s :p :o .\n:h { }", syntax::trig},
    {{missing_opening_brace,      trig,          code::unexpected_token},  ":g\n :s :p :o .\n}", syntax::trig},
    {{missing_lone_dot,           free_form,     code::missing_separator}, ":s :p :o ;\n\n:t :p :o ;\n."},
    {{separator_for_dot,          free_form,     code::wrong_separator},   ":s :p :o ;\n:t :p :o ."},
    {{line_without_dot,           line_formats,  code::missing_separator}, "<a:s> <a:p> <a:o>\n", syntax::ntriples},
    {{missing_dot,                free_form,     code::missing_separator}, ":s :p :o\n:t :p :o ."},
    {{unfinished_statement,       free_form,     code::unexpected_end},    ":s :p\n:t :p :o ."},
    {{dot_for_semicolon,          free_form,     code::wrong_separator},   ":s :p :o .\n   :q :r ."},
    {{dot_for_comma,              free_form,     code::wrong_separator},   ":s :p :o .\n      :r ."},
    {{dot_before_lone_dot,        free_form,     code::wrong_separator},   ":s\n  :p :o .\n."},
    {{dot_in_brackets,            brackets,      code::wrong_separator},   ":s :p [ :q 1 . :r 2 ] ."},
    {{comma_in_list,              separators,    code::wrong_separator},   ":s :p ( 1, 2 ) ."},
    {{extra_comma,                separators,    code::wrong_separator},   ":s :p :o , ."},
    {{comma_for_semicolon,        separators,    code::wrong_separator},   ":s :p :o ,\n   :q :r ."},
    {{semicolon_for_comma,        separators,    code::wrong_separator},   ":s :p 1 ; 2 ."},
    {{missing_semicolon_or_comma, separators,    code::missing_separator}, ":s :p :o\n   :q :r ."},
    {{inner_quote,                always,        code::inner_quote},       ":s :p 'the 'jenny' wren' ."},
    {{quotes_in_long_string,      free_form,     code::inner_quote},       ":s :p '''a ''' b .\n:x :y :z .\n''' ."},
    {{missing_opening_quote,      always,        code::unexpected_token},  ":s :p wren\" ."},
    {{wrong_closer,               brackets,      code::unclosed_bracket},  ":s :p ( 1 ] ."},
    {{closer_before_line,         several_lines, code::unclosed_bracket},
     ":s :p [ :q 1 ;\n        :r 2 ;\n   :t 3 ."},
    {{missing_closer,             brackets,      code::unclosed_bracket},  ":s :p [ :q 1 ."},
    {{missing_opener,             free_form,     code::unexpected_token},  ":s :p :q 1 ] ."},
    {{unclosed_bracket,           brackets,      code::unclosed_bracket},  ":s :p [ :q 1"},
    {{unclosed_at_statement,      free_form,     code::unclosed_bracket},  ":s :p [ :q\n\nBASE <a:>"},
    {{unended_statement,          always,        code::missing_separator}, ":s :p :o BASE <a:>"},
    {{missing_some_separator,     separators,    code::missing_separator}, ":s :p 1 2 3 ."},
});

// clang-format on

} // namespace ridley::detail::hints

#pragma once

// Lists all hints in the order that they are tried. A hint names the likely mistake behind a syntax error, where
// the grammar alone could only say which tokens it expected.

#include <ridley/core/hints/brackets.hpp>
#include <ridley/core/hints/early_dot.hpp>
#include <ridley/core/hints/foreign_text.hpp>
#include <ridley/core/hints/separators.hpp>
#include <ridley/core/hints/tokens.hpp>
#include <ridley/core/model/syntax.hpp>

namespace ridley::detail::hints {

struct hint {
    /// The function returns true if it recognises its mistake, and has then stored a message in the context.
    bool (*recognise)(error_context&);
    diagnostic_code code;
    char const* example; // A unit test checks that this input gives the hint's code.
    syntax example_syntax = syntax::turtle;
};

using code = diagnostic_code;

// The order matters: in each table, the first hint that recognises the mistake gives the diagnostic.
// clang-format off

/// These hints are always tried, and take priority over a specific cause that the grammar has reported.
inline constexpr auto priority_hints = std::to_array<hint>({
    {archive,                    code::compressed,       "\x1F\x8B"},
    {other_format,               code::other_format,     "<!-- birds -->\n<owl:Ontology xmlns='a:'>"},
    {merge_marker,               code::merge_marker,     "<<<<<<< HEAD\n"},
    {foreign_comment,            code::foreign_comment,  "// birds\n"},
    {inner_byte_order_mark,      code::byte_order_mark,  ":s :p :o .\n\xEF\xBB\xBF"},
    {other_encoding,             code::invalid_encoding, ":s :p 'caf\xE9' ."},
    {unclosed_iri,               code::unclosed_iri,     ":s :p <a:o ."},
    {unclosed_short_string,      code::unclosed_string,  ":s :p 'wren@en .\n"},
    {too_few_closing_quotes,     code::unclosed_string,  ":s :p '''a\nb'' .\n:s :p :o ."},
});

/// These hints are tried only if no priority hint applies and the grammar has reported no specific cause.
inline constexpr auto fallback_hints = std::to_array<hint>({
    {unclosed_long_string,       code::unclosed_string,   ":s :p '''a .\n:s :p '''b''' ."},
    {too_few_opening_quotes,     code::unexpected_token,  ":s :p ''\n:a :b :c .\n''' ."},
    {curly_quote,                code::curly_quote,       ":s :p \xE2\x80\x9Cwren\xE2\x80\x9D ."},
    {unicode_space,              code::unicode_space,     ":s\xC2\xA0:p :o ."},
    {old_rdf_star,               code::old_rdf_star,      "<< <a:s> <a:p> <a:o> >>", syntax::ntriples},
    {rdf12_syntax,               code::rdf12_syntax,      ":s :p :o {| :q :r |} .", syntax::turtle_11},
    {misplaced_triple_term,      code::unexpected_token,  "<<( :s :p :o )>> :q :r ."},
    {trig_2007_graph,            code::graph_syntax,      ":g = { }", syntax::trig},
    {graph_outside_trig,         code::graph_syntax,      ":g { }"},
    {fourth_term,                code::graph_syntax,      "<a:s> <a:p> <a:o> <a:g> ."},
    {turtle_in_line_format,      code::turtle_syntax,     "@prefix x: <b:> .", syntax::nquads},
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
    {unclosed_bracket,           code::unclosed_bracket,  ":s :p [ :q 1"},
    {missing_some_separator,     code::missing_separator, ":s :p 1 2 3 ."},
});

// clang-format on

/// Runs the hints in order until one recognises the mistake or needs more input, and tells whether that happened.
RIDLEY_COLD inline bool run_hints(std::span<hint const> table, error_context& ctx) {
    for (hint const& each : table) {
        ctx.result.cause.code = each.code;
        if (each.recognise(ctx) || ctx.ahead.has_hit_end())
            return true;
    }
    return false;
}

/// Returns advice to append to the general message, if the error is in a value that seems to lack its quotes.
RIDLEY_COLD inline std::string_view advice_on_unquoted_text(error_context const& ctx) {
    if (ctx.is_between_digits())
        return "; a date or other text needs quotes";
    bool const is_bare_word = is_pn_chars_base(ctx.next_char) && !is_one_of(':', ctx.token) && !ctx.token_is("a");
    if (!is_bare_word || !ctx.expects(triple_part::object))
        return "";
    return equal_ignoring_case(ctx.token, "true") || equal_ignoring_case(ctx.token, "false")
               ? "; a truth value is in lower case"
               : "; text needs quotes, and a name needs a prefix";
}

/// Reports the general message "expected …, found …", for an error that no hint has recognised.
RIDLEY_COLD inline void report_expected_tokens(error_context& ctx) {
    std::string const& expected = ctx.result.expected;
    ctx.result.cause.code = ctx.token.empty() ? code::unexpected_end : code::unexpected_token;
    ctx.report(ctx.token.empty() ? ctx.missing_token_location() : ctx.token,
               {expected.empty() ? "unexpected " : "expected ", expected, expected.empty() ? "" : ", found ",
                ctx.describe_token(), advice_on_unquoted_text(ctx)});
}

/// Fills in `ctx.result`. If `ctx.ahead.has_hit_end()` is true afterwards, the result is incomplete, and the caller
/// must try again with more input.
RIDLEY_COLD inline void explain(error_context& ctx) {
    ctx.result.expected = ctx.parse_state.failure.expected();
    if (run_hints(priority_hints, ctx))
        return;
    if (ctx.grammar_fault != nullptr)
        ctx.result.cause = *ctx.grammar_fault;
    else if (!run_hints(fallback_hints, ctx))
        report_expected_tokens(ctx);
}

} // namespace ridley::detail::hints

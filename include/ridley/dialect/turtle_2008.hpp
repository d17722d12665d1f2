#pragma once

// The grammar of the 2008 version of Turtle, written as changes to the 2011 draft.

#include <ridley/dialect/turtle_2011.hpp>

namespace ridley::grammar {

// clang-format off

/// Turtle as in the W3C Team Submission of 2008.
struct turtle_2008 {
    static constexpr auto rules = derive<turtle_2011>(
        names_as<name_syntax{.inner_dots = false, .leading_digits = false, .local_escapes = false}>,
        remove(string_literal_single_quote),
        remove(string_literal_long_single_quote),
        replace(prefix_id, "@prefix"_word >> spaced >> pname_ns >> iriref >> directive_dot),
        replace(base,      "@base"_word >> spaced >> iriref >> directive_dot),
        replace(anon,      "[]"_t),
        replace(iriref,    iri_token<iri_syntax{.escapes_any = true, .any_printable = true, .lower_case_hex = false}>),
        replace(langtag,   language_token<language_syntax{.upper_case = false, .long_subtags = true}>),
        replace(string_literal_quote,      string_token<string_syntax{.as_in_2008 = true}>),
        replace(string_literal_long_quote, string_token<string_syntax{.triple_quoted = true, .as_in_2008 = true}>));
};

// clang-format on

} // namespace ridley::grammar

namespace ridley {
using grammar::turtle_2008;
} // namespace ridley

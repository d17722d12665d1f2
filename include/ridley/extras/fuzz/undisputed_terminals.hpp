#pragma once

// Narrower definitions of the terminals for which the RDF grammars allow much meaningless text, such as IRIs.

#include <array>
#include <string_view>
#include <utility>

namespace ridley::detail::generation {

/// Each entry is a name and its definition in the notation of `ebnf_reader`, with the simplest alternative first.
/// An entry overrides the EBNF fragment of the same name in a dialect's description.
///
/// IRIs follow RFC 3987, and contain the segments `.` and `..` only if they are relative references. Language tags
/// follow BCP 47.
inline constexpr std::array<std::pair<std::string_view, std::string_view>, 19> undisputed_terminals{{
    {"UCHAR", "u[#x0-#xFFFF] | U[#x0-#x10FFFF] | l[#xA0-#xFFFF]"},
    {"VERSION", R"('"1.2"' | "'1.2'" | '"1.2-basic"' | '"1.1"')"},
    {"LINE_END", "[#xA] | [#xD] [#xA] | [#xD]"},

    {"IRI",
     "('http://' iauthority rooted_path | scheme ':' ('//' iauthority rooted_path | isegment ('/' isegment?)*))"
     " iquery? ifragment?"},
    {"irelative_ref", "(relative_path | '' | '/' relative_path? | '//' iauthority rooted_path) iquery? ifragment?"},
    {"scheme", "[a-zA-Z] [a-zA-Z0-9+.-]*"},
    {"iauthority", "([a-z0-9:]+ '@')? ihost (':' ([1-9] [0-9]?)?)?"},
    {"ihost", "[a-z] ([a-zA-Z0-9-] | '.' [a-z] | ucschar)* | '127.0.0.1' | '[::1]' | '[2001:db8::7]'"},
    {"rooted_path", "'/' isegment? ('/' isegment?)* | ''"},
    {"relative_path", "([a-z] [a-zA-Z0-9._~@-]* | dot_segment | ucschar) ('/' (isegment | dot_segment | ''))*"},
    {"dot_segment", "'..' | '.'"},
    {"isegment", "'.'? ipchar (ipchar | '.')*"},
    {"iquery", "'?' (ipchar | [./?] | [#xE000-#xF8FF#xF0000-#xFFFFD#x100000-#x10FFFD])*"},
    {"ifragment", "'#' (ipchar | [./?])*"},
    {"ipchar", "[a-zA-Z0-9_~!$&'()*+,;=:@-] | ucschar | '%' [0-9A-Fa-f] [0-9A-Fa-f] | escaped_ipchar"},
    {"ucschar", "[#xA0-#xD7FF#xF900-#xFDCF#xFDF0-#xFFEF#x10000-#x1FFFD#x20000-#x2FFFD#xE1000-#xEFFFD]"},
    {"escaped_ipchar",
     "u[a-z#xA0-#xD7FF#xFDF0-#xFFEF] | U[a-z#xA0-#xD7FF#x10000-#x1FFFD#xE1000-#xEFFFD] | l[#xA0-#xD7FF]"},

    {"Language_Tag",
     "[a-zA-Z] [a-zA-Z] [a-zA-Z]? ('-' ('hant' | 'Latn'))? ('-' ([a-zA-Z] [a-zA-Z] | '419'))? ('-' ('1996' | "
     "'valencia'))? ('-u-co-phonebk')? ('-' private_use)? | private_use | 'i-klingon'"},
    {"private_use", "'x-' [a-zA-Z0-9] [a-zA-Z0-9]?"},
}};

} // namespace ridley::detail::generation

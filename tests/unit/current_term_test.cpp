// A user's dialect must never use a term of earlier text in place of the term that was meant.

#include "helpers.hpp"

#include "../../examples/dialects/notation3.hpp"

#include <ridley/writers.hpp>

#include <boost/spirit/home/x3.hpp>

namespace current_term_test {

namespace x3 = boost::spirit::x3;
using namespace ridley::grammar;
using namespace test;
using ridley::term_view;

void nothing(builder& /*build*/) {}
void to_iri(builder& build) { build.set_term(build.iri("a:" + std::string(build.term().value()))); }
void to_metre(builder& build) { build.set_term(term_view::iri("a:metre")); }
void doubled(builder& build) {
    std::string const text = repeat(build.term().value(), 2);
    build.set_term(term_view::literal(text));
}
void metre_by_default(builder& build, std::string_view text) { text.empty() ? to_metre(build) : to_iri(build); }
void repeat_object(builder& build) { build.set_term(build.object()); }

inline constexpr auto make_list = [](auto& context) {
    builder build = builder_of(context);
    build.set_term(build.list(x3::_attr(context)));
};
inline constexpr auto attribute_to_iri = [](auto& context) {
    builder build = builder_of(context);
    build.set_term(build.iri("a:" + std::string(x3::_attr(context).value())));
};

constexpr rule<struct Unit> unit;

// clang-format off
struct careless {
    static inline auto const rules = derive<ridley::turtle>(
        define(unit,        pn_local_token >> "!"_t[to_iri]),
        extend(iri,         "$"_t >> quoted_string[doubled][to_iri]),
        extend(rdf_literal, "%"_t >> quoted_string[doubled] >> "^^"_t >> (unit | "m"_word[to_metre]
                                                                        | as_term(varname_token)[attribute_to_iri])),
        extend(rdf_literal, "&"_t >> -quoted_string >> (langtag | ("^^"_t >> iri))),
        extend(rdf_literal, "`"_t >> quoted_string >> -("/"_t >> integer) >> "^^"_t >> iri),
        extend(rdf_literal, "`"_t >> quoted_string >> "^^"_t >> "{"_t >> varname_token >> "}"_t[to_iri]),
        extend(rdf_literal, "|"_t >> quoted_string >> varname_token[to_iri]),
        extend(rdf_literal, "|"_t >> quoted_string >> "/"_t >> unit),
        extend(rdf_literal, "|"_t >> quoted_string >> "*"_t >> as_term(varname_token)[attribute_to_iri]),
        extend(object,      "%%"_t >> x3::omit[(-varname_token)[to_iri]] >> "%"_t),
        extend(object,      "%+"_t >> as_term((-varname_token)[to_iri])[attribute_to_iri] >> "%"_t),
        extend(object,      "%*"_t >> x3::lexeme[-varname_token][to_iri] >> "%"_t),
        extend(object,      "%-"_t >> x3::omit[(-varname_token)[metre_by_default]] >> "%"_t),
        extend(object,      "+"_t >> (-varname_token)[to_iri] >> "+"_t),
        extend(object,      "-"_t >> (-varname_token)[metre_by_default] >> "-"_t),
        extend(object,      "\\"_t >> nested(predicate_object_list) >> "\\"_t >> iri),
        extend(triple_term, "<|"_t >> -tt_subject >> ","_t >> -verb >> ","_t >> -tt_object >> "|>"_t),
        extend(object,      "{"_t >> (-iri)[nothing] >> "}"_t),
        extend(object,      "*"_t >> (as_term(-(type_keyword | iri | collection)) % ","_t)[make_list] >> "*"_t),
        extend(object,      "/"_t >> (as_term(term_of(object)) % "|"_t)[make_list] >> "/"_t),
        extend(object,      "?"_t >> nested(predicate_object_list) >> "?"_t),
        extend(object,      ("="_t >> "="_t)[repeat_object]),
        extend(object,      as_term(x3::lexeme['!' >> varname_token])[attribute_to_iri]),
        extend(reifier,     ("^"_t >> "self"_word)[repeat_object]),
        extend(statement,   "!"_t >> -subject >> ","_t >> -verb >> ","_t >> object >> "."_t),
        extend(directive,   "@at"_word >> nested(iri) >> base),
        extend(base,        "@none"_word >> -iriref >> "."_t));
};
// clang-format on

std::string error_of(std::string_view text) {
    transcript const parsed = read<careless>(text);
    CHECK(parsed.quads.empty());
    return parsed.diagnostics.empty() ? "" : parsed.diagnostics[0].message;
}

TEST_CASE("reading a datatype does not change the text of its literal", "[terms]") {
    CHECK(is_same_dataset<careless>(":s :p '5'^^$'m' .", ":s :p '5'^^:mm ."));
    CHECK(is_same_dataset<careless>(":s :p %'5'^^ foot! .", ":s :p '55'^^:foot ."));
    CHECK(is_same_dataset<careless>(":s :p %'5'^^ m .", ":s :p '55'^^:metre ."));
    CHECK(is_same_dataset<careless>(":s :p %'5'^^ yard .", ":s :p '55'^^:yard ."));
    CHECK(is_same_dataset<careless>(":s :p `'5'/2^^:t .", ":s :p '5'^^:t ."));
    CHECK(is_same_dataset<careless>(":s :p `'5'^^{inch} .", ":s :p '5'^^:inch ."));
    CHECK(outcome<example::n3::notation3>(":a :p '5'^^:metre .", {.base = "a:/"}) ==
          "<a:/#a> <a:/#p> \"5\"^^<a:/#metre> .");
}

TEST_CASE("a datatype needs no ^^ to keep the text of its literal", "[terms]") {
    CHECK(is_same_dataset<careless>(":s :p |'5' foot .", ":s :p '5'^^:foot ."));
    CHECK(is_same_dataset<careless>(":s :p |'5' / foot! .", ":s :p '5'^^:foot ."));
    CHECK(is_same_dataset<careless>(":s :p |'5' * foot .", ":s :p '5'^^:foot ."));
}

TEST_CASE("an action inside or around a stock parser cannot read a term of earlier text", "[terms]") {
    CHECK(is_same_dataset<careless>(":s :p %% x %, %+ y %, %* z %, %- % .", ":s :p :x, :a:y, :z, :metre ."));
    CHECK(error_of(":s :p 'secret', %% % .") == "a term is missing here");
    CHECK(error_of(":s :p 'secret', %+ % .") == "a term is missing here");
    CHECK(error_of(":s :p 'secret', %* % .") == "a term is missing here");
}

TEST_CASE("a term that was not read is an error", "[terms]") {
    CHECK(is_same_dataset<careless>(":s :p {:o}, &'x'@en, &'x'^^:t .", ":s :p :o, 'x'@en, 'x'^^:t ."));
    CHECK(is_same_dataset<careless>(":s :p +x+, - -, <| :a, :b, :c |> .", ":s :p :x, :metre, <<( :a :b :c )>> ."));
    CHECK(error_of(":s :p {} .") == "a term is missing here");
    CHECK(error_of(":s :p (1 {}) .") == "a term is missing here");
    CHECK(error_of(":s :p (() {}) .") == "a term is missing here");
    CHECK(error_of(":s :p * :x,,:y * .") == "a term is missing here");
    CHECK(error_of(":s a * a,, * .") == "a term is missing here");
    CHECK(error_of(":s :p 'x', &@en .") == "the string of the language tag is missing here");
    CHECK(error_of(":s :p 'x', &^^:t .") == "the string of the literal is missing here");
    CHECK(error_of(":s :p ? :q :o ? .") == "the subject of the triple is missing here");
    CHECK(error_of(":s :p \\ :q :o \\ :z .") == "the subject of the triple is missing here");
    CHECK(error_of(":s :p 'secret', ++ .") == "a term is missing here");
    CHECK(error_of(":s :p :o, <| , :q, :r |> .") == "the subject of the triple is missing here");
    CHECK(error_of(":s :p :o, <| :x, :q, |> .") == "the object of the triple is missing here");
    CHECK(error_of("! , :p, :o .") == "the subject of the triple is missing here");
    CHECK(error_of("! :s, , :o .") == "the predicate of the triple is missing here");
    CHECK(error_of("@at :x @none .") == "a term is missing here");
}

TEST_CASE("a term that equals the one before it is not missing", "[terms]") {
    CHECK(is_same_dataset<careless>(":s :p :o, == .", ":s :p :o, :o ."));
    CHECK(is_same_dataset<careless>(":s :p * (), (), :x, :x * .", ":s :p (() () :x :x) ."));
    CHECK(read<careless>(":s a * a, a * .").quads.size() == 5);
    CHECK(is_same_dataset<careless>(":s :p :o ^self .", ":s :p :o ~ :o ."));
}

TEST_CASE("failures inside an action with an attribute are reported", "[terms]") {
    CHECK(error_of(":s :p /:x | / .").starts_with("expected "));
    CHECK(error_of(":s :p /:x | ] .") == "expected an object, found ']'");
    CHECK(error_of(":s :p / ] .") == "expected an object, found ']'");
    CHECK(error_of(":s :p /:x ] .") == "expected '|' or '/', found ']'");
    CHECK(error_of(":s :p ! x .").starts_with("expected a name, found "));
    CHECK(error_of(":s :p ] .") == "expected an object, found ']'");
}

void fresh(builder& build) { build.set_term(build.fresh_blank_node()); }

struct lines_with_fresh_nodes {
    static constexpr auto rules = derive<ridley::ntriples_11>(extend(blank_node, "*"_t[fresh]));
};

TEST_CASE("a fresh blank node of a line format has a label that can be written", "[terms]") {
    auto const written = [](std::string_view text) {
        std::string out;
        CHECK(ridley::parse<lines_with_fresh_nodes>(text, ridley::ntriples_writer(out)));
        return out;
    };
    CHECK(written("* <a:p> _:g-0-1 .") == "_:g-line-0-1 <a:p> _:g-0-1 .\n");
    CHECK(written("* <a:p> _:g-line-0-1 .") == "_:g-line-0-1 <a:p> _:g-line--0-1 .\n");
    CHECK(written("_:g-line--0-1 <a:p> * .") == "_:g-line---0-1 <a:p> _:g-line-0-1 .\n");
    CHECK(outcome<ridley::ntriples>("_:g-line-0-1 <a:p> <a:o> .") == "_:g-line-0-1 <a:p> <a:o> .");
}

} // namespace current_term_test

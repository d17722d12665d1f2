#include "helpers.hpp"

using namespace ridley;
using namespace test;

namespace {

/// Checks that only `Draft` accepts the texts in `only_draft`, and that only `Other` accepts the texts in
/// `only_other`.
template <class Draft, class Other>
void check_differences(std::vector<char const*> const& only_draft, std::vector<char const*> const& only_other) {
    for (bool const in_draft : {true, false}) {
        for (char const* const text : in_draft ? only_draft : only_other) {
            CAPTURE(text);
            CHECK(accepts<Draft>(text) == in_draft);
            CHECK(accepts<Other>(text) != in_draft);
        }
    }
}

} // namespace

TEST_CASE("Turtle 2011 differs from 1.1", "[drafts]") {
    check_differences<turtle_2011, turtle_11>(
        {":s :p 1. .", ":s :p :\\u00E9 .", "@prefix \\u00E9: <b:> .", "_:\\U000000E9 :p :o .",
         ":s :p <a:\\u0020> .", ":s :p 'x'@en-historical ."},
        {":s :p 1.", ":s :p :a\\-b .", ":s :p :a%20b .", ":s :p :a:b .", "PREFIX x: <b:>", "BASE <b:>",
         "[ :p :o ] .", ":s :p :o ;; :q :o ."});
    CHECK(outcome<turtle_2011>("@prefix \\u0078: <b:> . x:\\u0073 \\u0078:p 1. .") ==
          "<b:s> <b:p> \"1.\"^^<http://www.w3.org/2001/XMLSchema#decimal> .");
    CHECK(accepts<turtle_2011>("[ :p :o ] :q :o ; ."));
    CHECK_FALSE(accepts<turtle_2011>(":s :p :\\uD800 ."));
}

TEST_CASE("Turtle 2008 differs from 2011", "[drafts]") {
    check_differences<turtle_2008, turtle_2011>(
        {":s :p <a:b c> .", ":s :p <a:\\>> .", ":s :p <a:{\"}\\t\\\\> .", R"(:s :p """x"""" .)"},
        {":s :p 'x' .", ":s :p '''x''' .", ":s :p :a.b .", ":s :p :1 .", "_:1 :p :o .", "@prefix a.b: <b:> .",
         ":s :p :\\u00E9 .", ":s :p \"x\"@EN .", ":s :p \"x\"@en-GB .", ":s :p \"\\b\" .", ":s :p \"\\'\" .",
         ":s :p \"\\u00e9\" .", ":s :p <a:\\u00e9> .", ":s :p \"\t\" .", ":s :p \"\"\"\f\"\"\" .", ":s :p [ ] .",
         "@prefix: <b:> .", "@base<b:> ."});
    CHECK(read<turtle_2008>(":s :p <a:b c\\>> .").quads.at(0).object.value() == "a:b c>");
    CHECK(outcome<turtle_2008>("[] :p \"\"\"\t\"\"\"\"@en-gb .") == "_:g-0-1 <a:p> \"\\t\\\"\"@en-gb .");
}

TEST_CASE("TriG 2013 differs from 1.1", "[drafts]") {
    check_differences<trig_2013, trig_11>({"{ :s :p 'x'@en-historical . }", "<a:\\u0020> { }"},
                                          {":s :p :o .", "{ :s :p :o }", "_:g { }", "[] { }", "GRAPH :g { }"});
    CHECK(outcome<trig_2013>("PREFIX x: <b:> x:g { :s :p :o . } { :s :p :o . }") ==
          "<a:s> <a:p> <a:o> <b:g> . <a:s> <a:p> <a:o> .");
}

TEST_CASE("TriG 2007 differs from 2013", "[drafts]") {
    check_differences<trig_2007, trig_2013>({":g = { }", "= { }", "{ } .", "{ :s :p :o }"}, {});
    CHECK(is_same_dataset<trig_2007>(":g = { :s :p 1 } . { :s :p 2 . } <a:h> { :s :p 3 } # c\n.",
                                     ":g { :s :p 1 } :s :p 2 . :h { :s :p 3 }"));
    for (char const* const text : {":s :p :o .", "GRAPH :g { }", "_:g = { }", ":g = = { }", "{ } . ."})
        CHECK_FALSE(accepts<trig_2007>(text));
}

TEST_CASE("N-Triples 2013 differs from 1.1", "[drafts]") {
    check_differences<ntriples_2013, ntriples_11>(
        {"_:a:b <a:p> _::.", "<a:s> <a:p> \"x\"@en-historical .", "<a:\\u0020> <a:p> <a:o> ."},
        {"<a:s><a:p> <a:o> .", "<a:s> <a:p><a:o> .", "<a:s> <a:p> \"x\" @en .", "<a:s> <a:p> \"x\" ^^<a:t> .",
         "<a:s> <a:p> \"x\"^^ <a:t> ."});
    CHECK(outcome<ntriples_2013>("\t<a:s>\t<a:p> \"\\\\\"^^<a:t>. # c") == "<a:s> <a:p> \"\\\\\"^^<a:t> .");
}

TEST_CASE("a keyword ends where the dialect's own prefixes do", "[drafts]") {
    CHECK(
        outcome<turtle_2011>("@prefix ab: <b:> . @prefix true\\u0031: <c:> . :s a\\u0062:p true\\U00000031:o .") ==
        "<a:s> <b:p> <c:o> .");
    CHECK(is_same_dataset<turtle_2008>("@prefix x: <b:> . :s :p true.x:s a :o .", ":s :p true . <b:s> a :o ."));
}

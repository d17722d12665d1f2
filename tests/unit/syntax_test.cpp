#include "helpers.hpp"

#include <set>

using namespace ridley;
using namespace test;

TEST_CASE("Turtle's short forms expand", "[syntax]") {
    CHECK(outcome<turtle>(":s :p :o, 'x'@en-GB--rtl ;; :q '''a'b''', \"\\t\\u00E9\\U0001F332\"^^:t .") ==
          "<a:s> <a:p> <a:o> . <a:s> <a:p> \"x\"@en-GB--rtl . <a:s> <a:q> \"a'b\" . <a:s> <a:q> "
          "\"\\t\xC3\xA9\xF0\x9F\x8C\xB2\"^^<a:t> .");
    CHECK(is_same_dataset<turtle>(
        ":s a 1, -.5, 1.e3, true, 7.",
        "PREFIX x: <http://www.w3.org/2001/XMLSchema#> :s <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> "
        "'1'^^x:integer, '-.5'^^x:decimal, '1.e3'^^x:double, 'true'^^x:boolean, '7'^^x:integer ."));
    CHECK(is_same_dataset<turtle>(
        "( :a [ :p () ] ) :q [] .",
        "PREFIX r: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> _:1 r:first :a ; r:rest _:2 ; :q _:4 . "
        "_:2 r:first _:3 ; r:rest r:nil . _:3 :p r:nil ."));
    CHECK(outcome<turtle>(":a.b :\\-%7E: :\xC3\xA9.") == "<a:a.b> <a:-%7E:> <a:\xC3\xA9> .");
}

TEST_CASE("the longest token wins over a keyword", "[syntax]") {
    CHECK(outcome<turtle>("PREFIX a: <b:> PREFIX true.x: <c:> PREFIX base: <d:> base:s a:p true.x:o .") ==
          "<d:s> <b:p> <c:o> .");
    CHECK(outcome<turtle>(":s a:p :o .") == "error:undeclared-prefix");
    CHECK(accepts<turtle>(":s a1, (true-1) ; a<a:o>.@prefix:<b:>."));
    CHECK_FALSE(accepts<turtle>("@prefixx: <b:> ."));
}

TEST_CASE("RDF 1.2 reifies and annotates in the current graph", "[syntax]") {
    std::string const r = "PREFIX r: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> ";
    CHECK(is_same_dataset<trig>(
        ":g { :s :p :o ~ :r {| :a :b |} {| :c :d |} ~ , :o2 }",
        r + ":g { :s :p :o, :o2 . :r r:reifies <<( :s :p :o )>> ; :a :b . _:1 r:reifies <<( :s :p :o "
            ")>> ; :c :d . _:2 r:reifies <<( :s :p :o )>> }"));
    CHECK(is_same_dataset<turtle>(
        "<< << :s :p :o ~ :r >> :q <<( [] a 1 )>> >> .",
        r + ":r r:reifies <<( :s :p :o )>> . _:1 r:reifies <<( :r :q <<( _:2 a 1 )>> )>> ."));
    CHECK(outcome<nquads>("VERSION \"1.2\"\n_:s <a:p> <<( _:s <a:p> \"x\" )>> _:g.") ==
          "_:s <a:p> <<( _:s <a:p> \"x\" )>> _:g .");
}

TEMPLATE_TEST_CASE("the 1.1 dialects refuse RDF 1.2 by name", "[syntax]", ntriples_11, nquads_11, turtle_11,
                   trig_11) {
    for (char const* const text :
         {"<a:s> <a:p> <<( <a:s> <a:p> <a:o> )>> .", "<a:s> <a:p> \"x\"@en--ltr .", "VERSION \"1.2\"",
          "<a:s> <a:p> <a:o> ~ .", "<a:s> <a:p> <a:o> {| <a:p> <a:o> |} ."})
        CHECK(outcome<TestType>(text) == "error:rdf12-syntax");
}

TEST_CASE("TriG has graphs of every form", "[syntax]") {
    CHECK(outcome<trig>("{ :s :p 'd' } :g { :s :p 'g' . } graph _:b { :s :p 'b' } :s :p 'e' . :h {}") ==
          R"(<a:s> <a:p> "d" . <a:s> <a:p> "g" <a:g> . <a:s> <a:p> "b" _:b . <a:s> <a:p> "e" .)");
    CHECK_FALSE(accepts<trig>(":g { PREFIX x: <b:> }"));
    CHECK_FALSE(accepts<trig>("[ :p :o ] { }"));
}

TEST_CASE("a line format has one statement on a line", "[syntax]") {
    CHECK(accepts<ntriples>("\r\n # c\r<a:s><a:p><a:o>.#c\n\t\n_:s <a:p> _:o."));
    CHECK_FALSE(accepts<ntriples>("<a:s> <a:p> <a:o> . <a:s> <a:p> <a:o> ."));
    CHECK_FALSE(accepts<ntriples>("<a:s> <a:p>\n<a:o> ."));
    CHECK(outcome<ntriples>("<s> <a:p> <a:o> .", {.base = "a:"}) == "error:relative-iri");
}

TEST_CASE("names of every length are expanded whole", "[syntax]") {
    for (std::size_t const prefix : {0U, 7U, 8U, 15U, 16U, 17U, 70U})
        for (std::size_t const space : {2U, 64U, 65U, 96U, 97U, 300U})
            for (std::size_t const local : {0U, 1U, 32U, 33U, 46U, 47U, 48U, 200U}) {
                std::string const name = std::string(prefix, 'p') + ':' + std::string(local, 'l');
                std::string const iri = "a:" + std::string(space - 2, 'n');
                transcript const parsed = read<turtle>(detail::to_text(
                    {"PREFIX ", std::string(prefix, 'p'), ": <", iri, "> ", name, " a ", name, "."}));
                REQUIRE(parsed.quads.size() == 1);
                REQUIRE(parsed.quads[0].subject.value() == iri + std::string(local, 'l'));
                REQUIRE(parsed.quads[0].object == parsed.quads[0].subject);
            }
}

TEST_CASE("bases and prefixes can be preset, and read afterwards", "[syntax]") {
    collector parsed;
    result const done = parse<turtle>("@base <c/> . @prefix y: <d#> . x:s y:p <../o> . <a:/./kept/../as> <is> y: .",
                                      parsed, {.base = "http://h/a/b", .prefixes = {{"x", "e/"}}});
    CHECK(to_string(parsed.quads.at(0)) == "<http://h/a/e/s> <http://h/a/c/d#p> <http://h/a/o> .");
    CHECK(parsed.quads.at(1).subject.value() == "a:/./kept/../as");
    CHECK(done.base() == "http://h/a/c/");
    CHECK(done.prefixes() == prefix_map{{"x", "http://h/a/e/"}, {"y", "http://h/a/c/d#"}});
    CHECK(read<turtle>("<s> :p :o .").diagnostics.at(0).message.find("--base") != std::string::npos);
}

TEST_CASE("options that make no sense are errors", "[syntax]") {
    for (options const& settings :
         {options{.base = "relative"}, options{.base = "a:b c"}, options{.prefixes = {{"x:", "a:"}}},
          options{.prefixes = {{"x", "relative"}}}, options{.blank_scope = "a_b"}, options{.syntax = syntax::trig}})
        CHECK(outcome<turtle>("<a:s> <a:p> <a:o> .", settings) == "error:invalid-option");
    CHECK(outcome<any_syntax>("") == "error:invalid-option");
    CHECK(outcome<any_syntax>("{ <a:s> <a:p> <a:o> }", {.source_name = "x.TriG"}) == "<a:s> <a:p> <a:o> .");
}

TEST_CASE("a label stays as it is from one pass to the next", "[syntax]") {
    std::string text = "[] :p _:g-0-1, _:g--0-1, _:g-x . _:g-0-1 :p [] .";
    text = outcome<turtle>(text);
    CHECK(outcome<turtle>(text) == text);
    CHECK(outcome<turtle>("_:g-0-1 :p _:g-x, [] .") == "_:g-0-1 <a:p> _:g-x . _:g-0-1 <a:p> _:g--0-1 .");
    // The `[]` in a statement that is skipped does not reserve its generated label, so the written label is
    // unchanged.
    CHECK(outcome<turtle>("[] :p ! .\n_:g-0-1 :p :o .", short_names(true)).starts_with("_:g-0-1 <a:p>"));
}

TEST_CASE("every series of labels stays apart from the others", "[syntax]") {
    for (std::size_t anonymous = 0; anonymous <= 12; ++anonymous) {
        std::string text = ":s :p 0";
        for (std::size_t hyphens = 0; hyphens <= 12; ++hyphens)
            text += (hyphens == anonymous ? ", [], _:g" : ", _:g") + std::string(hyphens, '-') + "0-1";
        std::set<term> objects;
        for (quad const& each : read<turtle>(text + " .").quads)
            objects.insert(each.object);
        CHECK(objects.size() == 15);
    }
}

TEST_CASE("generated labels never collide with written ones", "[syntax]") {
    std::string const first = "[] :p :o . ";
    std::string const label(read<turtle>(first).quads.at(0).subject.value());
    std::string const renamed(read<turtle>(first + "_:" + label + " :p :o .").quads.at(1).subject.value());
    CHECK(is_same_dataset<turtle>(first + "_:" + label + " :p _:" + renamed + " .", "_:a :p :o . _:b :p _:c ."));
    CHECK(outcome<ntriples>("_:" + label + " <a:p> _:b .") == "_:" + label + " <a:p> _:b .");
    CHECK(outcome<turtle>("_:b <a:p> [] .", {.blank_scope = "one"}) == "_:one_b <a:p> _:one_" + label + " .");
}

#include "helpers.hpp"

#include <ridley/writers.hpp>

using namespace ridley;
using namespace test;

namespace {

/// Rewrites a TriG text with a writer, checks that the output has the same dataset, and returns the output.
template <class Writer>
std::string rewritten(std::string const& text, writer_options const& settings = {}) {
    std::string out;
    transcript const before = read<trig>(text);
    REQUIRE(parse<trig>("PREFIX : <a:> " + text, Writer(out, settings)));
    if (!settings.merge_graphs)
        CHECK(fuzz::isomorphic(before.quads,
                               std::is_same_v<Writer, trig_writer> || std::is_same_v<Writer, turtle_writer>
                                   ? read<trig>(out).quads
                                   : read<nquads>(out).quads));
    return out;
}

/// Rewrites a text as TriG, and returns the output without the declaration of the prefix `:`.
std::string as_trig(std::string const& text) { return rewritten<trig_writer>(text).substr(17); }

/// Writes one triple with the given object. Returns the text of the object, or "refused" if the writer refused the
/// term and wrote nothing.
template <class Writer>
std::string with_object(term_view const& object) {
    std::string out;
    Writer writer(out);
    try {
        writer({term_view::iri("a:s"), term_view::iri("a:p"), object, {}});
    } catch (write_error const& refusal) {
        writer.finish();
        return refusal.why() == write_error::cause::unwritable_term && out.empty() ? "refused" : "refused badly";
    }
    writer.finish();
    return out.substr(12, out.size() - 15);
}

} // namespace

TEST_CASE("line formats are written in canonical form", "[writers]") {
    CHECK(rewritten<nquads_writer>(
              ":g { _:s :p 'a\\u0000\\b\t\\n\\u000B\\f\\r\"\\'\\\\\\u007F\\u0080\\uFFFE\\uFFFD'@EN-gb--ltr, <<( :s "
              ":p 'x' )>> }") ==
          "_:s <a:p> \"a\\u0000\\b\\t\\n\\u000B\\f\\r\\\"'\\\\\\u007F\xC2\x80\\uFFFE\xEF\xBF\xBD\"@en-gb--ltr "
          "<a:g> .\n_:s <a:p> <<( <a:s> <a:p> \"x\" )>> <a:g> .\n");
    CHECK(rewritten<ntriples_writer>("_:\xC3\xA9 :\xC3\xA9 'a\\U0001F332' .", {.ascii_only = true}) ==
          "_:escaped-label-C3A9 <a:\\u00E9> \"a\\U0001F332\" .\n");
}

TEST_CASE("Turtle is grouped, and keeps its brackets", "[writers]") {
    CHECK(as_trig(":s a :T . :s :p :a . :s :p [ :q ( 1 [] () ) ; :r 'x'@en-GB ] . :t :p _:b .") ==
          "\n:s a :T ;\n\t:p :a, [\n\t\t:q ( 1 [] () ) ;\n\t\t:r \"x\"@en-GB\n\t] .\n\n:t :p _:b .\n");
    CHECK(as_trig("[ :p 1 ] . [] :q 2 . ( 1 ) :p <<( [] a 1 )>> .") ==
          "\n[ :p 1 ] .\n\n[] :q 2 .\n\n( 1 ) :p <<( [] a 1 )>> .\n");
    CHECK(as_trig("[ :a 1 ] :b 2 .") == "\n[\n\t:a 1 ;\n\t:b 2\n] .\n");
    CHECK(as_trig(":g { :s :p 1 } :g { :t :p 1 } :s :p 1 .") ==
          "\n:g {\n\t:s :p 1 .\n\n\t:t :p 1 .\n}\n\n:s :p 1 .\n");
    CHECK(as_trig("VERSION '1.2' :s :p '''a\n\"b\"\t\"\"c\\\\\"''' .") ==
          "@version \"1.2\" .\n\n:s :p \"\"\"a\n\"b\"\t\\\"\"c\\\\\\\"\"\"\" .\n");
    CHECK(as_trig(":s :p " + repeat(":object, ", 11) + "0 .").find(",\n\t\t:object") != std::string::npos);
}

TEST_CASE("a block closes where the line that opens it starts", "[writers]") {
    CHECK(as_trig(":s :p [ :a 1 ; :b [ :c [ :d 2 ] ] ], [ :a ( [ :b 1 ] [ :b 2 ] ) ], [ :a 3 ] .") ==
          "\n:s\n\t:p [\n\t\t:a 1 ;\n\t\t:b [ :c [ :d 2 ] ]\n\t], [\n\t\t:a (\n\t\t\t[ :b 1 ]\n\t\t\t[ :b 2 "
          "]\n\t\t)\n\t], [ :a 3 ] .\n");
    CHECK(as_trig(":s :p 1, [ :a 1, 2 ] .") == "\n:s :p 1 ;\n\t:p [\n\t\t:a 1, 2\n\t] .\n");
    CHECK(rewritten<trig_writer>("VERSION '1.2' :g { :s :p 1 ; :q 2 }",
                                 {.indent = "  ", .sparql_directives = true}) ==
          "PREFIX : <a:>\nVERSION \"1.2\"\n\n:g {\n  :s :p 1 ;\n    :q 2 .\n}\n");
    std::string out;
    CHECK_THROWS_AS(trig_writer(out, {.indent = "#"}), std::invalid_argument);
}

TEST_CASE("IRIs near the base are written as references", "[writers]") {
    auto const relative = [](std::string const& text, std::string_view base) {
        std::string out;
        REQUIRE(parse<trig>(text, trig_writer(out, {.relative = true, .base = base}), {.base = base}));
        return out;
    };
    CHECK(relative("PREFIX : <#> <> :p <a>, <../b>, </c>, 'x'^^<t>, <./x:y> .", "file:///top/in/doc") ==
          "@prefix : <#> .\n\n<> :p <a>, <../b>, <file:///c>, \"x\"^^<t>, <./x:y> .\n");
    CHECK(relative("<a> <../b> <a/../c> . BASE <d/> <e> <f> <http://h/in/./g> .", "http://h/in/doc") ==
          "<a> <http://h/b> <c> .\n\n@base <d/> .\n\n<e> <f> <http://h/in/./g> .\n");
    CHECK(relative("BASE <a:b> <#c> <a:bc> <> .", "") == "@base <a:b> .\n\n<#c> <a:bc> <> .\n");
}

TEST_CASE("a reference that other parsers misread is written as the whole IRI", "[writers]") {
    auto const written = [](std::string const& base, std::string const& iri) {
        std::string out;
        REQUIRE(parse<turtle>("<s:> <p:> <" + iri + "> .", turtle_writer(out, {.relative = true, .base = base})));
        return out.substr(11, out.size() - 15);
    };
    using pairs = std::vector<std::pair<std::string, std::string>>;
    for (auto const& [base, iri] : pairs{{"http://h", "http://h/a"},
                                         {"http://h?q", "http://h/a"},
                                         {"http://h/a#f", "http://h/a"},
                                         {"http://h/a#", "http://h/a#b"},
                                         {"http://h/a/..", "http://h/a/b"},
                                         {"http://h/a", "http://h/b#x:y"},
                                         {"http://h/a", "http://h/b?x:y"},
                                         {"http://h/a", "http://h/a?"},
                                         {"urn:a:b", "urn:a:b?q"},
                                         {"file:///a//b", "file:///a/c"},
                                         {"x:/a", "x:/b:c"}}) {
        CHECK(written(base, iri) == iri);
        CHECK(relative_iri(base, iri) != iri); // The public function still returns the reference.
    }
    CHECK(written("http://h/", "http://h/a") == "a");
    CHECK(written("http://h/a", "http://h/a?q") == "?q");
    CHECK(written("http://h/a", "http://h/b/c:d?q#f") == "b/c:d?q#f");
    CHECK(written("http://h/.a/..b", "http://h/.a/c") == "c");

    // The same rule applies to the IRIs of directives, and it follows each new base.
    std::string out;
    REQUIRE(parse<turtle>("BASE <http://h> PREFIX p: <p/> BASE <d/> <a> <b> <c> . BASE <#f> <a> <b> <c> .",
                          turtle_writer(out, {.relative = true})));
    CHECK(out == "@base <http://h> .\n@prefix p: <http://h/p/> .\n@base <http://h/d/> .\n\n<a> <b> <c> .\n\n"
                 "@base <#f> .\n\n<http://h/d/a> <http://h/d/b> <http://h/d/c> .\n");
}

TEST_CASE("comments stay at or before their statements", "[writers]") {
    auto const commented = []<class Writer>(std::type_identity<Writer>, std::string const& text) {
        std::string out;
        REQUIRE(parse<trig>(text, Writer(out, {.keep_comments = true})));
        return out;
    };
    std::string const text = "# top\nPREFIX : <a:> # p\n:s :p 1 . # one\r\n# two\n:s # in\n:p :o .\n:g { # "
                             "open\n:s :p :o\n# last\n} #\x1B";
    CHECK(commented(std::type_identity<trig_writer>(), text) ==
          "# top\n\n@prefix : <a:> . # p\n\n:s :p 1 . # one\n\n# two\n# in\n:s :p :o .\n\n:g { # open\n\t:s :p :o "
          ".\n\n\t# last\n} #\\u001B\n");
    CHECK(commented(std::type_identity<nquads_writer>(), "# a\n<a:s> <a:p> <a:o> . # b\n # c") ==
          "# a\n<a:s> <a:p> <a:o> . # b\n# c\n");
    std::string out;
    ntriples_writer(out, {.ascii_only = true, .keep_comments = true}).on_comment("/* \xC3\xA9\n<a:s> \xFF*/");
    CHECK(out == "# /* \\u00E9\\n<a:s> \\xFF*/\n");
}

TEST_CASE("blank nodes become IRIs under a base", "[writers]") {
    auto const under = [](std::string_view base) {
        std::string out;
        parse<turtle>("_:\xC3\xA9 <a:p> 1 .", turtle_writer(out, {.skolem_base = base}));
        return out.substr(0, out.find(' '));
    };
    CHECK(under("https://h") == "<https://h/.well-known/genid/%C3%A9>");
    CHECK(under("https://h/") == under("https://h/.well-known/genid"));
    CHECK(under("https://h/id#") == "<https://h/id#%C3%A9>");
    CHECK(under("urn:x") == "<urn:x:%C3%A9>");
    CHECK_THROWS_AS(under("relative"), std::invalid_argument);
}

TEST_CASE("reifiers are written as they were read", "[writers]") {
    CHECK(as_trig(":s :p [ :a 1 ] {| :q 2 ; :r 3 |} ~ :named ~ , 4 .") ==
          "\n:s\n\t:p [ :a 1 ] {|\n\t\t:q 2 ;\n\t\t:r 3\n\t|} ~ :named ~, 4 .\n");
    CHECK(as_trig(":s :p 1 ~ :r {| :q 2 ~ :s {| :q 3 |} |} {| :q 4 |} .") ==
          "\n:s :p 1 ~ :r {| :q 2 ~ :s |} {| :q 4 |} ;\n\t:q 3 .\n");
    CHECK(as_trig("<< [] :p << :a :b :c >> >> :q << :d :e 1 >> . << :a :b :c >> .") ==
          "\n<< [] :p << :a :b :c >> >> :q << :d :e 1 >> .\n\n<< :a :b :c >> .\n");
}

TEST_CASE("nesting of any depth is written so that it reads back", "[writers]") {
    CHECK(as_trig(":s :p " + repeat("[ :p ", 1024) + '0' + repeat(" ]", 1024) + " .").find("_:") !=
          std::string::npos);
}

TEST_CASE("triple terms count towards the depth of the output", "[writers]") {
    auto const triple_term = [](std::size_t depth) {
        return repeat("<<( :s :p ", depth) + '0' + repeat(" )>>", depth);
    };
    // The input is within the default limit, but the writer would like to add a level of brackets.
    CHECK(as_trig("[ :a 1 ] :b " + triple_term(1023) + " .").starts_with("\n[\n"));
    CHECK(as_trig("[ :a 1 ] :b " + triple_term(1024) + " .").starts_with("\n[] :a 1 ;"));
    CHECK(as_trig(":r :p 1 . :s :p 1 ~ :r {| :q " + triple_term(1023) + " |} .").find("{|") != std::string::npos);

    // The input needs a higher limit. The output must not, because no triple term does.
    for (std::string const& object :
         {"[ :p " + triple_term(1024) + " ]", "( 1 " + triple_term(1024) + " 2 )",
          "[ :p ( 1 " + triple_term(1023) + " ) ]", "1 {| :p " + triple_term(1024) + " |}",
          "1 ~ :r {| :p " + triple_term(1024) + " |}", "[ :p << :s :p " + triple_term(1023) + " >> ]",
          "<< << :s :p " + triple_term(1023) + " >> :p 1 >>"}) {
        std::string const text = "PREFIX : <a:> :s :p " + object + " .";
        std::string out;
        collector before;
        collector after;
        REQUIRE(parse<trig>(text, before, {.limits = {.max_depth = 1025}}));
        REQUIRE(parse<trig>(text, trig_writer(out), {.limits = {.max_depth = 1025}}));
        CHECK(parse<trig>(out, after));
        CHECK(fuzz::isomorphic(before.quads, after.quads));
    }
}

TEST_CASE("prefixes are carried over, also when redefined", "[writers]") {
    CHECK(as_trig("PREFIX x: <b:> PREFIX y: <b:long/> PREFIX x: <b:> :g { x:s y:p x:long } PREFIX x: <c:> :g { "
                  "<b:s> y:p x:o }") == "@prefix x: <b:> .\n@prefix y: <b:long/> .\n\n:g {\n\tx:s y:p x:long "
                                        ".\n}\n\n@prefix x: <c:> .\n\n:g {\n\t<b:s> y:p x:o .\n}\n");
    CHECK(as_trig("<a:size(cm)> <a:-x.> <a:%7E%z:\xC3\xA9>, <a:b/c>, <a:\xE2\x80\x93>, <a:> .") ==
          "\n:size\\(cm\\) :\\-x\\. :%7E\\%z:\xC3\xA9, <a:b/c>, <a:\xE2\x80\x93>, : .\n");
}

TEST_CASE("a value is bare only if its text is already that token", "[writers]") {
    namespace v = vocabulary;
    using cases = std::vector<std::pair<std::string_view, std::string_view>>;
    for (auto const& [text, type] : cases{
             {"-01", v::xsd_integer}, {".5", v::xsd_decimal}, {"1.E-3", v::xsd_double}, {"false", v::xsd_boolean}})
        CHECK(with_object<turtle_writer>(term_view::literal(text, type)) == text);
    for (auto const& [text, type] : cases{{"", v::xsd_integer},
                                          {"1.0", v::xsd_integer},
                                          {"5", v::xsd_decimal},
                                          {"5.", v::xsd_decimal},
                                          {"2.5", v::xsd_double},
                                          {"INF", v::xsd_double},
                                          {"1", v::xsd_boolean}})
        CHECK(with_object<turtle_writer>(term_view::literal(text, type)).starts_with('"'));
}

TEMPLATE_TEST_CASE("no term breaks out", "[writers]", ntriples_writer, turtle_writer) {
    CHECK(with_object<TestType>(term_view::iri("a:> . <")) == "<a:\\u003E\\u0020.\\u0020\\u003C>");
    CHECK(with_object<TestType>(term_view::blank_node("a .")) == "_:escaped-label-61202E");
    CHECK(with_object<TestType>(term_view::literal("\" \x1B")) == "\"\\\" \\u001B\"");
    triple_view const literal_subject{term_view::literal("s"), term_view::iri("a:p"), term_view::iri("a:o")};
    triple_view const blank_predicate{term_view::iri("a:s"), term_view::blank_node("p"), term_view::iri("a:o")};
    for (term_view const& object :
         {term_view(), term_view::iri("relative"), term_view::iri("a:\xFF"), term_view::literal("\xFF"),
          term_view::language_literal("x", "en ."), term_view::language_literal("x", ""),
          term_view::literal("x", vocabulary::rdf_lang_string), term_view::custom("variable", "x"),
          term_view::triple_term(literal_subject), term_view::triple_term(blank_predicate)})
        CHECK(with_object<TestType>(object) == "refused");
    std::string out;
    CHECK_THROWS_AS(
        TestType(out)(
            {term_view::blank_node(" "), term_view::iri("a:p"), term_view::blank_node("escaped-label-20"), {}}),
        write_error);
}

TEMPLATE_TEST_CASE("a named graph needs a syntax for it, or merging", "[writers]", ntriples_writer, turtle_writer) {
    std::string out;
    CHECK_THROWS_AS(parse<trig>(":g { :s :p :o }", TestType(out), short_names()), write_error);
    CHECK(rewritten<TestType>(":g { :s :p :o }", {.merge_graphs = true}) == rewritten<TestType>(":s :p :o ."));
}

TEMPLATE_TEST_CASE("a failed write is an error", "[writers]", nquads_writer, trig_writer) {
    std::ostringstream stream;
    CHECK(parse<turtle, owned>(":s :p :o .", TestType(stream), short_names()));
    CHECK(stream.str() == "<a:s> <a:p> <a:o> .\n");
    stream.setstate(std::ios::badbit);
    CHECK_THROWS_AS(parse<turtle>(":s :p :o .", TestType(stream), short_names()), write_error);
}

TEST_CASE("a refused label does not take the accepted ones with it", "[writers]") {
    std::string out;
    turtle_writer writer(out);
    auto const about = [](char const* label) {
        return quad_view{term_view::blank_node(label), term_view::iri("a:p"), term_view::iri("a:o"), {}};
    };
    writer.on_statement_begin();
    writer(about("escaped-label-x"));
    CHECK_THROWS_AS(writer(about(" ")), write_error);
    writer(about("a.b"));
    writer.finish();
    CHECK(out == "_:escaped-label-x <a:p> <a:o> .\n\n_:a.b <a:p> <a:o> .\n");
}

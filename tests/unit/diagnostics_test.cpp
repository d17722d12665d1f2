// Tests the contents of diagnostics: their codes, positions and messages.

#include "helpers.hpp"

using namespace ridley;
using namespace test;

namespace {

/// Returns the code, the line and the column of the first diagnostic, as in "unclosed-iri 1:7".
template <class Dialect>
std::string first_diagnostic(std::string_view text) {
    outcome<Dialect>(text);
    diagnostic const report = read<Dialect>(text).diagnostics.at(0);
    return std::string(to_string(report.code)) + ' ' + std::to_string(report.line) + ':' +
           std::to_string(report.column);
}

} // namespace

TEST_CASE("a diagnostic says where, what was expected and what was found", "[diagnostics]") {
    options settings = short_names();
    settings.source_name = "in.ttl";
    result const done = parse<turtle>("# \xC3\xA9\r\n\r\r\n:\xC3\xA9 :p } more\nnext", counter{}, settings);
    diagnostic const& report = done.error();
    CHECK(to_string(report) == "in.ttl:4:7: error: expected an object, found '}' [unexpected-token]");
    CHECK(report.span == byte_span{16, 17});
    CHECK(report.expected == "an object");
    CHECK(report.found == "'}'");
    CHECK(report.excerpt == ":\xC3\xA9 :p } more");
    CHECK(read<turtle_11>(":s :p :o ; ]").diagnostics.at(0).expected == "a predicate, ';' or '.'");
    CHECK_THROWS_AS(parse<turtle>("", counter{}).error(), std::logic_error);
}

TEST_CASE("advice suits the dialect", "[diagnostics]") {
    CHECK(read<turtle>(":s :p :a/b .").diagnostics.at(0).message.find("backslash") != std::string::npos);
    CHECK(read<turtle_2011>(":s :p :a/b .").diagnostics.at(0).message.find("backslash") == std::string::npos);
    CHECK(read<turtle_2008>(R"(:s :p "\u00e9" .)").diagnostics.at(0).message.find("upper-case") !=
          std::string::npos);
}

TEST_CASE("the common mistakes in Turtle are named", "[diagnostics]") {
    std::vector<std::pair<char const*, char const*>> const cases{
        {":s x:p :o .", "undeclared-prefix 1:4"},
        {":s :p http://a/b .", "undeclared-prefix 1:7"},
        {":s :p :o\n\n:t :p :o .", "missing-separator 1:9"},
        {":s :p :o :q :r .", "missing-separator 1:10"},
        {":s :p [ :a :b\n :c :d ] .", "missing-separator 1:14"},
        {":s :p :o # end\n", "missing-separator 1:9"},
        {":s :p", "unexpected-end 1:6"},
        {":s :p :o .\n   :q :r .", "wrong-separator 1:10"},
        {":s :p text .", "unexpected-token 1:7"},
        {":s age 5 .", "unexpected-token 1:4"},
        {":s :p 'open .\n:t :p 'x' .", "unclosed-string 1:7"},
        {":s :p\n  '''open\n\n", "unclosed-string 2:3"},
        {":s :p 'open\\", "unclosed-string 1:7"},
        {":s :p '''open .\n:s :p '''x''' .", "unclosed-string 1:7"},
        {":s :p <a:open .\n:s :p <a:o> .", "unclosed-iri 1:7"},
        {"<a:open <a:p> <a:o> .", "unclosed-iri 1:1"},
        {":s :p [ :q 1 ;\n:t :p <a:o> .", "unclosed-bracket 1:7"},
        {":s :p [ :q 1 . :r 2 ] .", "wrong-separator 1:14"},
        {":s :p '''Hello.\nBye. '''^:t .", "unexpected-token 2:9"},
        {":s :p <a:open\n.", "unclosed-iri 1:7"},
        {":s :p [ :q ( 1 )\n\n.", "unclosed-bracket 3:1"},
        {":s :p [ :q (\n1 ] .", "unclosed-bracket 2:2"},
        {":s :p <<( :a :b :c >> .", "unclosed-bracket 1:7"},
        {":s :p << :a :b :c .", "unclosed-bracket 1:7"},
        {":s :p :o {| :a", "unclosed-bracket 1:10"},
        {"<<( :a :b :c )>> :p :o .", "unexpected-token 1:3"},
        {":s :p <a:b c> .", "iri-character 1:11"},
        {":s :p <a:\\u003E> .", "iri-character 1:10"},
        {":s :p :a/b .", "name-character 1:9"},
        {":s :p _:a:b .", "name-character 1:10"},
        {":s :p _: .", "name-character 1:7"},
        {":s :p \xE2\x80\x9Cx\xE2\x80\x9D .", "curly-quote 1:7"},
        {":s\xC2\xA0:p :o .", "unicode-space 1:3"},
        {":s :p 'caf\xE9' .", "invalid-encoding 1:11"},
        {":s :p :caf\xE9 .", "invalid-encoding 1:11"},
        {":s :p :o . # caf\xE9", "invalid-encoding 1:17"},
        {":s :p '\\q' .", "invalid-escape 1:8"},
        {":s :p '\\u12' .", "invalid-escape 1:8"},
        {":s :p '\\U00110000' .", "invalid-escape 1:8"},
        {":s :p '\\uD83C' .", "surrogate-escape 1:8"},
        {":s :p '''x'''' .", "extra-quotes 1:14"},
        {":s :p 'x'@1 .", "language-tag 1:10"},
        {":s :p 'x'@en--up .", "text-direction 1:13"},
        {":s :p 'x'^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#langString> .", "reserved-datatype 1:7"},
        {"@prefix x: <b:>\n:s :p :o .", "directive-dot 1:16"},
        {"PREFIX x: <b:> .", "directive-dot 1:16"},
        {":s :p :o .\n\xEF\xBB\xBF:s :p :o .", "byte-order-mark 2:1"},
        {":g { :s :p :o }", "graph-syntax 1:4"},
        {"GRAPH :g { }", "graph-syntax 1:1"},
        {"<a:s> <a:p> <a:o> <a:g> .", "graph-syntax 1:19"}};
    for (auto const& [text, expected] : cases) {
        CAPTURE(text);
        CHECK(first_diagnostic<turtle>(text) == expected);
    }
    CHECK(first_diagnostic<trig>(":s :p :o .\n:g {\n:s :p :o .\n") == "unclosed-graph 2:4");
}

TEST_CASE("the common mistakes in a line format are named", "[diagnostics]") {
    for (char const* const text :
         {"@prefix x: <b:> .", "x:s <a:p> <a:o> .", "<a:s> a <a:o> .", "<a:s> <a:p> <a:o> ;", "<a:s> <a:p> 1 .",
          "<a:s> <a:p> 'x' .", R"(<a:s> <a:p> """x""" .)", "<a:s> <a:p> \"x\"^^x:t .", "[] <a:p> <a:o> ."})
        CHECK(outcome<ntriples>(text) == "error:turtle-syntax");
    CHECK(first_diagnostic<ntriples>("<a:s> <a:p> <a:o> <a:g> .") == "graph-syntax 1:19");
    CHECK(first_diagnostic<nquads>("<< <a:s> <a:p> <a:o> >> <a:p> <a:o> .") == "old-rdf-star 1:1");
    CHECK(first_diagnostic<ntriples>("<a:s> <a:p> <a:o>\n") == "missing-separator 1:18");
    CHECK(first_diagnostic<ntriples>("<a:s> <a:p>\n") == "unexpected-end 1:12");
}

TEMPLATE_TEST_CASE("a file of another kind is named, once", "[diagnostics]", ntriples, turtle, trig) {
    std::vector<std::pair<std::string, char const*>> const cases{{"<?xml version=\"1.0\"?>\n<rdf:RDF>", "RDF/XML"},
                                                                 {"\n<rdf:RDF xmlns:rdf=\"a:\">", "RDF/XML"},
                                                                 {"<!DOCTYPE html>\n<p>", "HTML"},
                                                                 {"<html>\n<head>", "HTML"},
                                                                 {"{\n  \"@context\": {}\n}", "JSON-LD"},
                                                                 {"[\n {\n  \"@id\": \"x\"", "JSON-LD"},
                                                                 {"\x1F\x8B\x08 more", "gzip"},
                                                                 {"BZh91AY&SY", "bzip2"},
                                                                 {"\xFD"
                                                                  "7zXZ",
                                                                  "xz"},
                                                                 {"\x28\xB5\x2F\xFD", "zstd"},
                                                                 {"PK\x03\x04", "zip"},
                                                                 {std::string("<\0a\0:\0", 6), "UTF-16"}};
    for (auto const& [text, name] : cases) {
        CAPTURE(text);
        outcome<TestType>(text, short_names(true));
        transcript const received = read<TestType>(text, short_names(true));
        REQUIRE(received.diagnostics.size() == 1);
        CHECK(received.diagnostics[0].message.find(name) != std::string::npos);
    }
}

TEST_CASE("a result keeps the first diagnostics, and the first error", "[diagnostics]") {
    result const done = parse<turtle, lenient>(repeat(":s :p '\\q' .", 150) + "bad", counter{}, short_names());
    CHECK(done.warning_count() == 150);
    CHECK(done.error_count() == 1);
    CHECK(done.diagnostics().size() == 101);
    CHECK(done.error().code == code::unexpected_token);
}

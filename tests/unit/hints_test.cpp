#include "helpers.hpp"

#include <ridley/core/hints/hint_table.hpp>
#include <ridley/parallel.hpp>

#include <set>

using namespace ridley;
using namespace test;

namespace {

std::string apply_edit(std::string text, suggested_edit const& edit) {
    return text.replace(edit.span.begin, edit.span.end - edit.span.begin, edit.text);
}

/// Returns the first diagnostic for `text`. It also checks that the results are the same when the text is pushed
/// one byte at a time, and when it is parsed on two threads with several piece sizes.
template <class Dialect = turtle>
diagnostic first_report(std::string const& text, options const& settings = short_names(true)) {
    CAPTURE(text);
    outcome<Dialect>(text, settings);
    transcript const whole = read<Dialect>(text, settings);
    for (std::size_t const piece : {8U, 21U, 200U}) {
        transcript threaded;
        threaded.close(parse_parallel<Dialect>(text, threaded, settings, {2, piece}));
        CHECK((threaded == whole));
    }
    return whole.diagnostics.at(0);
}

/// Returns the code, the line and the column of the first diagnostic, followed by `text` with the suggested edit
/// applied, if there is a suggestion.
template <class Dialect = turtle>
std::string describe_error(std::string const& text) {
    diagnostic const report = first_report<Dialect>(text);
    return detail::to_text({to_string(report.code), " ", detail::number(report.line), ":",
                            detail::number(report.column),
                            report.suggestion ? " " + apply_edit(text, *report.suggestion) : ""});
}

} // namespace

TEST_CASE("each hint recognises its example, and its suggestion makes the example valid", "[diagnostics]") {
    std::set<std::string> messages;
    using list = std::span<detail::hints::hint_with_example const>;
    for (list const table : {list(detail::hints::priority_hints), list(detail::hints::fallback_hints)}) {
        for (detail::hints::hint_with_example const& each : table) {
            CAPTURE(each.example);
            options settings = short_names(true);
            settings.syntax = each.example_syntax;
            diagnostic const report = first_report<any_syntax>(each.example, settings);
            CHECK(to_string(report.code) == to_string(each.code));
            CHECK(messages.insert(report.message).second);
            if (report.suggestion)
                CHECK(read<any_syntax>(apply_edit(each.example, *report.suggestion), settings).accepted);
        }
    }
}

TEST_CASE("a wrong separator is reported, and the intended separator is suggested", "[diagnostics]") {
    CHECK(describe_error(":s :p 1 ;\n\n:t a :T .") == "wrong-separator 1:9 :s :p 1 .\n\n:t a :T .");
    CHECK(describe_error(":s :p 1 ; :t a :T .") == "wrong-separator 1:9 :s :p 1 . :t a :T .");
    CHECK(describe_error(":s :p 1 ; # c\n@base <b:> .") == "wrong-separator 1:9 :s :p 1 . # c\n@base <b:> .");
    CHECK(describe_error(":s :p 1 ,\n:t :p 2 .") == "wrong-separator 1:9 :s :p 1 .\n:t :p 2 .");
    CHECK(describe_error(":s :p 1 ;") == "wrong-separator 1:9 :s :p 1 .");
    CHECK(describe_error(":s :p 1 . # c\r\n  # d\r\n  a :T .") ==
          "wrong-separator 1:9 :s :p 1 ; # c\r\n  # d\r\n  a :T .");
    CHECK(describe_error(":s :p 1 ,\n  a :T .") == "wrong-separator 1:9 :s :p 1 ;\n  a :T .");
    CHECK(describe_error(":s :p 1 ,\n  <a:q,r> 'x' .") == "wrong-separator 1:9 :s :p 1 ;\n  <a:q,r> 'x' .");
    CHECK(describe_error<trig>(":g {\n  :s :p 1 .\n    :q 2 }") ==
          "wrong-separator 2:11 :g {\n  :s :p 1 ;\n    :q 2 }");
    // In these cases the layout shows that the separator is correct, and that something else is missing.
    CHECK(describe_error(":s :p 1 ;\n  :q :a :b .") == "missing-separator 2:9 :s :p 1 ;\n  :q :a, :b .");
    CHECK(describe_error(":s :p :a,\n  :b\n  :c .") == "missing-separator 2:5 :s :p :a,\n  :b,\n  :c .");
    CHECK(describe_error(":s :p 1 .\n:t :p .") == "unexpected-token 2:7");
    CHECK(describe_error<trig>(":g {\n  :s :p 1 .\n  :t :p . }") == "unexpected-token 3:9");
}

TEST_CASE("a wrong dot is reported at its column, however long its line", "[diagnostics]") {
    std::string const start = repeat(":s :p 1 .\n", 99) + ":s :p '" + repeat("\xC3\xA9", 900) + "' ";
    diagnostic const report = first_report(start + ".\n  :q 2 .");
    CHECK(report.line == 100);
    CHECK(report.column == 910);
    CHECK(report.span == byte_span{start.size(), start.size() + 1});
    CHECK(report.related.value().line == 101);
    std::string wide = "\xFF\xFE";
    for (char const c : std::string_view(":s :p 1 .\n  :q 2 ."))
        wide.append({c, '\0'});
    CHECK(read<turtle>(wide).diagnostics.at(1).suggestion.value().span == byte_span{18, 20});
}

TEST_CASE("mistakes inside tokens are named", "[diagnostics]") {
    CHECK(describe_error(R"(:s :p "a "b", c" , "d" .)") == R"(inner-quote 1:10 :s :p "a \"b\", c" , "d" .)");
    CHECK(describe_error(R"(:s :p "5" disk"@en .)") == R"(inner-quote 1:9 :s :p "5\" disk"@en .)");
    CHECK(describe_error<nquads>(R"(<a:s> <a:p> "<a href="a:b">c</a>" <a:g> .)") ==
          R"(inner-quote 1:22 <a:s> <a:p> "<a href=\"a:b\">c</a>" <a:g> .)");
    CHECK(describe_error<ntriples>(R"(<a:s> <a:p> "a "[b]" c" .)") ==
          R"(inner-quote 1:16 <a:s> <a:p> "a \"[b]\" c" .)");
    CHECK(describe_error(":s :p 'a. ;\n :q 1 .") == "unclosed-string 1:7 :s :p 'a.' ;\n :q 1 .");
    CHECK(describe_error(":s :p '1^^:t .\n") == "unclosed-string 1:7 :s :p '1'^^:t .\n");
    CHECK(describe_error(":s :p :Ltd. ;\n :q 1 .") == "name-character 1:11 :s :p :Ltd\\. ;\n :q 1 .");
    CHECK(describe_error(":Ltd. a :T .") == "name-character 1:5 :Ltd\\. a :T .");
    CHECK(describe_error(":s :p \"a' .\n") == "unclosed-string 1:7 :s :p \"a\" .\n");
    CHECK(describe_error(":s :p 2020-01-01 .") == "unexpected-token 1:11");
    CHECK(describe_error(":s :p :o/*c*/ .") == "foreign-comment 1:9");
    CHECK(describe_error(":s :p <a:o> . .") == "unexpected-token 1:15");
}

TEST_CASE("a suggestion waits for the statement after white space", "[diagnostics]") {
    for (std::string const& gap : {std::string("\n"), repeat(" \n", 300)})
        CHECK(describe_error("\xC2\xA0" + gap + ":s :p 1 .") == "unicode-space 1:1  " + gap + ":s :p 1 .");
}

TEST_CASE("markers and other languages' comments are named wherever they stand", "[diagnostics]") {
    for (std::string const marker : {"<<<<<<< HEAD", "||||||| base", "=======", ">>>>>>> spring"}) {
        CHECK(describe_error(marker + "\n:s :p 1 .") == "merge-marker 1:1");
        CHECK(describe_error(":s :p\n" + marker + "\n1 .") == "merge-marker 2:1");
        CHECK(describe_error<nquads>("\n" + marker + "\n") == "merge-marker 2:1");
    }
    for (std::string const comment : {"<!-- c -->", "<!--c-->", "<!--\nc\n-->", "/* c */", "// c"}) {
        CHECK(describe_error(comment + "\n<a:s> :p 1 .").starts_with("foreign-comment 1:1"));
        CHECK(describe_error(":s :p 1 ; " + comment + "\n :q 2 .").starts_with("foreign-comment 1:11"));
        CHECK(describe_error<ntriples>("<a:s> <a:p> <a:o> . " + comment).starts_with("foreign-comment 1:21"));
    }
    CHECK(describe_error(":s :p :a//b .").starts_with("name-character"));
}

TEST_CASE("a syntax is advised only if it could read the input", "[diagnostics]") {
    auto const advised_syntax = [](diagnostic const& report) {
        std::size_t const at = report.message.find("read the input as ");
        return at == std::string::npos ? ""
                                       : report.message.substr(at + 18, report.message.find(',', at) - at - 18);
    };
    std::string const prefix = "@prefix x: <b:> .\n";
    std::string const quad = "<a:s> <a:p> <a:o> <a:g> .\n";
    CHECK(advised_syntax(first_report<nquads>(prefix + quad)).empty());
    CHECK(advised_syntax(first_report<turtle>(prefix + quad)).empty());
    CHECK(advised_syntax(first_report<turtle>(":s :says { :a :b :c } .")).empty());
    CHECK(advised_syntax(first_report<ntriples>(prefix)) == "turtle");
    CHECK(advised_syntax(first_report<trig>(quad)) == "nquads");
    CHECK(advised_syntax(first_report<turtle>("<a:g> = {\n}")) == "trig-2007");
    CHECK(advised_syntax(first_report<nquads>("<a:g> = {\n}")) == "trig-2007");
}

TEST_CASE("the related location and the suggestion are rendered", "[diagnostics]") {
    CHECK(render(read<turtle>(repeat("\n", 8) + ":s :p [ :q 1 ;\n        :r 2 .").diagnostics.at(0)) ==
          "10:13: error: a ']' is missing here [unclosed-bracket]\n"
          " 10 |         :r 2 .\n"
          "    |             ^\n"
          "  9 | :s :p [ :q 1 ;\n"
          "    |       - opened here\n"
          "  suggestion: at 10:13, insert ' ]'\n");
    CHECK(render(read<turtle>(":s :p \"a \"\x1B\" b\" .").diagnostics.at(0))
              .ends_with("replace with '\\\"\\u001B\\\"'\n"));
    diagnostic const graph = first_report<trig>("\n:g {\n" + repeat(" :s :p 1 .\n", 50) + ":h { }");
    CHECK(graph.line == 53);
    CHECK(graph.related.value().span == byte_span{4, 5});
}

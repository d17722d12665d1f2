#include "helpers.hpp"

#include <ridley/html.hpp>

using namespace ridley;
using namespace test;

namespace {

template <class Strictness = strict>
transcript page(std::string_view text, markup language = markup::html, bool keep_going = true) {
    transcript heard;
    heard.close(parse_html<turtle, Strictness>(text, heard, {.base = "http://h/dir/page", .keep_going = keep_going},
                                               language));
    return heard;
}

std::string script(std::string const& text) { return "<script type=\"text/turtle\">" + text + "</script>"; }

} // namespace

TEST_CASE("each block is a document of its own, with the page's base", "[html]") {
    CHECK(summary(page(script("@prefix : <a:> . @base <b:> . _:b :p [] .") + script("_:b <p> <#o> . :s :p :o .") +
                       "<BASE target=x><base href='../a b/?x&amp;y'><base href=no>")) ==
          "_:s1_b <a:p> _:s1_g-30-1 . _:s2_b <http://h/a%20b/p> <http://h/a%20b/?x&y#o> . error:undeclared-prefix");
}

TEST_CASE("only real Turtle scripts count", "[html]") {
    std::string const no = script("<a:s> <a:p> 'no' .");
    CHECK(summary(page("<!DOCTYPE html>a < b<!-- " + no + " --><!--><textarea>" + no + "</textarea><p title='" +
                       no + "'><script>'<!--" + no +
                       "-->'</script>"
                       "<script type=text/turtles>no</script><SCRIPT async TYPE = ' Text/Turtle; charset=utf-8' "
                       ">\r\n<a:s> <a:p> '''</scripts>&lt;\r\n''' .</SCRIPT >")) ==
          "<a:s> <a:p> \"</scripts>&lt;\\n\" .");
}

TEST_CASE("XHTML has references, CDATA and empty elements", "[html]") {
    CHECK(summary(page("<?xml version='1.0'?><![CDATA[" + script("no") + "]]><script type='text/turtle'/>" +
                           script("# <![CDATA[\n<a:s> <a:p> '</script>&lt;' .\n# ]]>\n<!-- no -->&lt;a:s&gt; "
                                  "&#60;a:p> '&#xE9;&#x;&#1x;' ."),
                       markup::xhtml)) == "<a:s> <a:p> \"</script>&lt;\" . <a:s> <a:p> \"\xC3\xA9&#x;&#1x;\" .");
}

TEST_CASE("a reference that cannot be decoded is an error", "[html]") {
    CHECK(summary(page(script("&lt;a:s> a '&nbsp;' .") + script("&lt;a:s> a &lt;a:o> ."), markup::xhtml))
              .ends_with("<a:o> . error:invalid-escape"));
    CHECK(summary(page("<base href='caf&eacute;/'>" + script("<s> <p> <o> ."))) == "error:invalid-escape");
}

TEST_CASE("a script is found after SVG, and with a namespace prefix", "[html]") {
    std::string const triple = "<a:s> <a:p> <a:o> .";
    CHECK(summary(page("<svg><title/><style/></svg>" + script(triple) + "<title/>" + script("no"))) == triple);
    CHECK(summary(page("<h:script type='text/turtle'><![CDATA[" + triple + "]]></h:script>", markup::xhtml)) ==
          triple);
}

TEST_CASE("positions are in the page", "[html]") {
    std::string const text = std::string(3000, '\n') + "\xC3\xA9" + script("&lt;a:s> no:p 0 .\r\n&lt;a:s> ]");
    transcript const heard = page(text, markup::xhtml);
    CHECK(heard.diagnostics.at(0).span == byte_span{text.find("no:p"), text.find("p 0")});
    CHECK(to_string(heard.diagnostics[0]).starts_with("3001:38:"));
    CHECK(to_string(heard.diagnostics.at(1)).starts_with("3002:10:"));
}

TEST_CASE("a page that is cut off, or is no page, is an error", "[html]") {
    CHECK(summary(page("<p><script type=text/turtle><a:s> <a:p> <a:o> .")) == "error:unexpected-end");
    CHECK(page("\n <!-- " + script("")).diagnostics.at(0).column == 2);
    CHECK(summary(page("\x1F\x8B")) == "error:compressed");
    CHECK(summary(page(script("bad") + script("<a:s> <a:p> <a:o> ."), markup::html, false)) ==
          "error:unexpected-token");
    CHECK(parse_html<turtle>(file("no such page"), counter{}).error().code == code::read_failure);
}

TEST_CASE("a page may be UTF-16", "[html]") {
    std::string text = "\xFE\xFF";
    for (char const c : script("<a:s> <a:p> <a:o> ."))
        text.append({'\0', c});
    CHECK(summary(page(text)) == "<a:s> <a:p> <a:o> . warning:utf16");
    CHECK(summary(page<pedantic>(text)) == "error:utf16");
}

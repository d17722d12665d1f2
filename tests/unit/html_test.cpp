#include "helpers.hpp"

#include <ridley/html.hpp>

using namespace ridley;
using namespace test;
using namespace std::string_literals;

namespace {

template <class Strictness = strict>
transcript page(std::string_view text, markup language = markup::html, bool keep_going = true) {
    transcript parsed;
    parsed.close(parse_html<turtle, Strictness>(text, parsed,
                                                {.base = "http://h/dir/page", .keep_going = keep_going}, language));
    return parsed;
}

std::string script(std::string const& text) { return "<script type=\"text/turtle\">" + text + "</script>"; }

// A valid and an invalid script, whose text is the same in HTML, SVG and XHTML. `good_quad` is the quad that the
// valid script produces.
std::string const good_script = script("[] a 1 .");
std::string const bad_script = script("bad");
std::string const good_quad = "_:s1_g-0-1 <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> "
                              "\"1\"^^<http://www.w3.org/2001/XMLSchema#integer> .";
std::string const xhtml_root = "<html xmlns='http://www.w3.org/1999/xhtml'>";

std::string in_html(std::string const& text) { return summary(page(text)); }
std::string in_xhtml(std::string const& text) { return summary(page(text, markup::xhtml)); }

/// Parses `text` followed by an empty script. Returns the base IRI of that script or, if parsing fails, a summary
/// of the errors.
std::string base_after(std::string const& text, markup language = markup::html,
                       std::string const& page_url = "http://h/dir/page") {
    transcript parsed;
    result const outcome = parse_html<turtle>(text + script(""), parsed, {.base = page_url}, language);
    return outcome ? outcome.base() : summary(parsed);
}

std::string base_for(std::string const& href, std::string const& page_url = "http://h/dir/page") {
    return base_after("<base href=\"" + href + "\">", markup::html, page_url);
}

/// Encodes ASCII text in code units of `size` bytes: 2 gives UTF-16, and 4 gives UTF-32.
std::string widened(std::string_view ascii, std::size_t size, bool big_endian) {
    std::string text;
    for (char const c : ascii)
        text.append(big_endian ? size - 1 : 0, '\0').append(1, c).append(big_endian ? 0 : size - 1, '\0');
    return text;
}

} // namespace

TEST_CASE("each script is a document of its own, with the page's base", "[html]") {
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
                                  "&#60;a:p> '&#xE9;' ."),
                       markup::xhtml)) == "<a:s> <a:p> \"</script>&lt;\" . <a:s> <a:p> \"\xC3\xA9\" .");
    CHECK(summary(page(script("&lt;a:s> &lt;a:p> '&#xE9;&#x;&#1x;' ."), markup::xhtml)) == "error:invalid-escape");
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
    transcript const parsed = page(text, markup::xhtml);
    CHECK(parsed.diagnostics.at(0).span == byte_span{text.find("no:p"), text.find("p 0")});
    CHECK(to_string(parsed.diagnostics[0]).starts_with("3001:38:"));
    CHECK(to_string(parsed.diagnostics.at(1)).starts_with("3002:10:"));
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

TEST_CASE("what cannot be read as a page is an error that names the cause", "[html]") {
    markup const language = GENERATE(markup::html, markup::xhtml);
    bool const keep_going = GENERATE(false, true);
    auto const refuses = [&](std::string const& text, code expected, std::string_view cause) {
        transcript const parsed = page(text, language, keep_going);
        return parsed.quads.empty() && parsed.diagnostics.size() == 1 && parsed.diagnostics[0].code == expected &&
               parsed.diagnostics[0].message.find(cause) != std::string::npos;
    };
    for (bool const big : {false, true}) {
        CHECK(refuses(widened(good_script, 2, big), code::other_format, "UTF-16"));
        CHECK(refuses("\x65\x65" + widened("\n" + good_script, 2, big), code::other_format, "UTF-16"));
        CHECK(refuses(widened(good_script, 4, big), code::other_format, "UTF-32"));
        CHECK(refuses((big ? "\0\0\xFE\xFF"s : "\xFF\xFE\0\0"s) + widened(good_script, 4, big), code::other_format,
                      "UTF-32"));
    }
    CHECK(refuses("PK\x03\x04" + good_script, code::compressed, "zip"));
    CHECK(refuses(tar_of("a.html") + good_script, code::compressed, "tar"));
    for (std::string const& data : {"\x1F"s, "\x1E\x8B\x08\0<a>\xC1"s, "\x28\xB5\x2F"s, "\x89PNG\r\n\x1A\n"s,
                                    "<a>\x01\x02\xFF\x03"s, std::string(100, '\0')})
        CHECK(refuses(data, code::other_format, "binary data"));

    for (std::string const& start : {good_script, "\xEF\xBB\xBF" + good_script, "\xFF\xFE<"s, "\x1F\x8B"s}) {
        transcript parsed;
        parse_html<turtle, pedantic>(failing_source{start}, parsed, {.keep_going = keep_going}, language);
        CHECK(summary(parsed) == "error:read-failure");
    }
    CHECK(summary(page("caf\xE9 <p>\0"s + std::string(40, ' ') + "</p>" + good_script, language)) == good_quad);
    CHECK(page("", language).accepted);
}

TEST_CASE("a page may not end inside anything that could hide a script", "[html]") {
    markup const language = GENERATE(markup::html, markup::xhtml);
    for (std::string const& whole :
         {good_script, "<script>a</script >"s, "<title>a</title>"s, "<!-- a -->"s, "<![CDATA[ a ]]>"s,
          "<a b='>' c=\"d\"/>"s, "</a b='>'>"s, "<?a b?>"s, "<!DOCTYPE html>"s}) {
        CHECK(page(whole, language).accepted);
        for (std::size_t size = 1; size < whole.size(); ++size) {
            CAPTURE(whole.substr(0, size));
            CHECK(summary(page(good_script + whole.substr(0, size), language)) ==
                  good_quad + " error:unexpected-end");
        }
    }
    CHECK(summary(page("<svg><![CDATA[>" + good_script, language)) == "error:unexpected-end");
    CHECK(summary(page("<svg><script>a", language)) == "error:unexpected-end");
    CHECK(to_string(page("\n <script type=text/turtle>a</script", language).diagnostics.at(0)).starts_with("2:2:"));
    CHECK(in_xhtml(xhtml_root + "<p>a</p>") == "error:unexpected-end");
    CHECK(in_xhtml("<!DOCTYPE html [<!ENTITY a 'b'>") == "error:unexpected-end");
}

TEST_CASE("in XHTML no reference passes as text", "[html]") {
    auto const literal = [](std::string const& text) { return in_xhtml(script("<a:s> <a:p> '" + text + "' .")); };
    for (char const* const bad : {"&my-ns;", "&e;", "&_a.b:c;", "&\xC3\xA9;", "&AMP;", "&amp", "& ", "&;", "&#;",
                                  "&#38", "&#X26;", "&#0;", "&#8;", "&#xD800;", "&#xFFFE;", "&#x110000;",
                                  "&#4294967361;", "&aNameThatIsLongerThanAnyThatHtmlDefines;"}) {
        CAPTURE(bad);
        CHECK(literal(bad) == "error:invalid-escape");
        CHECK(base_after("<base href='" + std::string(bad) + "'/>", markup::xhtml) == "error:invalid-escape");
    }
    CHECK(literal("&#0000000233;&#x" + std::string(100, '0') + "e9;&#x80;&#9;") ==
          "<a:s> <a:p> \"\xC3\xA9\xC3\xA9\\u0080\\t\" .");
    CHECK(literal("a<?b c?><![CDATA[&e;]]>") == "<a:s> <a:p> \"a&e;\" .");
    CHECK(in_xhtml("<script type='text/&t;'>a</script>") == "error:invalid-escape");
    CHECK(in_xhtml("<p xmlns='&x;'>" + good_script + "</p>") == "error:invalid-escape");
    CHECK(in_xhtml("<p title='&x;'>&nbsp;<script type='a/&x;'/>" + good_script + "</p>") == good_quad);
}

TEST_CASE("a DTD is skipped, and refused where it would change the data", "[html]") {
    CHECK(in_xhtml("<!DOCTYPE html SYSTEM 'a>[' [<!-- ' ]> --><?a ]>\"?><!ENTITY b ']><!--'> %c;"
                   "<!ATTLIST script type CDATA #IMPLIED id CDATA '>'><!ENTITY d \"<b/>\">]>&d;" +
                   good_script) == good_quad);
    std::string const hidden = "<!DOCTYPE html [<!ENTITY s '" + bad_script + "'>]>";
    CHECK(in_xhtml(hidden + good_script) == good_quad);
    CHECK(in_xhtml(hidden + "&s;") == "error:invalid-escape");
    CHECK(in_xhtml("<!DOCTYPE html [<!ENTITY s SYSTEM 'more.xml'>]>&s;") == "error:invalid-escape");
    CHECK(in_xhtml("<!DOCTYPE html [<!ENTITY e '1'>]>" + script("[] a &e; .")) == "error:invalid-escape");
    CHECK(
        in_xhtml("<!DOCTYPE html [<!ATTLIST script id ID #IMPLIED type CDATA 'text/turtle'>]><script>a</script>") ==
        "error:unexpected-token");
}

TEST_CASE("in XHTML names have a letter case and a namespace", "[html]") {
    auto const is_ignored = [](std::string const& other) {
        return base_after(other + "<base href='yes'/>", markup::xhtml) == "http://h/dir/yes";
    };
    std::string const both = "<base href='no'/>" + bad_script;
    CHECK(is_ignored("<template><p>" + both + "</p></template>"));
    CHECK(is_ignored("<p xmlns='a:'>" + both + "</p>"));
    CHECK(is_ignored("<math>" + both + "</math>"));
    CHECK(is_ignored(xhtml_root + "<p xmlns=''>" + both + "</p></html>"));
    CHECK(is_ignored("<svg><base href='no'/></svg>"));
    CHECK(is_ignored("<svg xmlns='http://www.w3.org/2000/svg'><base href='no'/></svg>"));
    CHECK(is_ignored("<x:base href='no' xmlns:x='a:'/><x:script xmlns:x='a:' type='text/turtle'>a</x:script>"));
    CHECK(is_ignored("<BASE href='no'/><SCRIPT type='text/turtle'>a</SCRIPT>"));
    CHECK(is_ignored("<base HREF='no'/><script TYPE='text/turtle'>a</script>"));
    CHECK(base_after("<p xmlns='a:' xmlns:h='http://www.w3.org/1999/xhtm&#108;'><h:base href='a\nb&#10;c'/></p>",
                     markup::xhtml) == "http://h/dir/a%20bc");
    CHECK(in_xhtml("<p xmlns='a:'><template>" + xhtml_root + good_script + "</html></template></p>") == good_quad);
    CHECK(in_xhtml("<svg xmlns='http://www.w3.org/2000/svg'>" + good_script + "</svg>") == good_quad);
    CHECK(in_xhtml(script("<a:s> <a:p> '</SCRIPT>' .")) == "<a:s> <a:p> \"</SCRIPT>\" .");
}

TEST_CASE("the base is the resource that the URL standard names", "[html]") {
    CHECK(base_for("\x01 \f/a\tb\r\n/c \x1F") == "http://h/ab/c");
    CHECK(base_for("..\\a\\b?c\\d") == "http://h/a/b?c%5Cd");
    CHECK(base_for("\\\\g\\a") == "http://g/a");
    CHECK(base_for("https:\\g\\a") == "https://g/a");
    CHECK(base_for("http:a:b") == "http://h/dir/a:b");
    CHECK(base_for("a/%2E%2e/b") == "http://h/dir/b");
    CHECK(base_for("a\\b", "file:///dir/page") == "file:///dir/a/b");
    CHECK(base_for("a\\b", "x://h/page") == "x://h/a%5Cb");
    CHECK(base_for("urn:a\\b") == "urn:a%5Cb");
    CHECK(base_for("HTTP://G:80/\xC3\xA9") == "HTTP://G:80/\xC3\xA9");
    CHECK(base_for("//[::1]:8/") == "http://[::1]:8/");
    for (char const* const invalid :
         {"http://", "//a b/", "//g:x/", "//g:65536/", "//[::1", "data:,a", "JavaScript:a"})
        CHECK(base_for(invalid) == "http://h/dir/page");
    CHECK(base_for("a/", "urn:page") == "urn:page");
    CHECK(base_for("a/", "").empty());
}

TEST_CASE("references in a base follow HTML's rules for attributes", "[html]") {
    CHECK(base_for("?a&#38b&#X26&#0000000233;&#128&#0;&#xD800;&#99999999999;") ==
          "http://h/dir/page?a&b&\xC3\xA9\xE2\x82\xAC" + repeat("\xEF\xBF\xBD", 3));
    CHECK(base_for("?&amp/&AMP;&lt-&amp=&ampx&copy=1&apos/&x&") ==
          "http://h/dir/page?&/&%3C-&amp=&ampx&copy=1&apos/&x&");
    for (char const* const unknown : {"caf&eacute/", "?a&copy", "&sol;"})
        CHECK(base_for(unknown) == "error:invalid-escape");
    CHECK(in_html("<script type='text&sol;turtle'>a</script>") == "error:invalid-escape");
}

TEST_CASE("only the first base of the document's own tree counts", "[html]") {
    std::string const outer = GENERATE("template", "svg", "math", "select");
    CHECK(base_after("<" + outer + "><base href=no></" + outer + "><base href=yes>") == "http://h/dir/yes");
    CHECK(base_after("<svg><foreignObject><base href=yes>") == "http://h/dir/yes");
    CHECK(base_after("<table><td><base href=no></td><base href=yes>") == "http://h/dir/yes");
}

TEST_CASE("scripts are neither lost nor invented", "[html]") {
    // This triple is read correctly only in an HTML script. In an SVG script its IRIs would be tags.
    std::string const triple = "<a:s> <a:p> <a:o> .";
    for (std::string const& before :
         {"<svg><title>icon</svg>"s, "<svg><![CDATA[ > <!-- ]]></svg>"s, "</div title=\"> <!-- \">"s, "<![CDATA[>"s,
          "<svg><style><p>"s, "<div><svg></div>"s, "<p><b></p><svg></b>"s, "<table><td><svg></tr>"s, "<math><mi>"s,
          "<math><annotation-xml encoding=text/html>"s, "<select><style>"s, "<noscript>"s, "a<frameset>"s,
          "<template><svg></svg><template></template>" + bad_script + "</template>",
          "<math>" + bad_script + "</math>",
          // parse5 does not follow the standard in the remaining cases, so tests/pages/compare.js cannot check
          // them.
          "<svg><title><![CDATA[ > <!-- ]]></title></svg>"s, "<svg><desc><span></desc>"s,
          "<p><noframes>" + bad_script + "</noframes>", "<svg><template><desc><table></table>"s}) {
        CAPTURE(before);
        CHECK(in_html(before + script(triple)) == triple);
    }
    CHECK(in_html(good_script + "<plaintext></plaintext>" + bad_script) == good_quad);
    CHECK(in_html(good_script + "<p>" + bad_script + "<frameset>" + bad_script) == good_quad);
    CHECK(in_html(script(std::string("<a:s> <a:p> '\0' .", 17))) == "<a:s> <a:p> \"\xEF\xBF\xBD\" .");
}

TEST_CASE("a script of SVG counts, and its text is markup", "[html]") {
    CHECK(in_html("<svg>" + script("&lt;a:s&gt <!-- a --><![CDATA[<a:p> '&lt;']]> .")) == "<a:s> <a:p> \"&lt;\" .");
    CHECK(in_html("<svg>" + script("<a:s> <a:p> <a:o> .")) == "error:unexpected-token");
    CHECK(in_html("<svg>" + script("[] a '&eacute;' .")) == "error:invalid-escape");
}

TEST_CASE("a script is found at any depth of nesting", "[html]") {
    // A scanner that searched the stack of open elements at each of these end tags would take quadratic time.
    constexpr std::size_t depth = 100'000;
    CHECK(in_html(repeat("<span>", depth) + "<svg>" + repeat("<g>", depth) + repeat("</a>", depth) + good_script) ==
          good_quad);
    CHECK(in_xhtml(repeat("<a xmlns:b='c'>", depth) + repeat("</d>", depth) + good_script) == good_quad);
}

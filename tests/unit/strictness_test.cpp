#include "helpers.hpp"

using namespace ridley;
using namespace test;

namespace {

/// Checks that the switch `Repair` alone makes the parser accept `text` with the expected result, and that all
/// other repair switches together do not.
template <switches Repair>
void repairs(std::string_view text, std::string const& expected) {
    CAPTURE(text);
    CHECK(outcome<turtle, strictness<Repair>>(text) == expected);
    CHECK(outcome<turtle, lenient>(text) == expected);
    CHECK_FALSE(accepts<turtle, strictness<lenient::enabled & ~Repair>>(text));
    CHECK_FALSE(accepts<turtle>(text));
}

template <switches Repair>
void repairs_object(std::string const& object, std::string const& expected, std::string const& warning) {
    repairs<Repair>(":s :p " + object + " .", "<a:s> <a:p> " + expected + " . warning:" + warning);
}

template <switches Check>
void refuses(std::string_view text, std::string const& error) {
    CAPTURE(text);
    CHECK(outcome<turtle, strictness<Check>>(text) == "error:" + error);
    CHECK(outcome<turtle, pedantic>(text) == "error:" + error);
    CHECK(accepts<turtle, strictness<pedantic::enabled & ~Check>>(text));
}

std::string utf16(std::string_view ascii) {
    std::string text = "\xFF\xFE";
    for (char const c : ascii)
        text.append({c, '\0'});
    return text;
}

} // namespace

TEST_CASE("lenient repairs terms, with one warning for each kind of fault", "[strictness]") {
    repairs_object<switches::repair_iri_characters>("<a:b c\"{>", "<a:b%20c%22%7B>", "iri-character");
    repairs_object<switches::repair_iri_characters>("<a:\\u0020>", "<a:%20>", "iri-character");
    repairs_object<switches::repair_iri_characters>(R"(<a:\>\"\\\n\q>)", "<a:%3E%22%5C%0A%5Cq>", "invalid-escape");
    repairs_object<switches::repair_encoding>("'caf\xE9 \x80'", "\"caf\xC3\xA9 \xE2\x82\xAC\"", "invalid-encoding");
    repairs_object<switches::repair_encoding>("<a:\xE9>", "<a:\xC3\xA9>", "invalid-encoding");
    repairs_object<switches::repair_encoding>(":caf\xE9", "<a:caf\xC3\xA9>", "invalid-encoding");
    repairs_object<switches::repair_encoding>("# \xE9\n:o", "<a:o>", "invalid-encoding");
    repairs_object<switches::repair_surrogates>("'\\uD83C\\uDF32'", "\"\xF0\x9F\x8C\xB2\"", "surrogate-escape");
    repairs_object<switches::repair_surrogates>("'\\uDF32\\uD83C\\u0041'",
                                                "\"\xEF\xBF\xBD\xEF\xBF\xBD"
                                                "A\"",
                                                "surrogate-escape");
    repairs_object<switches::repair_unknown_escapes>("'C:\\path\\user'", R"("C:\\path\\user")", "invalid-escape");
    repairs_object<switches::repair_carriage_returns>("'a\rb'", "\"a\\rb\"", "string-character");
    repairs_object<switches::repair_extra_quotes>("'''a'''''", "\"a''\"", "extra-quotes");
    repairs_object<switches::repair_local_names>(":1990\xE2\x80\x93"
                                                 "91",
                                                 "<a:1990\xE2\x80\x93"
                                                 "91>",
                                                 "name-character");
    repairs_object<switches::repair_language_tags>("'x'@en_GB", "\"x\"@en-GB", "language-tag");
    repairs_object<switches::repair_language_tags>("'x'@en-historical", "\"x\"@en-historical", "language-tag");
}

TEST_CASE("lenient reads the faults of published dumps", "[strictness]") {
    std::string const rdf = "^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    for (char const* const type : {"langString>", "dirLangString>"})
        repairs_object<switches::repair_language_tags>("'x'" + rdf + type, "\"x\"", "reserved-datatype");
    for (char const* const padded : {"< a:b>", "<a:b\t >", "<  a:b >"})
        repairs_object<switches::repair_iri_characters>(padded, "<a:b>", "iri-character");
    repairs_object<switches::repair_iri_characters>("< a:b  c >", "<a:b%20%20c>",
                                                    "iri-character warning:iri-character");
    for (std::string const name : {"Perth_(Scotland)", "King's_Wood", "Paris,_Texas", "A_(b_(c),_Inc.)", "AC/DC",
                                   "100%_Love", "-ism", "C++", "Dogs'", "10,000_Maniacs", "http://a/b?c=d&e"})
        repairs_object<switches::repair_local_names>(':' + name, "<a:" + name + '>', "name-character");
}

TEST_CASE("punctuation joins a name only where the statement fails without it", "[strictness]") {
    auto const reads_as = [](std::string const& text, std::string const& plain, std::size_t warnings) {
        CAPTURE(text);
        transcript const parsed = read<turtle, lenient>(text);
        CHECK(accepts<turtle, lenient>(text));
        CHECK(fuzz::isomorphic(parsed.quads, read<turtle>(plain).quads));
        CHECK(parsed.diagnostics.size() == warnings);
    };
    reads_as(":s :p(1); :q'x', :A_(b),:c;:r(:d(2) :e);a :F's.",
             ":s :p (1); :q 'x', <a:A_(b)>, :c; :r (:d (2) :e); a <a:F's>.", 2);
    reads_as(":s :p(1), '\\q' .", ":s :p (1), '\\\\q' .", 1);
    reads_as(":King's :o'er :Queen's .", "<a:King's> <a:o'er> <a:Queen's> .", 3);
    reads_as(":s :p (:A_(b)) .", ":s :p (<a:A_(b)>) .", 1);
    reads_as(":s :p " + repeat(":A_(b), ", 40) + "0 .", ":s :p " + repeat("<a:A_(b)>, ", 40) + "0 .", 40);
    CHECK(read<turtle, lenient>(":s :p(1) ; :q ] .").diagnostics.at(0).column == 15);
    CHECK_FALSE(accepts<turtle, lenient>(":s :p :A_(b ."));
    CHECK_FALSE(accepts<turtle, lenient>(":s :p _:A_(b) ."));
}

TEST_CASE("no repair turns a comment or a marker into a term", "[strictness]") {
    for (char const* const text : {"<!-- a -->\n:p :o .", ":s :p <!-- a --> .", ":s :p :o//c\n.", ":s :p :o/*c*/ .",
                                   ":s :p :o#c .", "<<<<<<< a>\n:p :o >> :p :o >> :p :o >> :p :o ."}) {
        CAPTURE(text);
        CHECK(read<turtle, lenient>(text, {.base = "a:/", .prefixes = {{"", "a:"}}}).quads.empty());
    }
    CHECK(outcome<nquads, lenient>("<a:s> <a:p> <a:o> <!--c--> .", {.base = "a:/"}) == "error:foreign-comment");
    CHECK(outcome<turtle, lenient>(":s :p <a:o ; # -->\n.") == "error:unclosed-iri");
    CHECK(outcome<nquads, lenient>("<a:s <a:p> <a:o> <a:g> .") == "error:unclosed-iri");
}

TEST_CASE("a line format resolves a reference against the caller's base only", "[strictness]") {
    std::string const line = "<a:s> <a:p> <../x> .";
    CHECK(outcome<ntriples, lenient>(line, {.base = "b:/c/d/e"}) == "<a:s> <a:p> <b:/c/x> . warning:relative-iri");
    CHECK(outcome<ntriples>(line, {.base = "b:/c/d/e"}) == "error:relative-iri");
    CHECK(outcome<ntriples, lenient>(line) == "error:relative-iri");
    temporary_file const saved("crawl.nt", line);
    CHECK_FALSE(parse<ntriples, lenient>(file(saved.path()), counter{}));
    CHECK(parse<ntriples, lenient>(file(saved.path()), counter{}, {.base = "b:/"}));
    options completed;
    file(saved.path()).set_defaults(completed);
    CHECK_FALSE(parse<ntriples, lenient>(line, counter{}, completed));
    completed.base = "b:/";
    CHECK(parse<ntriples, lenient>(line, counter{}, completed));
}

TEST_CASE("lenient repairs what stands between statements", "[strictness]") {
    repairs<switches::repair_directive_dots>("@prefix x: <b:>\nx:s :p :o .",
                                             "<b:s> <a:p> <a:o> . warning:directive-dot");
    repairs<switches::repair_directive_dots>("PREFIX x: <b:> # c\n. x:s :p :o .",
                                             "<b:s> <a:p> <a:o> . warning:directive-dot");
    repairs<switches::repair_byte_order_marks>("# c\n\xEF\xBB\xBF:s :p :o .",
                                               "<a:s> <a:p> <a:o> . warning:byte-order-mark");
    CHECK_FALSE(accepts<turtle, lenient>(":s :p :o . ."));
    CHECK_FALSE(accepts<turtle, lenient>("BASE <a:> . ."));
    CHECK_FALSE(accepts<turtle, lenient>(":s :p :a\xC2\xA0:b ."));
    CHECK_FALSE(accepts<turtle, lenient>(":s :p 'a\r\nb' ."));
}

TEST_CASE("lenient never changes what strict accepts", "[strictness]") {
    std::string_view const text = R"(:s :p ( """a"""" b" ) .)";
    CHECK(accepts<turtle>(text));
    CHECK(outcome<turtle, lenient>(text) == outcome<turtle>(text));
}

TEST_CASE("pedantic checks terms wherever they come from", "[strictness]") {
    for (char const* const text :
         {":s :p <http://h/a#b#c> .", ":s :p <http://h:x/> .", ":s :p :a\\#b\\#c .",
          "PREFIX h: <http://h:> :s :p h:x .", "BASE <http://h/> :s :p <1a:b> .", ":s :p 'x'^^<a:[]> ."})
        refuses<switches::check_iris>(text, "invalid-iri");
    refuses<switches::check_language_tags>(":s :p 'x'@en-a .", "language-tag");
    refuses<switches::check_lexical_forms>(":s :p '1.5'^^<http://www.w3.org/2001/XMLSchema#integer> .",
                                           "ill-typed-literal");
    CHECK(accepts<turtle, pedantic>("<https://h:1/a#b> <http://h/a?b#c> 'x'@en-GB, 1.5, :a%20b ."));
}

TEST_CASE("a byte order mark is skipped, and UTF-16 is transcoded", "[strictness]") {
    refuses<switches::refuse_byte_order_mark>("\xEF\xBB\xBF:s :p :o .", "byte-order-mark");
    refuses<switches::refuse_utf16>(utf16(":s :p :o ."), "utf16");
    CHECK(outcome<turtle>("\xEF\xBB\xBF:s :p :o .") == "<a:s> <a:p> <a:o> .");
    CHECK(outcome<turtle>(utf16(":s :p :o .")) == "<a:s> <a:p> <a:o> . warning:utf16");
    CHECK(outcome<turtle>(utf16(":s :p :o .") + 'x') == "<a:s> <a:p> <a:o> . warning:utf16 error:invalid-encoding");
    CHECK(outcome<turtle, lenient>(utf16(":s :p '") + "\x01\xD8" + utf16("' .").substr(2)) ==
          "<a:s> <a:p> \"\xEF\xBF\xBD\" . warning:utf16 warning:invalid-encoding");
    diagnostic const report = read<turtle>(utf16("\n:s :p }")).diagnostics.at(1);
    CHECK(report.span == byte_span{16, 18});
    CHECK(report.column == 7);
    CHECK(read<turtle>("\xEF\xBB\xBF}").diagnostics.at(0).column == 1);
}

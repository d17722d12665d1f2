#include "helpers.hpp"

using namespace ridley;
using namespace test;

namespace {

/// The switch repairs the text alone, and no other does.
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

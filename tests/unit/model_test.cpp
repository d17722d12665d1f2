#include "catch.hpp"

#include <ridley/core/diagnostic/render.hpp>
#include <ridley/core/model/base_iri.hpp>
#include <ridley/core/model/prefix_table.hpp>
#include <ridley/core/model/print.hpp>
#include <ridley/core/model/syntax.hpp>
#include <ridley/core/model/xsd.hpp>
#include <ridley/core/policy/interned.hpp>
#include <ridley/core/policy/storage.hpp>

#include <sstream>
#include <unordered_set>

using namespace ridley;

namespace {

/// Moves a filled object by construction and by assignment. Each time, the source must be empty and usable again.
template <class T, class Fill, class IsEmpty>
void check_moves(Fill const& fill, IsEmpty const& is_empty) {
    // NOLINTBEGIN(bugprone-use-after-move,clang-analyzer-cplusplus.Move): the moved-from state is what is tested.
    T source;
    fill(source);
    T target(std::move(source));
    CHECK((is_empty(source) && !is_empty(target)));
    fill(source);
    target = std::move(source);
    CHECK((is_empty(source) && !is_empty(target)));
    fill(source);
    CHECK_FALSE(is_empty(source));
    // NOLINTEND(bugprone-use-after-move,clang-analyzer-cplusplus.Move)
}

} // namespace

TEST_CASE("the accessors of a term return its parts", "[model]") {
    term_view const tagged = term_view::language_literal("x", "ar-EG", text_direction::rtl);
    CHECK(tagged.language() == "ar-EG");
    CHECK(tagged.direction() == text_direction::rtl);
    CHECK(tagged.datatype() == vocabulary::rdf_dir_lang_string);
    CHECK(term_view::language_literal("x", "en").datatype() == vocabulary::rdf_lang_string);
    CHECK(term_view::literal("x").datatype() == vocabulary::xsd_string);
    CHECK(term_view::iri("a:x").datatype().empty());
    CHECK(term_view::custom("variable", "x").custom_kind() == "variable");
    CHECK(term_view().is_default_graph());
    CHECK_THROWS_AS(tagged.triple(), std::logic_error);
}

TEST_CASE("terms are equal, and hash alike, exactly when RDF says so", "[model]") {
    triple_view const one{term_view::iri("a:s"), term_view::iri("a:p"), term_view::literal("1")};
    triple_view const other{one.subject, one.predicate, term_view::literal("2")};
    std::vector<term_view> const all{{},
                                     term_view::iri("x"),
                                     term_view::blank_node("x"),
                                     term_view::literal("x"),
                                     term_view::literal("x", "a:t"),
                                     term_view::literal("x", "en"),
                                     term_view::language_literal("x", "en"),
                                     term_view::language_literal("x", "de"),
                                     term_view::language_literal("x", "en", text_direction::ltr),
                                     term_view::custom("en", "x"),
                                     term_view::triple_term(one),
                                     term_view::triple_term(other)};
    for (term_view const& a : all)
        for (term_view const& b : all)
            CHECK((keep(a) == b) == (&a == &b));
    std::unordered_set<term> kept;
    for (term_view const& each : all)
        kept.insert(keep(each));
    kept.insert(keep(term_view::language_literal("x", "EN")));
    kept.insert(keep(term_view::blank_node("x", blank_origin::brackets)));
    kept.insert(keep(term_view::triple_term(one)));
    CHECK(kept.size() == all.size());
}

TEST_CASE("texts that differ in any one byte are different terms", "[model]") {
    for (std::size_t size = 1; size < 330; ++size) {
        std::string const text(size, 'a');
        for (std::size_t place = 0; place < size; ++place) {
            std::string changed = text;
            changed[place] = 'b';
            REQUIRE(term_view::iri(text) != term_view::iri(changed));
            REQUIRE(std::hash<term_view>{}(term_view::iri(text)) !=
                    std::hash<term_view>{}(term_view::iri(changed)));
        }
    }
}

TEST_CASE("exchanging two words of a text changes its hash, whatever the seed", "[model]") {
    for (std::uint64_t const seed : {detail::fixed_hash_seed, detail::random_hash_seed()}) {
        for (std::size_t const size : {16U, 64U, 128U, 256U}) {
            std::unordered_set<std::uint64_t> hashes;
            for (std::size_t place = 0; place < size; place += 8)
                hashes.insert(detail::hash_bytes(std::string(size, 'a').replace(place, 1, "b"), 1, seed));
            CHECK(hashes.size() == size / 8);
        }
    }
}

TEST_CASE("language tags that collide in every polynomial hash have different hashes", "[model]") {
    // These are the Thue-Morse sequence and its complement.
    std::string one = "a";
    std::string other = "b";
    while (one.size() < 2048)
        other += std::exchange(one, one + other);
    std::uint64_t const seed = detail::random_hash_seed();
    CHECK(detail::hash_term(term_view::language_literal("x", one), seed) !=
          detail::hash_term(term_view::language_literal("x", other), seed));
}

TEST_CASE("an object that has been moved from is empty and can be used again", "[model]") {
    using namespace detail;
    term_view const iri = term_view::iri("a:x");
    check_moves<byte_block>([](auto& it) { it.regrow(8, nullptr, 0); }, [](auto& it) { return it.size() == 0; });
    check_moves<trivial_vector<int>>([](auto& it) { it.push_back(1); }, [](auto& it) { return it.empty(); });
    check_moves<reserved_vector<std::string>>(
        [](auto& it) {
            it.reserve(it.size() + 1);
            it.emplace_back("a text that is too long for a small string");
        },
        [](auto& it) { return it.size() == 0; });
    check_moves<arena>([](auto& it) { *it.allocate(1) = 'x'; }, [](auto& it) { return it.used() == 0; });
    check_moves<term_slot>([&](auto& it) { it.assign(iri); }, [](auto& it) { return it.view() == term_view(); });
    check_moves<term>([&](auto& it) { it = keep(iri); }, [](auto& it) { return it.is_default_graph(); });
    check_moves<interned>([&](auto& it) { it.intern(iri); },
                          [&](auto& it) { return it.size() == 0 && !it.find(iri); });
    check_moves<prefix_table>([](auto& it) { it.set("a-name-that-is-hashed", "a:"); },
                              [](auto& it) { return it.find("a-name-that-is-hashed") == nullptr; });
    check_moves<base_iri>(
        [](auto& it) {
            it.assign("a://h/b");
            it.prepare();
        },
        [](auto& it) {
            std::string_view reference = "#c";
            return it.text().empty() && it.base_part_for(reference).empty();
        });
}

TEST_CASE("a copy of the prefixes outlives the table, whatever the sizes of their texts", "[model]") {
    prefix_map expected;
    detail::reserved_vector<detail::prefix_table::binding> copied;
    {
        detail::prefix_table table;
        for (std::size_t const iri_size : {200U, 10U, 97U, 300U, 96U}) {
            for (std::size_t size = 0; size < 40; ++size) {
                std::string const name(size, 'p');
                table.set(name, expected[name] = std::string(iri_size + size % 2, static_cast<char>('A' + size)));
            }
            copied = table.bindings();
            CHECK(as_map(copied) == expected);
        }
    }
    CHECK(as_map(copied) == expected);
}

TEST_CASE("an arena reuses its blocks, and never overlaps two allocations", "[model]") {
    detail::arena memory;
    auto const fill = [&memory](std::size_t size) {
        memory.reset();
        std::vector<char*> pieces;
        for (char c = 0; c < 20; ++c)
            pieces.push_back(static_cast<char*>(std::memset(memory.allocate(size), c, size)));
        for (std::size_t index = 0; index < pieces.size(); ++index)
            CHECK((std::string_view(pieces[index], size) == std::string(size, static_cast<char>(index))));
        CHECK(memory.used() == 20 * size);
        return pieces;
    };
    std::vector<char*> const first = fill(8000);
    CHECK((fill(8000) == first));
    fill(100000);
    fill(8);
}

TEST_CASE("a kept term outlives its text, through copies and moves", "[model]") {
    std::string text = "a:text";
    triple_view const inner{term_view::iri(text), term_view::iri(text), term_view::literal(text, text)};
    triple_view const outer{term_view::blank_node(text), term_view::iri(text), term_view::triple_term(inner)};
    term first = keep(term_view::triple_term(outer));
    text.assign("------");
    term copy;
    copy = first;
    term moved;
    moved = std::move(first);
    CHECK(to_string(moved) == R"(<<( _:a:text <a:text> <<( <a:text> <a:text> "a:text"^^<a:text> )>> )>>)");
    CHECK(copy == moved);

    std::pmr::monotonic_buffer_resource pool;
    pmr::term pooled(&pool);
    pooled = pmr::term(moved.view());
    CHECK(pooled == moved.view());
    CHECK(pooled.get_allocator().resource() == &pool);
}

TEST_CASE("printing shows any term, and no control character", "[model]") {
    std::ostringstream out;
    out << quad_view{term_view::custom("variable", "x"), term_view::iri("a b\x1B"),
                     term_view::language_literal("\"\n\xFF\xE2\x80\xAE", "en", text_direction::ltr),
                     term_view::iri("a:g")};
    CHECK(out.str() == R"(variable(x) <a\u0020b\u001B> "\"\n\xFF\u202E"@en--ltr <a:g> .)");
}

TEST_CASE("IRIs resolve by RFC 3986", "[model]") {
    std::vector<std::pair<char const*, char const*>> const cases{{"", "http://h/a/b;p?q"},
                                                                 {"#f", "http://h/a/b;p?q#f"},
                                                                 {"?", "http://h/a/b;p?"},
                                                                 {"c", "http://h/a/c"},
                                                                 {"c/", "http://h/a/c/"},
                                                                 {".", "http://h/a/"},
                                                                 {"..", "http://h/"},
                                                                 {"../../../c", "http://h/c"},
                                                                 {"/./c/..", "http://h/"},
                                                                 {"//k/./x", "http://k/x"},
                                                                 {"x/../y", "http://h/a/y"},
                                                                 {"c?../d#../e", "http://h/a/c?../d#../e"},
                                                                 {"..c/.d", "http://h/a/..c/.d"},
                                                                 {"k/l:m", "http://h/a/k/l:m"},
                                                                 {"c//../d", "http://h/a/c/d"},
                                                                 {"x:y/../z", "x:/z"},
                                                                 {"x:../.", "x:"}};
    for (auto const& [reference, target] : cases)
        CHECK(resolve_iri("http://h/a/b;p?q#old", reference).value() == target);
    CHECK(resolve_iri("http://h", "c").value() == "http://h/c");
    CHECK(resolve_iri("urn:a:b", "c").value() == "urn:c");
    CHECK_FALSE(resolve_iri("/a", "c"));
}

TEST_CASE("RFC 3987 is checked component by component", "[model]") {
    for (char const* const iri :
         {"http://u:p@h:80/a%20b?q=/?#f/?", "http://[::1]/", "http://[1:2:3:4:5:6:7:8]:", "http://[::ffff:1.2.3.4]",
          "http://[v1.a:b]/", "http://[1::]", "file:///", "a:\xC3\xA9?\xEE\x80\x80", "../a:b", ""})
        CHECK(detail::faulty_iri_component(iri).empty());
    for (char const* const iri :
         {"http://h:x/", "http://a@b@c", "http://[::1", "http://[1:2:3]", "http://[1::2::3]",
          "http://[::1.2.3.256]", "http://[::1.2.3]", "http://[::01.2.3.4]", "http://[1:2:3:4:5:6:7::8]",
          "http://[12345::]", "http://[v.a]", "http://[u]@h"})
        CHECK(detail::faulty_iri_component(iri) == "authority");
    for (char const* const iri :
         {"a:50%", "a:%zz", "a:[1]", "a:\xEE\x80\x80", "a:\x7F", "a:\xE2\x80\x8E", "a:\xF0\x9F\xBF\xBE"})
        CHECK(detail::faulty_iri_component(iri) == "path");
    CHECK(detail::faulty_iri_component("a:?[") == "query");
    CHECK(detail::faulty_iri_component("a:#b#c") == "fragment");
    CHECK(detail::faulty_iri_component("1a:b") == "scheme");
}

TEST_CASE("language tags are checked by BCP 47", "[model]") {
    for (char const* const tag :
         {"en", "zh-yue-Hant-HK", "de-CH-1996", "es-419", "sl-rozaj-biske", "en-u-co-phonebk-x-a", "x-private",
          "i-klingon", "en-GB-oed", "zh-min-nan", "simple"})
        CHECK(detail::is_bcp47(tag));
    for (char const* const tag : {"e", "en-", "en-a", "en-x", "en-GB-US", "en-12", "de-419-DE", "i-unknown", "x",
                                  "en-a-b-cc", "en-abcdefghi"})
        CHECK_FALSE(detail::is_bcp47(tag));
}

TEST_CASE("lexical forms are checked by XML Schema", "[model]") {
    struct forms {
        std::string type;
        std::vector<char const*> good, bad;
    };
    std::vector<forms> const cases{
        {"integer", {"0", "-0", "+123456789012345678901234567890"}, {"", "1.0", " 1", "+-1"}},
        {"byte", {"-128", "0127"}, {"128", "-129", "1000"}},
        {"unsignedLong", {"18446744073709551615", "-0"}, {"18446744073709551616", "-1"}},
        {"positiveInteger", {"1"}, {"0"}},
        {"decimal", {"1.", ".5", "-1"}, {".", "1e0"}},
        {"double", {"1", "1.e-3", "INF", "-INF", "NaN"}, {"inf", "1e", "-NaN", "e1"}},
        {"boolean", {"true", "0"}, {"TRUE"}},
        {"date",
         {"2000-02-29", "-0001-01-31Z", "12345-08-31+14:00"},
         {"1900-02-29", "2021-04-31", "21-01-01", "02021-01-01", "2021-01-01+14:01"}},
        {"dateTime",
         {"2021-01-01T24:00:00.00", "2021-01-01T23:59:59.5Z"},
         {"2021-01-01", "2021-01-01T24:00:00.1", "2021-01-01T00:00:60", "2021-01-01T00:00:00."}},
        {"dateTimeStamp", {"2021-01-01T00:00:00Z"}, {"2021-01-01T00:00:00"}},
        {"time", {"12:00:00-05:00"}, {"12:00"}},
        {"gYear", {"2021", "2021-05:00"}, {"21"}},
        {"gYearMonth", {"2021-12"}, {"2021-13"}},
        {"gMonthDay", {"--02-29"}, {"--02-30"}},
        {"gMonth", {"--12"}, {"--00"}},
        {"gDay", {"---31"}, {"---32"}},
        {"duration", {"P1Y2M3DT4H5M6.7S", "-PT1M"}, {"P", "P1YT", "P1D1Y", "1Y"}},
        {"dayTimeDuration", {"P1DT1S"}, {"P1Y"}},
        {"yearMonthDuration", {"P1M"}, {"PT1M"}},
        {"hexBinary", {"", "0aFF"}, {"0", "0g"}},
        {"base64Binary", {"", "QQ==", "QUI=", "QU JD"}, {"Q", "QR==", "QQ=A", "QQ== ", " QQ==", "Q==="}},
        {"anyURI", {"anything"}, {}}};
    for (forms const& each : cases) {
        for (bool const is_good : {true, false}) {
            for (char const* const text : is_good ? each.good : each.bad) {
                CAPTURE(each.type, text);
                CHECK(detail::is_well_typed(text, "http://www.w3.org/2001/XMLSchema#" + each.type) == is_good);
            }
        }
    }
}

TEST_CASE("a syntax is found by name, extension and media type", "[model]") {
    for (int index = 0; index <= static_cast<int>(syntax::trig_2007); ++index)
        CHECK(syntax_from_name(to_string(static_cast<syntax>(index))) == static_cast<syntax>(index));
    CHECK(syntax_from_name("Turtle-1.1") == syntax::turtle_11);
    CHECK(syntax_from_extension("a.b/c.TTL") == syntax::turtle);
    CHECK(syntax_from_extension("nq") == syntax::nquads);
    CHECK(syntax_from_media_type(" Text/Turtle ; charset=utf-8") == syntax::turtle);
    CHECK(syntax_from_media_type("application/x-turtle") == syntax::turtle);
    CHECK(syntax_from_media_type("text/plain") == syntax::ntriples);
    CHECK_FALSE(syntax_from_extension("file."));
    CHECK_FALSE(syntax_from_media_type("application/ld+json"));
}

TEST_CASE("the renderer clips, escapes and lines up the caret", "[model]") {
    diagnostic report{.message = "m",
                      .source = "f\x1B",
                      .line = 12,
                      .column = 3,
                      .skipped = {1, 9},
                      .excerpt = "\xE9\xB3\xA5\t\x07 bad",
                      .excerpt_span = {6, 9}};
    CHECK(render(report) == "f\\u001B:12:3: error: m [unexpected-token]\n"
                            " 12 | \xE9\xB3\xA5 \\u0007 bad\n"
                            "    |           ^~~\n"
                            "  skipped bytes 1 to 9\n");
    CHECK(render(report, {.colour = true}).find("\x1B[1;31merror:") != std::string::npos);
    report.excerpt = std::string(150, 'a') + 'X' + std::string(150, 'b');
    report.excerpt_span = {150, 151};
    CHECK(render(report).find("| ..." + std::string(60, 'a') + 'X' + std::string(59, 'b') + "...\n") !=
          std::string::npos);
}

TEST_CASE("terms and diagnostics print to streams", "[model]") {
    std::ostringstream out;
    out << term_view::iri("a:s") << ' ' << keep(term_view::blank_node("b")) << ' ' << diagnostic{.message = "text"};
    CHECK(out.str().starts_with("<a:s> _:b 1:1: error: "));
}

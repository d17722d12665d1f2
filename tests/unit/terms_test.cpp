#include "helpers.hpp"

#include <ridley/terms.hpp>

#include <random>
#include <set>
#include <unordered_map>
#include <unordered_set>

using namespace ridley;
using namespace test;

namespace {

term xsd(std::string const& text, std::string const& type) {
    std::string const datatype = "http://www.w3.org/2001/XMLSchema#" + type;
    return keep(term_view::literal(text, datatype));
}

} // namespace

TEST_CASE("terms have a total order that agrees with equality", "[terms]") {
    std::vector<term> ascending{term()};
    for (quad const& each :
         read<turtle>(":s :p <a:a>, <a:b>, <a:\xC3\xA9>, _:a, '', 'a'^^:t, 'a', 'a'@de, 'a'@EN, 'a'@en--ltr, "
                      "'a'@en--rtl, 'a'@en-GB, 'a\\u0000', <<( :a :b 1 )>>, <<( :a :b <<( :a :b 1 )>> )>> .")
             .quads)
        ascending.push_back(each.object);
    ascending.push_back(keep(term_view::custom("a", "x")));
    ascending.push_back(keep(term_view::custom("b", "x")));
    REQUIRE(ascending.size() == 18);
    for (std::size_t i = 0; i < ascending.size(); ++i)
        for (std::size_t j = 0; j < ascending.size(); ++j)
            CHECK(((ascending[i] <=> ascending[j].view()) == (i <=> j) &&
                   (ascending[i] == ascending[j]) == (i == j)));
    CHECK(std::is_eq(term_view::language_literal("a", "EN") <=> term_view::language_literal("a", "en")));
    CHECK(std::is_eq(term_view::blank_node("a", blank_origin::brackets) <=> term_view::blank_node("a")));
}

TEST_CASE("owned terms and quads are found by a view", "[terms]") {
    std::vector<quad> const quads = read<trig>(":g { :s :p 2, 1, 2 } :s :p 1 .").quads;
    std::set<quad, std::less<>> const ordered(quads.begin(), quads.end());
    std::unordered_set<quad, std::hash<quad>, std::equal_to<>> const hashed(quads.begin(), quads.end());
    CHECK(ordered.size() == 3);
    CHECK(*ordered.begin() == quads.back());
    CHECK((ordered.contains(view(quads[0])) && hashed.contains(view(quads[0]))));
    CHECK_FALSE((ordered.contains(quad_view{}) || hashed.contains(quad_view{})));
    CHECK(std::map<term, int, std::less<>>{{quads[0].subject, 7}}.find(term_view::iri("a:s"))->second == 7);
    CHECK(std::unordered_map<term, int, std::hash<term>, std::equal_to<>>{{quads[0].subject, 7}}.count(
              term_view::iri("a:s")) == 1);
    CHECK(id_quad{term_id{1}} < id_quad{term_id{2}});
}

TEST_CASE("a value is checked against its datatype and its range", "[terms]") {
    CHECK(value_as<bool>(xsd("1", "boolean")) == true);
    CHECK(value_as<bool>(xsd("false", "boolean")) == false);
    CHECK(value_as<int>(xsd("+007", "byte")) == 7);
    CHECK(value_as<unsigned>(xsd("-0", "integer")) == 0U);
    CHECK(value_as<std::int8_t>(xsd("-128", "integer")) == -128);
    CHECK(value_as<double>(xsd("-.5", "decimal")) == -0.5);
    CHECK(value_as<double>(xsd("12.e-1", "double")) == 1.2);
    CHECK(value_as<double>(xsd("0.1", "float")) == double{0.1F});
    CHECK(value_as<double>(xsd("1" + repeat("0", 30), "integer")) == 1e30);
    CHECK(value_as<double>(xsd("1e-99999999999999999999", "double")) == 0);
    CHECK(value_as<double>(xsd("-INF", "float")) == -HUGE_VAL);
    CHECK_FALSE((value_as<bool>(xsd("1", "integer")) || value_as<bool>(xsd("TRUE", "boolean"))));
    for (term const& other :
         {xsd("1", "string"), xsd("1.0", "decimal"), xsd("1", "boolean"), xsd(" 1", "integer"), xsd("128", "byte"),
          xsd("0", "positiveInteger"), xsd("2147483648", "long"), xsd("18446744073709551617", "integer"),
          keep(term_view::iri("1")), keep(term_view::literal("1", "integer")), term()})
        CHECK_FALSE(value_as<int>(other));
    CHECK_FALSE((value_as<unsigned>(xsd("-1", "integer")) || value_as<std::int8_t>(xsd("128", "integer"))));
    for (term const& other : {xsd("1e3", "decimal"), xsd("INF", "decimal"), xsd("inf", "double"),
                              xsd("0x1p3", "double"), xsd("1", "string")})
        CHECK_FALSE(value_as<double>(other));
}

TEST_CASE("overflow, underflow and the sign of zero follow XSD 1.1", "[terms]") {
    // Comparing bits tells a negative zero from a positive zero.
    auto const reads_as = [](std::string const& text, char const* type, double expected) {
        CAPTURE(text, type);
        CHECK(std::bit_cast<std::uint64_t>(value_as<double>(xsd(text, type)).value()) ==
              std::bit_cast<std::uint64_t>(expected));
    };
    for (std::string const sign : {"", "+", "-"}) {
        double const factor = sign == "-" ? -1 : 1;
        reads_as(sign + "1e39", "float", factor * HUGE_VAL);
        reads_as(sign + "3.4028235e38", "float", factor * double{std::numeric_limits<float>::max()});
        reads_as(sign + "1e39", "double", factor * 1e39);
        reads_as(sign + "1e309", "double", factor * HUGE_VAL);
        reads_as(sign + "1e99999999999999999999", "double", factor * HUGE_VAL);
        reads_as(sign + "1e-45", "float", factor * double{std::numeric_limits<float>::denorm_min()});
        reads_as(sign + "1e-46", "float", factor * 0.0);
        reads_as(sign + "1e-400", "double", factor * 0.0);
        reads_as(sign + "0", "float", factor * 0.0);
        reads_as(sign + "0e99999999999999999999", "double", factor * 0.0);
        reads_as(sign + "0.00", "decimal", 0.0);
        reads_as(sign + "0." + repeat("0", 400) + "1", "decimal", factor * 0.0);
        for (char const* const type : {"decimal", "integer", "int", "nonPositiveInteger", "unsignedByte"})
            reads_as(sign + "00", type, 0.0);
        for (char const* const type : {"decimal", "integer"})
            CHECK_FALSE(value_as<double>(xsd(sign + "1" + repeat("0", 309), type)));
    }
}

TEST_CASE("a literal made from a value reads back exactly", "[terms]") {
    CHECK(literal_of(true) == xsd("true", "boolean"));
    CHECK(literal_of(std::int8_t{-5}) == xsd("-5", "integer"));
    CHECK(literal_of(0.1) == xsd("1.0E-1", "double"));
    CHECK(literal_of(-1500.0) == xsd("-1.5E3", "double"));
    CHECK(value_as<std::int64_t>(literal_of(INT64_MIN)) == INT64_MIN);
    CHECK(value_as<std::uint64_t>(literal_of(UINT64_MAX)) == UINT64_MAX);
    CHECK(std::isnan(value_as<double>(literal_of(std::nan(""))).value()));
    using limits = std::numeric_limits<double>;
    std::vector<double> values{
        0.0, -0.0, limits::denorm_min(), limits::min(), limits::max(), limits::lowest(), limits::infinity()};
    for (std::mt19937_64 random(1); values.size() < 3000;)
        if (auto const value = std::bit_cast<double>(random()); !std::isnan(value))
            values.push_back(value);
    for (double const value : values)
        CHECK(std::bit_cast<std::uint64_t>(value_as<double>(literal_of(value)).value()) ==
              std::bit_cast<std::uint64_t>(value));
}

TEST_CASE("names are expanded and shortened by the rules of Turtle", "[terms]") {
    prefix_map const prefixes{{"", "a:"}, {"long", "a:b/"}, {"ab", "a:b"}};
    for (std::string const name : {":", ":x", "long:1.2", ":a\\.", ":\\-a", ":%41:b", ":\xC3\xA9", ":a\\/b", ":a.",
                                   ":-a", ":a b", ":a/b", ":%4", ":a\\", ":\\a", ":\xFF", "no:x", "x", ""}) {
        CAPTURE(name);
        term_result const read = parse_term<turtle>(name, {.prefixes = prefixes});
        CHECK(expand_name(name, prefixes) == (read ? std::optional(std::string(read.term.value())) : std::nullopt));
    }
    CHECK(shorten_iri("a:b/c", prefixes) == "long:c");
    CHECK(shorten_iri("a:b.", prefixes) == "ab:\\.");
    CHECK(shorten_iri("a:b\xC2\xB7", prefixes) == ":b\xC2\xB7");
    CHECK(shorten_iri("a:", prefixes) == ":");
    for (char const* const iri : {"a:b/c/d", "a:[", "b:x", "a:\xFF"})
        CHECK_FALSE(shorten_iri(iri, prefixes));
}

TEST_CASE("a relative reference resolves to its IRI", "[terms]") {
    for (auto const& [iri, reference] :
         std::vector<std::pair<std::string, std::string>>{{"/a/b/c?q", ""},
                                                          {"/a/b/c?q#f", "#f"},
                                                          {"/a/b/c?r", "?r"},
                                                          {"/a/b/c", "c"},
                                                          {"/a/b/", "./"},
                                                          {"/a/b/d/e", "d/e"},
                                                          {"/a/x", "../x"},
                                                          {"/x", "/x"},
                                                          {"/a/b/x:y", "./x:y"},
                                                          {"/a/b/../c", "http://h/a/b/../c"},
                                                          {"", "http://h"},
                                                          {"g/a", "http://hg/a"}})
        CHECK(relative_iri("http://h/a/b/c?q#old", "http://h" + iri) == reference);
    CHECK(relative_iri("urn:a:b", "urn:a:b#c") == "#c");
    std::vector<std::string> iris;
    for (char const* const start : {"a:", "a:/", "a://h", "a://h/", "a://h//"})
        for (char const* const rest : {"", "b", "b/", "b//c", "b/c/d", "c:d", "?q", "b?q#f", "#f"})
            iris.push_back(std::string(start) + rest);
    for (std::string const& base : iris)
        for (std::string const& iri : iris)
            CHECK(resolve_iri(base, relative_iri(base, iri)) == iri);
}

TEST_CASE("a file: IRI gives its path back", "[terms]") {
    for (char const* const path : {"/a b/\xC3\xA9#?%.ttl", "/", "/\xFF\\"})
        CHECK(file_path(file_iri(path)) == fs::path(path));
    CHECK(file_path("FILE://localhost/a#b") == fs::path("/a"));
    CHECK(file_path("file:/a") == fs::path("/a"));
    for (char const* const iri :
         {"http://h/a", "file://h/a", "file:a", "file:///a?b", "file:///a%00", "file:///a%2Fb", "file:///%4", "/a"})
        CHECK_FALSE(file_path(iri));
}

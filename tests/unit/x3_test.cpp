// Tests X3's own parsers inside a Ridley dialect, and Ridley's productions inside an ordinary X3 grammar.

#include "helpers.hpp"

#include "../../examples/dialects/select_query.hpp"

#include <ridley/extras/fuzz/generator.hpp>

namespace x3_test {

namespace x3 = boost::spirit::x3;
using namespace ridley::grammar;
using namespace test;
using ridley::term;
using ridley::term_view;
using names = std::vector<std::string>;

void make_literal(builder& build, std::string_view text) { build.set_term(term_view::literal(text)); }

auto const mark = (object >> "!"_t) | (object >> "?"_t);

constexpr x3::rule<struct Marked> marked = "marked";
constexpr x3::rule<struct Parentheses> parentheses = "parentheses";
constexpr x3::rule<struct Inside> inside = "inside";
constexpr x3::rule<struct Word> word = "word";
constexpr x3::rule<struct Pair, std::vector<term>> pair = "pair";
constexpr x3::rule<struct Shouted> shouted = "shouted";
constexpr x3::rule<struct Forced, int, true> forced = "forced";

auto const marked_def = mark;
auto const parentheses_def = '(' >> inside >> ')';
auto const inside_def = -parentheses;
auto const word_def = x3::lexeme[+x3::alpha][make_literal];
auto const pair_def = as_term(iri) >> "&"_t >> as_term(literal);
auto const shouted_def = "loud"_word;
auto const forced_def = ('(' >> forced >> ')') | x3::int_;
BOOST_SPIRIT_DEFINE(marked, parentheses, inside, word, pair, shouted, forced)

constexpr x3::rule<struct Brackets> brackets = "brackets";

inline constexpr auto make_list = [](auto& context) {
    builder build = builder_of(context);
    build.set_term(build.list(x3::_attr(context)));
};

struct key;
struct Secret {
    static constexpr std::array samples{"0x1F", "0xA0"};
};
constexpr rule<Secret> secret;
constexpr rule<struct Unknown> unknown;

/// A custom X3 parser that accepts none of the texts that the document generator tries on an unknown parser.
struct hexadecimal : x3::parser<hexadecimal> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    template <class Iterator, class... Rest>
    bool parse(Iterator& first, Iterator const& last, Rest&&... /*rest*/) const {
        return x3::parse(first, last, "0x" >> x3::hex);
    }
};

struct stock_dialect {
    static inline auto const rules = derive<ridley::turtle_11>(
        extend(statement, "rule"_word >> subject >> verb >> marked),
        extend(statement, "with"_word >> subject >> verb >> x3::with<key>(1)[mark | +x3::digit]),
        extend(statement, "skip"_word >> subject >> verb >> x3::skip(x3::space)[mark | +x3::digit]),
        extend(statement, ("nest"_word >> parentheses) | ("square"_word >> (brackets = '[' >> -brackets >> ']'))),
        extend(statement, "forced"_word >> forced),
        extend(statement,
               x3::no_case["any"_word >> "@case"_t >> nested("also"_word) >> shouted >> 'x' >> boolean_literal]),
        define(secret, hexadecimal{}), define(unknown, hexadecimal{}),
        extend(statement, ("secret"_word >> secret) | ("unknown"_word >> unknown)),
        extend(object, ("$"_t >> word) | ("%"_t >> pair[make_list]) |
                           "~"_t[([](auto& build, auto text) { build.set_term(term_view::literal(text)); })]));
};

TEST_CASE("an alternative that fails leaves no quads, wherever X3 runs it", "[x3]") {
    for (std::string const keyword : {"rule", "with", "skip"}) {
        CHECK(outcome<stock_dialect>(keyword + " :s :p :o ?") == "<a:s> <a:p> <a:o> .");
        CHECK_FALSE(accepts<stock_dialect>(keyword + " :s :p \u00D7"));
    }
    CHECK(outcome<stock_dialect>(":s :p $ab .") == "<a:s> <a:p> \"ab\" .");
    CHECK_FALSE(accepts<stock_dialect>(":s :p $a\u00E9 ."));
}

TEST_CASE("recursion through an X3 rule is nesting", "[x3]") {
    CHECK(accepts<stock_dialect>("nest " + repeat("(", 1000) + repeat(")", 1000)));
    CHECK(accepts<stock_dialect>("square [[]]"));
    CHECK(summary(read<stock_dialect>("nest " + repeat("(", 100000))) == "error:nesting-too-deep");
    CHECK(summary(read<stock_dialect>("square " + repeat("[", 100000))) == "error:nesting-too-deep");
    CHECK(accepts<stock_dialect>("forced ((1))"));
    CHECK(summary(read<stock_dialect>("forced " + repeat("(", 100000))) == "error:nesting-too-deep");
}

TEST_CASE("no_case reaches the tokens inside it, and no named production", "[x3]") {
    CHECK(accepts<stock_dialect>("ANY @Case ALSO Loud X true"));
    CHECK(accepts<stock_dialect>("any @case also loud x true"));
    CHECK_FALSE(accepts<stock_dialect>("ANY @Case ALSO Loud X TRUE"));
    CHECK_FALSE(accepts<stock_dialect>("ANY @Case ALSOLoud X true"));
}

TEST_CASE("terms are attributes on request", "[x3]") {
    CHECK(is_same_dataset<stock_dialect>(":s :p %:a & 1, ~ .", ":s :p (:a 1), '~' ."));
    static_assert(!x3::traits::has_attribute<std::remove_const_t<decltype(iri)>, x3::unused_type>::value);
}

TEST_CASE("the generator enters X3 rules, uses samples, and names what it cannot write", "[x3]") {
    CHECK(ridley::fuzz::never_generated<stock_dialect>() == names{"Unknown"});
    std::string const text = ebnf<stock_dialect>();
    CAPTURE(text);
    CHECK(text.find("::= '(' Inside ')'\n") != std::string::npos);
    CHECK(text.find("::= '[' Brackets? ']'\n") != std::string::npos);
}

inline constexpr auto emit_row = [](auto& context) {
    builder build = builder_of(context);
    build.emit(build.iri("a:table"), build.iri("a:cells"),
               term_view::literal(x3::_attr(context).size() == 2 ? "two" : "other"));
};

struct tab_separated {
    static constexpr auto rules = derive<ridley::ntriples_11>(
        replace(white_space, " "_t), replace(statement, (-as_term(iri) % "\t"_t)[emit_row] >> end_of_line));
};

TEST_CASE("a tab may be a token, and CRLF is one line end", "[x3]") {
    std::string const row = "<a:table> <a:cells> \"two\" .";
    CHECK(outcome<tab_separated>("<a:a> \t<a:b>\r\n<a:c>\t<a:d>\r\n") == row + ' ' + row);
    CHECK(read<tab_separated>("\t\r\n\r\n\n").quads.size() == 3);
    std::string const message = read<tab_separated>("<a:a> x").diagnostics.at(0).message;
    CHECK(ridley::detail::printable(message) == message);
}

template <class Parser, class... Attribute>
bool matches(std::string const& text, Parser const& parser, Attribute&... attribute) {
    auto first = text.begin();
    return x3::phrase_parse(first, text.end(), parser, x3::space, attribute...) && first == text.end();
}

TEST_CASE("a production stands alone in X3's own phrase_parse", "[x3]") {
    CHECK(matches("LOAD <a:b> ", x3::lit("LOAD") >> iri));
    CHECK_FALSE(matches("LOAD a:b", x3::lit("LOAD") >> iri));
    std::vector<term> terms;
    CHECK(matches("1, 'x'@en", as_term(literal) % ',', terms));
    CHECK(terms.at(1) == term_view::language_literal("x", "en"));
    CHECK_FALSE(matches("LOAD \u00E9:b", x3::lit("LOAD") >> iri));
    terms.clear();
    CHECK(matches("[] [] _:a _:a", *as_term(blank_node), terms));
    CHECK((terms.at(0) != terms.at(1) && terms.at(2) == terms.at(3)));
    CHECK_THROWS_AS(matches("<a:s> a 1", triples), std::logic_error);
}

TEST_CASE("an embedding gives its sink the quads of each stretch that matches", "[x3]") {
    std::string const text = "PREFIX x: <b/> x:s x:p [] ? <g> { :s :p 1 } :s :p 2 !";
    transcript sink;
    auto rdf = ridley::embed<ridley::trig>(text, sink, {.base = "a:/", .prefixes = {{"", "a:"}}});
    CHECK(matches(text, *rdf[directive | (subject >> verb >> marked) | (iri >> wrapped_graph)]));
    ridley::result const done = rdf.finish(true);
    CHECK(done);
    CHECK(done.prefixes().at("x") == "a:/b/");
    CHECK(ridley::fuzz::isomorphic(
        sink.quads, read<ridley::trig>("<a:/b/s> <a:/b/p> [] . <a:/g> { :s :p 1 } :s :p 2 .").quads));

    auto other = ridley::embed<ridley::trig>("", sink);
    CHECK_THROWS_AS(matches(text, other[iri]), std::invalid_argument);
}

TEST_CASE("an embedding reports the failure that came farthest", "[x3]") {
    auto const error = [](std::string_view text, ridley::options const& settings = {}) {
        example::query::selection query;
        return to_string(parse_query(text, query, settings).error());
    };
    CHECK(error("SELECT ?x {\n?x b:p ?y }").starts_with("2:4: error: the prefix 'b:' is not declared"));
    CHECK(error("SELECT ?x WHERE ?x").starts_with("1:17: error: expected '{'"));
    CHECK(error("SELECT ?x { ?x a '\xFF' }").ends_with("[invalid-encoding]"));
    CHECK(error("").ends_with("[unexpected-end]"));
    CHECK(error("SELECT ?x {}", {.base = "relative"}).ends_with("[invalid-option]"));

    std::string const text = "<a:b>\n<a:c> nonsense";
    auto rdf = ridley::embed<ridley::turtle>(text, ridley::counter{});
    CHECK(rdf.finish(matches(text, (*rdf[iri] >> '!') | rdf[iri >> '?'])).error().span.begin == 12);

    auto expecting = ridley::embed<ridley::turtle>(text, ridley::counter{});
    CHECK_FALSE(expecting.finish(matches(text, -expecting[iri > '?'] >> *x3::char_)));
}

TEST_CASE("a lenient embedding repairs, and fills the attribute once", "[x3]") {
    std::string const text = "<a:b> <a:c d>";
    auto rdf = ridley::embed<ridley::turtle, ridley::lenient>(text, ridley::counter{});
    std::vector<term> terms;
    CHECK(rdf.finish(matches(text, rdf[*as_term(iri) >> x3::eoi], terms)).warning_count() == 1);
    REQUIRE(terms.size() == 2);
    CHECK(terms[1].value() == "a:c%20d");
}

TEST_CASE("parse_term reads one term and nothing else", "[x3]") {
    using ridley::parse_term;
    using ridley::turtle;
    CHECK(parse_term<turtle>(" :b # a comment", short_names()).term == term_view::iri("a:b"));
    CHECK(parse_term<turtle>("<<( <a:s> a 1 )>>").term.is_triple());
    CHECK(parse_term<turtle>("()").term.value() == ridley::vocabulary::rdf_nil);
    CHECK(parse_term<stock_dialect>("$ab").term == term_view::literal("ab"));
    for (char const* const bad : {"", " ", "1 2", "(1)", "<b>", "'\xFF'", "'a"})
        CHECK(parse_term<turtle>(bad).error_count() == 1);
    // The text is on the heap, so that AddressSanitizer reports any read of the byte before its start.
    for (std::string const gap : {"\n\n", "# c\n", " # c\n\n"}) {
        for (std::vector<char> longer(gap.begin(), gap.end()); char const c : std::string_view("b/?")) {
            longer.push_back(c);
            CHECK(parse_term<turtle>({longer.data(), longer.size()}).error().span.begin >= gap.size());
        }
    }
    CHECK(parse_term<turtle>(std::string_view()).error().code == code::unexpected_end);
    CHECK_FALSE(parse_term<ridley::ntriples>("1"));
    CHECK(parse_term<turtle, ridley::pedantic>("<a:#b#c>").error().code == code::invalid_iri);
}

} // namespace x3_test

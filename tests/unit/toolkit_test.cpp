// Tests the toolkit for defining dialects, mostly with one dialect that uses many of its features together.

#include "helpers.hpp"

#include <ridley/adaptors.hpp>

#include <ridley/extras/fuzz/checks.hpp>
#include <ridley/grammar.hpp>

#include <boost/spirit/home/x3.hpp>

namespace toolkit_test {

namespace x3 = boost::spirit::x3;
using namespace ridley::grammar;
using namespace test;
using ridley::term_view;

struct counted {
    int value = 0;
};

struct note {
    std::string text;
};

struct undeclared_event {};

std::size_t bytes_matched = 0;

void bump(builder& build) { ++build.edit_state<counted>().value; }
void yield_count(builder& build) {
    std::string const text = std::to_string(build.state<counted>().value);
    build.set_term(term_view::literal(text));
}
void emit_marker(builder& build) { build.emit(build.iri("a:m"), build.iri("a:m"), build.blank_node("m")); }
void send_note(builder& build) { build.send(note{std::string(build.term().value())}); }
void send_undeclared_event(builder& build) { build.send(undeclared_event{}); }
void copy_to_graph(builder& build) {
    build.emit({build.subject(), build.predicate(), build.fresh_blank_node(), build.term()});
}
void resolve(builder& build, std::string_view text) { build.set_term(build.iri(text.substr(1))); }
void yield_date(builder& build, std::string_view text) {
    build.set_term(term_view::literal(text.substr(1), "http://www.w3.org/2001/XMLSchema#date"));
}
void warn_of_old_style(builder& build) { build.warn("old\x1B style"); }
bool is_short(builder& /*build*/, std::string_view text) { return text.size() < 4; }
void count_matched_bytes(builder& /*build*/, std::string_view text) { bytes_matched += text.size(); }

inline constexpr auto yield_sum = [](auto& context) {
    int total = 0;
    for (int const each : x3::_attr(context))
        total += each;
    std::string const text = std::to_string(total);
    builder_of(context).set_term(term_view::literal(text));
};

inline x3::symbols<int> const colours{{"red", 1}, {"green", 2}};

constexpr rule<struct sum> sum;
constexpr rule<struct negation> negation;

constexpr auto with_state = bundle(extend(statement, ("bump"_word[bump] >> "!"_t) | ("bump"_word >> "?"_t)),
                                   extend(object, "count"_word[yield_count]));
constexpr auto with_events =
    bundle(sends<note>, extend(statement, "note"_word >> quoted_string[send_note] >> "."_t));
constexpr auto slash_comments = extend(comment, "//"_t >> rest_of_line);

/// The rules of this dialect cannot be constexpr, because `x3::char_("a-z")` is not a constant expression.
struct everything {
    static inline auto const rules = derive<ridley::trig>(
        with_state, with_events, slash_comments, define(sum, ("sum" > ('(' >> x3::int_ % '+' >> ')')[yield_sum])),
        define(negation, "!"_t >> term_of(object)),
        extend(object, sum | negation |
                           x3::lexeme['$' >> +x3::char_("a-z/") >> !x3::alpha >> &~x3::digit][resolve] |
                           (colours - "redder")[yield_count]),
        extend(literal, x3::lexeme['*' >> +x3::char_("0-9-")][yield_date]),
        extend(statement, ("undo"_word >> triples >> ';' >> ';') |
                              ("undo"_word >> subject >> verb >> term_of(object) >> "!"_t)),
        extend(statement,
               "stock"_word >>
                   x3::repeat(1)[(triples >> '?') |
                                 (&triples >> x3::raw[x3::eps[emit_marker] >> *(x3::char_ - '.')] >> '.')]),
        extend(statement, "twice"_word >> x3::omit[(triples - (triples >> '?')) > '.']),
        extend(statement, "copy"_word >> subject >> verb >> iri[copy_to_graph] >> "."_t),
        wrap(sparql_base, [](auto old) { return old[warn_of_old_style]; }),
        wrap(integer, [](auto old) { return old[is_short]; }),
        wrap(iriref, [](auto old) { return old[count_matched_bytes]; }), remove(collection));
};

struct lacks_sends {
    static constexpr auto rules = derive<empty_dialect>(define(statement, "other"_word[send_undeclared_event]),
                                                        define(white_space, +x3::lit('_')), define(comment, "#"_t));
};

struct note_taker : ridley::counter {
    std::string notes;
    void on_event(note const& next) { notes += next.text + std::to_string(count); }
};

TEST_CASE("stock parsers, attributes and actions work inside a rule", "[toolkit]") {
    CHECK(outcome<everything>(":s :p sum ( 1 + # c\n 20 ), green .") == R"(<a:s> <a:p> "21" . <a:s> <a:p> "0" .)");
    CHECK(outcome<everything>("@base <a:/b/> . :s :p $c/d .") == "<a:s> <a:p> <a:/b/c/d> .");
    CHECK(outcome<everything>(":s :p $c .") == "error:relative-iri");
    CHECK(outcome<everything>("BASE <a:/> :s :p $c\xC3\xA9 .").ends_with("error:unexpected-token"));
    CHECK(outcome<everything>(":s :p $ c .") == "error:unexpected-token");
    CHECK(outcome<everything>(":s :p sum 1 .") == "error:unexpected-token");
    CHECK(outcome<everything>("copy :s :p :g .") == "<a:s> <a:p> _:g-0-1 <a:g> .");
}

TEST_CASE("an alternative that fails leaves no quads behind", "[toolkit]") {
    CHECK(outcome<everything>("undo :s :p :o !").empty());
    CHECK(outcome<everything>("stock :s :p :o, :o .") == "<a:m> <a:m> _:m .");
    CHECK(outcome<everything>("twice :s :p :o .") == "<a:s> <a:p> <a:o> .");
    CHECK(outcome<everything>("twice :s :p :o !") == "error:unexpected-token");
}

TEST_CASE("a dialect's own state follows backtracking, retries and errors", "[toolkit]") {
    CHECK(outcome<everything>("bump ! bump ? bump . bump ! :s :p count .", short_names(true)) ==
          "<a:s> <a:p> \"2\" . error:unexpected-token");
}

TEST_CASE("events reach the sink in order with the quads", "[toolkit]") {
    note_taker sink;
    CHECK_FALSE(
        ridley::parse<everything>("note 'a' . :s :p :o . note 'lost' ] . note 'b' .", sink, short_names(true)));
    CHECK(sink.notes == "a0b1");
    note_taker nested_sink;
    ridley::parse<everything>("note 'a' .", ridley::forked(ridley::counter{}, ridley::forked(nested_sink)));
    CHECK(nested_sink.notes == "a0");
    CHECK_THROWS_AS(ridley::parse<lacks_sends>("__other", sink), std::logic_error);
}

TEST_CASE("productions can be wrapped and removed", "[toolkit]") {
    CHECK(to_string(read<everything>("\n BASE <a:> # c").diagnostics.at(0)) ==
          "2:2: warning: old\\u001B style [custom]");
    CHECK(accepts<everything>(":s :p 123 . // a comment\n:s // another\n :p :o ."));
    CHECK_FALSE(accepts<everything>(":s :p 1234 ."));
    CHECK_FALSE(accepts<everything>(":s :p () ."));
}

TEST_CASE("a dialect gets limits and repairs with no more code", "[toolkit]") {
    CHECK(accepts<everything>(":s :p !!:o ."));
    CHECK(summary(read<everything>(":s :p " + std::string(100000, '!'))) == "error:nesting-too-deep");
    CHECK(outcome<everything, ridley::lenient>(":s :p !<a: b> .") ==
          "<a:s> <a:p> <a:%20b> . warning:iri-character");
}

TEST_CASE("recovery knows a dialect's own comments", "[toolkit]") {
    CHECK(outcome<everything>(":s :p oops ; // old. :s :p 0 . ''' " + repeat("long ", 99) +
                                  "\n :q <a://>, '//' . :s :p :o .",
                              short_names(true)) == "<a:s> <a:p> <a:o> . error:unexpected-token");
}

TEST_CASE("the terms that actions make are checked", "[toolkit]") {
    CHECK(accepts<everything, ridley::pedantic>(":s :p *2026-12-18 ."));
    CHECK(accepts<everything>(":s :p *2026-13-45 ."));
    CHECK(outcome<everything, ridley::pedantic>(":s :p *2026-13-45 .") == "error:ill-typed-literal");
}

TEST_CASE("the work on a statement is linear however it is cut", "[toolkit]") {
    for (std::string_view const item : {"<a:item>, ", "<a:item>, .5, ", "<a:item> {| :p 1 |}, "}) {
        std::string const text = ":s :p " + repeat(item, 3000) + ":o .";
        bytes_matched = 0;
        CHECK(push<everything>(text, 1).accepted);
        CHECK(bytes_matched < 25 * text.size());
    }
}

TEST_CASE("a dialect prints its grammar from its table", "[toolkit]") {
    std::string const text = ebnf<everything>();
    for (char const* const line :
         {"predicateObjectList   ::= verb objectList (';' (verb objectList)?)*\n",
          "subject               ::= iri | BlankNode\n", "wrappedGraph          ::= '{' triplesBlock* '}'\n",
          "sparqlBase            ::= \"BASE\" IRIREF\n", "negation              ::= '!' object\n",
          "'$' [#x2Fa-z] [#x2Fa-z]*", "#x7F#x80-#x10FFFF]",
          "COMMENT               ::= '#' [^#xA#xD]* | '//' [^#xA#xD]*\n"}) {
        CAPTURE(line, text);
        CHECK(text.find(line) != std::string::npos);
    }
    CHECK(text.find("collection") == std::string::npos);
    CHECK(ebnf<ridley::turtle_2008>().find("SINGLE_QUOTE") == std::string::npos);
}

namespace hana = boost::hana;

void do_nothing(builder& /*build*/) {}

/// The rules of this dialect are constexpr although those of its base are not.
struct with_collections_again {
    static constexpr auto rules =
        derive<everything>(sends<note>, at_document_end(do_nothing),
                           replace(collection, productions<ridley::turtle>[collection].body()));
};

TEST_CASE("a dialect's productions are a Hana map", "[toolkit]") {
    STATIC_REQUIRE(hana::contains(productions<ridley::turtle>, collection));
    STATIC_REQUIRE_FALSE(hana::contains(productions<ridley::turtle>, sum));
    STATIC_REQUIRE(hana::contains(productions<everything>, sum));
    STATIC_REQUIRE_FALSE(hana::contains(productions<everything>, collection));
    STATIC_REQUIRE(productions<everything>[sum].name == "sum");
    STATIC_REQUIRE(hana::length(productions<empty_dialect>) == 0U);

    std::set<std::string_view> differing;
    auto const toggle = [&](auto const& entry) {
        if (!differing.insert(hana::second(entry).name).second)
            differing.erase(hana::second(entry).name);
    };
    hana::for_each(productions<everything>, toggle);
    CHECK(differing.contains("predicateObjectList"));
    hana::for_each(productions<with_collections_again>, toggle);
    CHECK(differing == std::set<std::string_view>{"collection"});
}

struct only_sums {
    static inline auto const rules = derive<empty_dialect>(
        define(statement, productions<everything>[sum].body()), define(white_space, any_space),
        define(comment, productions<everything>[comment].body()));
};

TEST_CASE("the body of a production can be used in another dialect", "[toolkit]") {
    CHECK(accepts<only_sums>("sum (1 + 2) // a comment"));
    CHECK_FALSE(accepts<only_sums>("sum 1"));
}

TEST_CASE("the rules tried can be traced", "[toolkit]") {
    std::ostringstream out;
    CHECK_FALSE(ridley::parse<ridley::ntriples_11>("_:s 1", ridley::tracer(out)));
    CHECK(out.str() ==
          "statement at 0\n  triple at 0\n    subject at 0\n      BlankNode at 0\n        BLANK_NODE_LABEL at 0\n"
          "        BLANK_NODE_LABEL matched 0..3\n      BlankNode matched 0..3\n    subject matched 0..3\n"
          "    verb at 4\n      predicate at 4\n        iri at 4\n          IRIREF at 4\n          IRIREF failed\n"
          "        iri failed\n      predicate failed\n    verb failed\n  triple failed\n  EOL at 0\n  EOL "
          "failed\nstatement failed\n");
}

TEST_CASE("the fuzzing kit takes a dialect of one's own", "[toolkit]") {
    std::string all;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        std::string const document = ridley::fuzz::generate<everything>(seed);
        CAPTURE(document);
        CHECK_NOTHROW(ridley::fuzz::check<everything>(document));
        all += document;
    }
    for (char const* const word : {"sum", "bump", "red", "//"}) {
        CAPTURE(word);
        CHECK(all.find(word) != std::string::npos);
    }
}

} // namespace toolkit_test

// Tests the reporting policy `terse`. tests/configurations/ compares its own builds of the grammars with these.

#include "helpers.hpp"

#include <ridley/html.hpp>
#include <ridley/parallel.hpp>

using namespace ridley;
using namespace test;

namespace {

/// Returns the number of quads, and the code, line and column of each diagnostic. It also checks that the text
/// gives the same in chunks and on threads, that the quads are those of the default policy, and that nothing is
/// explained.
template <class Dialect, class Strictness = strict>
std::string terse_outcome(std::string const& text, options const& settings = short_names()) {
    CAPTURE(text);
    transcript whole;
    whole.close(parse<Dialect, Strictness, terse>(text, whole, settings));
    transcript pushed;
    push_parser_for<Dialect, transcript&, terse, Strictness> parser(pushed, settings);
    for (char const c : text)
        parser.write({&c, 1});
    pushed.close(parser.finish());
    CHECK((pushed == whole));
    transcript threaded;
    threaded.close(parse_parallel<Dialect, terse, Strictness>(text, threaded, settings, {2, 16}));
    CHECK((threaded == whole));
    transcript const explained = read<Dialect, Strictness>(text, settings);
    CHECK(explained.accepted == whole.accepted);
    CHECK((explained.quads == whole.quads));

    std::string summary = std::to_string(whole.quads.size());
    for (diagnostic const& report : whole.diagnostics) {
        CHECK((report.message + report.expected + report.found + report.excerpt).empty());
        CHECK_FALSE((report.related || report.suggestion));
        summary += " " + std::string(to_string(report.code)) + " " + std::to_string(report.line) + ":" +
                   std::to_string(report.column);
    }
    return summary;
}

} // namespace

TEST_CASE("a terse error has a position and a general code", "[terse]") {
    CHECK(terse_outcome<turtle>(":s :p 1, 2 .") == "2");
    CHECK(terse_outcome<turtle>(":s :p 1 .\n:s :p 2 3 .") == "1 unexpected-token 2:9");
    CHECK(terse_outcome<turtle>(":s :p x:o .") == "0 unexpected-token 1:7");
    CHECK(terse_outcome<turtle>(":s :p '\xC3\xA9\xFF' .") == "0 unexpected-token 1:9");
    CHECK(terse_outcome<turtle>(":s :p") == "0 unexpected-end 1:6");
    CHECK(terse_outcome<trig>("\n:g { :s :p 1 .") == "1 unexpected-end 2:4");
    CHECK(terse_outcome<turtle, pedantic>(":s :p <a:%> .") == "0 unexpected-token 1:7");
    CHECK(to_string(parse<turtle, terse>("\n  ]", counter{}, {.source_name = "a.ttl"}).error()) ==
          "a.ttl:2:3: error: [unexpected-token]");
}

TEST_CASE("limits, warnings and the encoding keep their codes under terse", "[terse]") {
    options limited = short_names();
    limited.limits = {.max_depth = 1, .max_statement_bytes = 1000};
    CHECK(terse_outcome<turtle>(":s :p (()) .", limited) == "0 nesting-too-deep 1:8");
    CHECK(terse_outcome<turtle>(":s :p '" + std::string(2000, 'a') + "' .", limited) ==
          "0 statement-too-large 1:7");
    CHECK(terse_outcome<turtle, lenient>(":s :p <a:b c> .") == "1 iri-character 1:11");
    CHECK(terse_outcome<turtle, pedantic>("\xEF\xBB\xBF:s :p 1 .") == "0 byte-order-mark 1:1");
    CHECK(terse_outcome<turtle>(std::string("\xFF\xFE#\0", 4)) == "0 utf16 1:1");
    CHECK(parse<turtle, terse>("", counter{}, {.base = "relative"}).error().code == code::invalid_option);
    CHECK(parse<turtle, terse>(failing_source{" "}, counter{}).error().message == "the line went dead");
}

TEST_CASE("keep_going works under terse in line formats only", "[terse]") {
    std::string const good = "<a:s> <a:p> <a:o> .\n";
    options const going_on{.keep_going = true};
    CHECK(terse_outcome<ntriples>(good + "<a:s> 1\n" + good + "<a:s", going_on) ==
          "2 unexpected-token 2:7 unexpected-token 4:1");
    CHECK(parse<nquads, terse>("x\n" + good, counter{}, going_on).error().skipped == byte_span{0, 1});
    for (std::string const start : {"<html>\n", "\x1F\x8B\n", "<!-- c -->\n<rdf:RDF>\n", "{\"@id\": 1}\n"})
        CHECK(terse_outcome<ntriples>(start + good, going_on).starts_with("0 unexpected-token 1:"));
    CHECK(terse_outcome<ntriples>("<!-- c -->\n" + good, going_on).starts_with("1 unexpected-token 1:"));

    counter quads;
    CHECK(parse<turtle, terse>(good, quads, going_on).error().code == code::invalid_option);
    CHECK(parse<any_syntax, terse>(good, quads, {.keep_going = true, .syntax = syntax::trig}).error().code ==
          code::invalid_option);
    CHECK(quads.count == 0);
    CHECK(parse<any_syntax, terse>(good, quads, {.keep_going = true, .syntax = syntax::nquads}));
    CHECK(quads.count == 1);
}

TEST_CASE("every entry point takes terse", "[terse]") {
    auto const is_terse = [](result const& outcome, std::uint64_t column) {
        return outcome.error().message.empty() && outcome.error().column == column;
    };
    reader<turtle, owned, terse> quads("<a:s> <a:p> 1 . ]");
    CHECK(std::ranges::distance(quads.begin(), quads.end()) == 1);
    CHECK(is_terse(quads.result(), 17));
    CHECK(is_terse(parse_html<turtle, terse>("<script type=text/turtle>]</script>", counter{}), 26));
    CHECK(is_terse(parse_html<turtle, terse>("<script type=text/turtle>", counter{}), 1));
    std::array<counter, 2> counts{};
    CHECK(is_terse(parse_per_worker<ntriples, terse>(" ]", std::span(counts)), 2));

    std::string_view const text = " <a:b c>";
    auto rdf = embed<ntriples, terse>(text, counter{});
    auto first = text.begin();
    CHECK(
        is_terse(rdf.finish(detail::x3::phrase_parse(first, text.end(), rdf[grammar::iri], detail::x3::space)), 6));
    CHECK(parse<turtle, detailed>("]", counter{}).error().message.starts_with("expected"));
}

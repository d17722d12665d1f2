#include "helpers.hpp"

using namespace ridley;
using namespace test;

TEST_CASE("every hook of a sink is called, in document order", "[policy]") {
    CHECK(read<trig, strict, located_transcript>(
              "VERSION '1.2' BASE <b:> PREFIX x: <c> # one\nx: { :s :p\n # two\n [ :q 'x'@EN ] }",
              {.prefixes = {{"", "a:"}}})
              .calls ==
          "statement  \nversion 1.2 \nend of statement  \n"
          "statement  \nbase b: \nend of statement  \n"
          "statement  \nprefix x b:c\nend of statement  \n"
          "statement  \ntrailing  \ncomment # one \nend of statement  \n"
          "statement  \ngraph b:c \nend of statement  \n"
          "statement  \nposition 68:4:7 \nquad EN \nposition 63:4:2 \nquad  \ncomment # two \nend of statement  \n"
          "statement  \nend of graph  \nend of statement  \n"
          "final base b: \nfinal prefix  a:\nfinal prefix x b:c\n");
}

TEST_CASE("a sink can stop the parser", "[policy]") {
    int seen = 0;
    result const done = parse<turtle>(
        ":s :p 1, 2, 3 . bad", [&](quad_view const&) { return ++seen == 2 ? flow::stop : flow::proceed; },
        short_names());
    CHECK(seen == 2);
    CHECK(done);
    CHECK(done.stopped());

    struct first_problem : counter {
        static flow on_diagnostic(diagnostic const& /*report*/) { return flow::stop; }
    } sink;
    CHECK(parse<turtle>(":s :p 1 . bad . bad . :s :p 2 .", sink, short_names(true)).error_count() == 1);
    CHECK(sink.count == 1);
}

TEST_CASE("an exception from a sink passes through", "[policy]") {
    auto const thrower = [](quad_view const&) { throw read_error("not the parser's"); };
    std::string const text = ":s :p " + repeat(":o, ", 1000) + ":o .";
    CHECK_THROWS_AS(parse<turtle>(std::istringstream(text), thrower, short_names()), read_error);
    auto parser = make_push_parser<turtle>(thrower, short_names());
    CHECK_THROWS_AS(parser.write(text), read_error);
    CHECK_THROWS_AS(parser.finish(), std::logic_error);
}

TEST_CASE("borrowed terms are views of the input where they can be", "[policy]") {
    std::string const text = "<a:s> <a:p> \"" + std::string(5000, 'x') + "\" .";
    char const* value = nullptr;
    parse<ntriples>(text, [&](quad_view const& stated) { value = stated.object.value().data(); });
    CHECK((value == text.data() + 13));
}

TEST_CASE("owned terms use the allocator given", "[policy]") {
    std::array<std::byte, 1024> memory{};
    std::pmr::monotonic_buffer_resource pool(memory.data(), memory.size(), std::pmr::null_memory_resource());
    collector<pmr::quad> parsed;
    CHECK(parse<turtle, lenient>(":s :p <<( :a :b 'c' )>> .", parsed, short_names(), pmr::owned(&pool)));
    CHECK(to_string(parsed.quads.at(0)) == "<a:s> <a:p> <<( <a:a> <a:b> \"c\" )>> .");
    CHECK(parsed.quads[0].object.get_allocator().resource() == &pool);
    CHECK_THROWS_AS(
        parse<turtle>(":s :p '" + std::string(2000, 'x') + "' .", parsed, short_names(), pmr::owned(&pool)),
        std::bad_alloc);
}

TEST_CASE("policies come in any order", "[policy]") {
    collector parsed;
    CHECK(parse<turtle, owned, lenient>(":s :p <a: > .", parsed, short_names()));
    CHECK(parse<turtle, lenient, owned>(":s :p <a: > .", parsed, short_names()));
    CHECK(parsed.quads.at(0) == parsed.quads.at(1));
}

TEST_CASE("interning stores each distinct term once", "[policy]") {
    std::string text = ":g { :s :s :s, 'a:s', 'x'@en, 'x'@EN, 'x'@de, <<( :s :s 1 )>>, <<( :s :s 1 )>> } ";
    for (int i = 0; i < 2000; ++i)
        text += ":s :s '" + std::to_string(i % 1000) + "'^^:t" + std::to_string(i % 2) + " . ";
    interned terms;
    collector<id_quad> parsed;
    REQUIRE(parse<trig>(text, parsed, short_names(), terms));
    CHECK(terms.size() == 1006);
    CHECK((parsed.quads.at(0) == id_quad{term_id{1}, term_id{1}, term_id{1}, term_id{2}}));
    interned const moved = std::move(terms);
    std::vector<quad> const expected = read<trig>(text).quads;
    CHECK(std::equal(expected.begin(), expected.end(), parsed.quads.begin(), parsed.quads.end(),
                     [&](quad const& a, id_quad const& b) { return a == moved[b]; }));
    CHECK((moved.find(term_view::iri("a:g")) == term_id{2}));
    CHECK((moved.find({}) == term_id::default_graph));
    CHECK_FALSE(moved.find(term_view::iri("a:absent")));
    CHECK_THROWS_AS(moved[term_id{5000}], std::out_of_range);
}

TEST_CASE("many prefixes are all found", "[policy]") {
    std::string text;
    for (int i = 0; i < 20000; ++i)
        text += "PREFIX " + std::string(static_cast<std::size_t>(1 + i % 20), 'p') + std::to_string(i) +
                ": <a:" + std::to_string(i) + ">\n";
    collector parsed;
    CHECK(parse<turtle>(text + "p0: pp1: pppppppppppppppppppp19999: .", parsed).prefixes().size() == 20000);
    CHECK(to_string(parsed.quads.at(0)) == "<a:0> <a:1> <a:19999> .");
}

TEST_CASE("a dictionary keeps its terms when it is assigned elsewhere", "[policy]") {
    interned first;
    interned second;
    term_id const id = first.intern(term_view::literal("kept", "a:type"));
    term_view const view = first[id];
    second.intern(term_view::iri("a:dropped"));
    second = std::move(first);
    CHECK(second.find(view) == id);
    CHECK_FALSE(second.find(term_view::iri("a:dropped")));
    CHECK(second.intern(term_view{}) == term_id::default_graph);
}

TEST_CASE("a dictionary finds every term again as it grows", "[policy]") {
    interned terms;
    std::size_t wrong = 0;
    for (int pass = 0; pass < 2; ++pass)
        for (std::uint32_t number = 1; number <= 300000; ++number) {
            std::string const text = std::to_string(number);
            wrong += terms.intern(term_view::literal(text)) != term_id{number} ? 1U : 0U;
        }
    CHECK(wrong == 0);
}

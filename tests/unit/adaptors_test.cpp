#include "helpers.hpp"

#include <ridley/adaptors.hpp>
#include <ridley/extras/fuzz/generator.hpp>
#include <ridley/parallel.hpp>
#include <ridley/writers.hpp>

#include <random>

using namespace ridley;
using namespace test;

namespace {

constexpr auto is_any = [](auto const& /*quad*/) { return true; };

} // namespace

TEST_CASE("an adaptor passes every hook on, and asks for no other", "[adaptors]") {
    std::string const text = "VERSION '1' BASE <b:> PREFIX x: <c:> # c\n:g { :s :p 1, 2 } bad .";
    located_transcript first;
    transcript second;
    result const done =
        parse<trig>(text, filtered(is_any, transformed([](quad_view quad) { return quad; }, forked(first, second))),
                    short_names());
    first.close(done);
    second.close(done);
    CHECK((first == read<trig, strict, located_transcript>(text)));
    CHECK((second == read<trig>(text)));

    using plain = decltype(filtered(is_any, forked(counter{}, second)));
    STATIC_REQUIRE(detail::build_for<strict, plain>() == detail::build::plain);
    STATIC_REQUIRE(detail::build_for<strict, decltype(forked(counter{}, std::declval<tracer>()))>() ==
                   detail::build::traced);
    STATIC_REQUIRE(detail::on_piece_end_hook::wanted<decltype(forked(counter{}))> == false);
}

TEST_CASE("adaptors filter, change and fork under any storage", "[adaptors]") {
    std::string const text = ":s :p 1, 2, 3 .";
    std::string written;
    auto const renamed = [](quad_view const& old) {
        std::string const iri = std::string(old.subject.value()) + "2";
        return quad{keep(term_view::iri(iri)), keep(old.predicate), keep(old.object)};
    };
    auto const is_two = [](quad_view const& quad) { return quad.object.value() == "2"; };
    auto const note = [&written](quad_view const& quad) { written += quad.subject.value(); };
    parse<turtle>(text, filtered(is_two, transformed(renamed, note)), short_names());
    CHECK(written == "a:s2");

    collector one;
    std::vector<quad> moved;
    parse<turtle, owned>(text, forked([&moved](quad&& each) { moved.push_back(std::move(each)); }, one),
                         short_names());
    CHECK((one.quads.size() == 3 && one.quads == moved));
    counter ids;
    parse<turtle, interned>(text, filtered([](id_quad quad) { return quad.object != term_id{3}; }, ids),
                            short_names());
    CHECK(ids.count == 2);

    counter after;
    CHECK(parse<turtle>(text, forked([](quad_view const&) { return flow::stop; }, after), short_names()).stopped());
    CHECK(after.count == 1);
}

TEST_CASE("a writer behind a filter writes just what passes, whatever brackets that breaks", "[adaptors]") {
    std::mt19937 random(1);
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        std::string const text = fuzz::generate<trig>(seed);
        std::string written;
        collector passed;
        parse<trig>(text,
                    filtered([&random](quad_view const&) { return random() % 5 != 0; },
                             forked(passed, trig_writer(written))),
                    {.base = "a:/"});
        CAPTURE(text, written);
        CHECK(fuzz::isomorphic(passed.quads, read<trig>(written).quads));
    }
}

TEST_CASE("an option names the graph of triples that have none", "[adaptors]") {
    options settings = short_names();
    settings.default_graph = "a:d";
    std::string const text = repeat(":s :p 1 .\n{ :s :p 2 }\n:g { :s :p 3 }\n:s :p [] .\n", 40);
    transcript const parsed = read<trig>(text, settings);
    REQUIRE(parsed.quads.size() == 160);
    for (quad const& each : parsed.quads)
        CHECK(each.graph.value() == (each.object.value() == "3" ? "a:g" : "a:d"));
    CHECK((push<trig>(text, 1, settings) == parsed));
    transcript threaded;
    threaded.close(parse_parallel<trig>(text, threaded, settings, {2, 100}));
    CHECK((threaded == parsed));
    CHECK(outcome<nquads>("<a:s> <a:p> <a:o> .\n<a:s> <a:p> <a:o> <a:g> .", settings) ==
          "<a:s> <a:p> <a:o> <a:d> . <a:s> <a:p> <a:o> <a:g> .");
    CHECK(outcome<turtle>("", {.default_graph = "relative"}) == "error:invalid-option");
}

#include "../../fuzz/properties.hpp"
#include "helpers.hpp"

#include <ridley/extras/fuzz/checks.hpp>

using namespace ridley;
using namespace test;

namespace {

template <class Dialect>
std::string damaged(std::string text, std::uint64_t seed) {
    static std::vector<std::string> const tokens = fuzz::dictionary<Dialect>();
    detail::random_source random(seed);
    std::string const insertion =
        random.one_in(2) ? random.pick(tokens) : std::string(1, static_cast<char>(random.below(256)));
    std::size_t const place = random.below(text.size());
    return text.replace(place, random.below(3), insertion);
}

/// Returns the fuzzers' seed inputs, and every failing input that a fuzzer has found.
std::vector<std::string> saved_inputs() {
    std::vector<std::string> inputs;
    for (char const* const folder : {"seeds", "findings"})
        for (fs::path const& path : files_in(fs::path(RIDLEY_SOURCE_DIR) / "fuzz" / folder))
            inputs.push_back(contents(path));
    REQUIRE(inputs.size() >= 7);
    return inputs;
}

} // namespace

TEMPLATE_TEST_CASE("every property holds for generated, damaged and saved inputs", "[property]", ntriples, nquads,
                   turtle, trig, ntriples_11, nquads_11, turtle_11, trig_11, turtle_2008, turtle_2011, trig_2007,
                   trig_2013, ntriples_2013) {
    std::vector<std::string> inputs = saved_inputs();
    std::size_t quads = 0;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        std::string const document = fuzz::generate<TestType>(seed);
        transcript const recorded = read<TestType>(document, {});
        REQUIRE(recorded.accepted);
        quads += recorded.quads.size();
        inputs.insert(inputs.end(),
                      {document, damaged<TestType>(document, seed), damaged<TestType>(document, ~seed)});
    }
    CHECK(quads > 40);
    CHECK(fuzz::generate<TestType>(7) == fuzz::generate<TestType>(7));
    for (std::string const& input : inputs) {
        CAPTURE(detail::printable(input));
        CHECK_NOTHROW(fuzz::check<TestType>(input));
    }
}

TEST_CASE("the other targets' properties hold for generated and saved inputs", "[property]") {
    std::vector<std::string> inputs = saved_inputs();
    for (std::uint64_t seed = 0; seed < 20; ++seed)
        inputs.insert(inputs.end(),
                      {fuzz::generate<turtle_11>(seed), damaged<ntriples>(fuzz::generate<ntriples>(seed), seed)});
    for (std::string const& input : inputs) {
        CAPTURE(detail::printable(input));
        for (auto const check :
             {fuzzing::check_html, fuzzing::check_encodings, fuzzing::check_iri, fuzzing::check_terms,
              fuzzing::check_entry_points, fuzzing::check_writers, fuzzing::check_subsets})
            CHECK_NOTHROW(check(input));
    }
}

TEST_CASE("the checks can fail", "[property]") {
    CHECK_THROWS_AS((fuzz::check_subset<turtle, ntriples>("<a:s> a 1 .")), fuzz::finding);
    auto const same = [](char const* a, char const* b) {
        return fuzz::isomorphic(read<trig>(a).quads, read<trig>(b).quads);
    };
    CHECK(
        same("_:a :p _:b, _:b . _:b { _:b :p <<( _:a :p 1 )>> }", "_:y { _:y :p <<( _:x :p 1 )>> } _:x :p _:y ."));
    CHECK_FALSE(same("_:a :p _:b .", "_:a :p _:a ."));
    CHECK_FALSE(same("_:a :p 1 .", "_:a :p 2 ."));
    // In a ring of blank nodes all nodes get the same colour, so the comparison has to backtrack.
    char const* const two_and_four =
        "_:a :p _:b . _:b :p _:a . _:c :p _:d . _:d :p _:e . _:e :p _:f . _:f :p _:c .";
    CHECK(same(two_and_four, "_:1 :p _:2 . _:3 :p _:4 . _:2 :p _:3 . _:5 :p _:6 . _:4 :p _:1 . _:6 :p _:5 ."));
    CHECK_FALSE(
        same(two_and_four, "_:a :p _:b . _:b :p _:c . _:c :p _:a . _:d :p _:e . _:e :p _:f . _:f :p _:d ."));
}

#include "../../examples/dialects/notation3.hpp"
#include "external_suites.hpp"
#include "manifest.hpp"

TEST_CASE("the Notation3 example passes the Community Group's parser tests", "[notation3]") {
    using namespace test;
    using example::n3::notation3;
    std::optional<fs::path> const clone = find_suite("RIDLEY_N3_TESTS", "n3-tests");
    if (!clone)
        return;
    std::string const web_root = "https://w3c.github.io/N3/tests/N3Tests/";
    std::size_t tests = 0;
    for (manifest_entry const& each : tests_in(*clone, web_root, "manifest-parser.ttl")) {
        if (each.is_rejected)
            continue;
        ++tests;
        CAPTURE(each.action);
        // The depth limit is raised because one test file has 1,080 levels of nesting.
        ridley::options const settings{.base = web_root + each.action, .limits = {.max_depth = 1100}};
        std::string const text = contents(*clone / each.action);
        transcript const parsed = read<notation3>(text, settings);
        CAPTURE(parsed.diagnostics);
        CHECK(parsed.accepted != each.is("Negative"));
        CHECK((push<notation3>(text, 7, settings) == parsed));
        // One test cannot pass. Its expected result has different numbers from its input, and contains an IRI from
        // the machine on which that result was made.
        bool const can_pass = each.action != "cwm_syntax/numbers.n3";
        if (each.is("Eval"))
            CHECK(ridley::fuzz::isomorphic(
                      parsed.quads, read<notation3>(contents(*clone / each.result), settings).quads) == can_pass);
    }
    CHECK(tests >= 214);
}

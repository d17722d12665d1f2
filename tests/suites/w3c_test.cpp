#include "w3c.hpp"

using namespace ridley;
using namespace test;

namespace {

syntax language_of(manifest_entry const& test, bool only_11) {
    int const index = test.is("NTriples") ? 0 : test.is("NQuads") ? 1 : test.is("Turtle") ? 2 : 3;
    return static_cast<syntax>(index + (only_11 ? 4 : 0));
}

void run(fs::path const& clone, manifest_entry const& each, bool only_11) {
    CAPTURE(each.action, only_11);
    std::string const text = contents(clone / each.action);
    options const settings{.base = std::string(w3c_root) + each.action, .syntax = language_of(each, only_11)};
    transcript const parsed = read_every_way(text, settings);
    CAPTURE(summary(parsed).substr(0, 300));
    CHECK(parsed.accepted != each.is("Negative"));
    if (each.is("C14N"))
        CHECK(written_by<nquads_writer>(text, settings) == contents(clone / each.result));
    else if (parsed.accepted && each.is("Eval"))
        check_same_dataset(parsed.quads, contents(clone / each.result), syntax::nquads);
    if (parsed.accepted && !only_11)
        check_round_trips(text, settings, parsed.quads);
}

} // namespace

TEST_CASE("the W3C suites pass", "[w3c]") {
    std::optional<fs::path> const clone = find_suite("RIDLEY_RDF_TESTS", "w3c");
    if (!clone)
        return;
    std::vector<manifest_entry> const older = w3c_suite(*clone, "rdf11");
    std::vector<manifest_entry> const newer = w3c_suite(*clone, "rdf12");
    std::cout << "W3C: " << older.size() << " RDF 1.1 and " << newer.size() << " RDF 1.2 tests\n";
    // These are lower bounds, because newer versions of the suites have more tests.
    CHECK(older.size() >= 826);
    CHECK(newer.size() >= 301);
    for (manifest_entry const& each : older) {
        run(*clone, each, false);
        run(*clone, each, true);
    }
    for (manifest_entry const& each : newer) {
        run(*clone, each, false);
        // Each valid RDF 1.2 test, other than the canonical form tests, uses syntax that is new in 1.2. The 1.1
        // dialect must therefore refuse it.
        if (each.is("Positive") != each.is("C14N") || each.is("Eval")) {
            CAPTURE(each.action);
            CHECK_FALSE(
                read<any_syntax>(contents(*clone / each.action), {.base = "a:", .syntax = language_of(each, true)})
                    .accepted);
        }
    }
}

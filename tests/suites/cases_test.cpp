#include "external_suites.hpp"

using namespace ridley;
using namespace test;

namespace {

/// Each input in the folder, such as `a.ttl`, has files with the expected result for some modes: `a.ttl.strict`,
/// `.pedantic`, `.lenient`, and `.skip` for `keep_going`. Such a file has N-Quads, or the words "error at line N".
void check_expected_results(std::optional<fs::path> const& folder) {
    if (!folder)
        return;
    int count = 0;
    for (fs::path const& path : files_in(*folder)) {
        std::string const mode = path.extension().string();
        if (syntax_from_extension(mode))
            continue;
        ++count;
        CAPTURE(path.filename().string());
        std::string const text = contents(*folder / path.stem());
        std::string const expected = contents(path);
        options const settings{
            .base = "http://example.org/", .keep_going = mode == ".skip", .source_name = path.stem().string()};
        transcript const parsed = mode == ".pedantic"  ? read_every_way<pedantic>(text, settings)
                                  : mode == ".lenient" ? read_every_way<lenient>(text, settings)
                                                       : read_every_way(text, settings);
        if (expected.starts_with("error at line")) { // The file may allow two lines, as in "error at line 2 or 3".
            REQUIRE_FALSE(parsed.accepted);
            CHECK((std::string(detail::trim(expected)) + ' ')
                      .find(' ' + std::to_string(parsed.diagnostics.back().line) + ' ') != std::string::npos);
            continue;
        }
        CHECK(parsed.accepted == (mode != ".skip"));
        CHECK(fuzz::isomorphic(parsed.quads, read<nquads, lenient>(expected).quads));
        if (mode == ".lenient")
            CHECK_FALSE(parsed.diagnostics.empty());
        if (mode == ".strict")
            check_round_trips(text, settings, parsed.quads);
    }
    CHECK(count > 0);
}

} // namespace

TEST_CASE("each case gives its expected result in each mode", "[cases]") {
    check_expected_results(find_suite("RIDLEY_CASES", "cases"));
}

TEST_CASE("each file with a typing mistake gives its expected result in each mode", "[slips]") {
    check_expected_results(find_suite("RIDLEY_SLIPS", "slips"));
}

#include "outside.hpp"

using namespace ridley;
using namespace test;

namespace {

void check_stated_results(std::optional<fs::path> const& folder) {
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
        transcript const heard = mode == ".pedantic"  ? read_every_way<pedantic>(text, settings)
                                 : mode == ".lenient" ? read_every_way<lenient>(text, settings)
                                                      : read_every_way(text, settings);
        if (expected.starts_with("error at line")) { // Perhaps "N or M".
            REQUIRE_FALSE(heard.accepted);
            CHECK((std::string(detail::trim(expected)) + ' ')
                      .find(' ' + std::to_string(heard.diagnostics.back().line) + ' ') != std::string::npos);
            continue;
        }
        CHECK(heard.accepted == (mode != ".skip"));
        CHECK(fuzz::isomorphic(heard.quads, read<nquads, lenient>(expected).quads));
        if (mode == ".lenient")
            CHECK_FALSE(heard.diagnostics.empty());
        if (mode == ".strict")
            check_round_trips(text, settings, heard.quads);
    }
    CHECK(count > 0);
}

} // namespace

TEST_CASE("each case gives its stated result in each mode", "[cases]") {
    check_stated_results(outside("RIDLEY_CASES", "cases"));
}

TEST_CASE("each slip gives its stated result in each mode", "[slips]") {
    check_stated_results(outside("RIDLEY_SLIPS", "slips"));
}

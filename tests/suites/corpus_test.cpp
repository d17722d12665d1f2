#include "external_suites.hpp"

using namespace ridley;
using namespace test;

namespace {

constexpr char const* base = "http://example.org/";

std::string by_serdi(std::string const& text, syntax from, syntax to) {
    temporary_file const in("serdi-in", text);
    temporary_file const out("serdi-out", "");
    std::string const command = "serdi -b -i " + std::string(to_string(from)) + " -o " +
                                std::string(to_string(to)) + " '" + in.path().string() + "' " + base + " > '" +
                                out.path().string() + '\'';
    REQUIRE(std::system(command.c_str()) == 0); // NOLINT(concurrency-mt-unsafe)
    return contents(out.path());
}

} // namespace

TEST_CASE("real data is the dataset that serdi reads, also once written", "[corpus]") {
    std::optional<fs::path> const folder = find_suite("RIDLEY_CORPUS", "corpus");
    if (!folder)
        return;
    REQUIRE_FALSE(files_in(*folder).empty());
    for (fs::path const& path : files_in(*folder)) {
        CAPTURE(path.filename().string());
        std::string const text = contents(path);
        options const settings{.base = base, .syntax = syntax_from_extension(path.string()).value()};
        transcript const parsed = read<any_syntax>(text, settings);
        REQUIRE(parsed.accepted);
        check_same_dataset(parsed.quads, by_serdi(text, *settings.syntax, syntax::nquads), syntax::nquads);
        transcript threaded;
        threaded.close(parse_parallel<any_syntax>(file(path), threaded, settings, {2, 65536}));
        CHECK((threaded == parsed));
        for (auto const& [which, written] : in_each_syntax(text, settings, parsed.quads)) {
            check_same_dataset(parsed.quads, written, which);
            check_same_dataset(parsed.quads, by_serdi(written, which, syntax::nquads), syntax::nquads);
            if (which == syntax::turtle && settings.syntax == syntax::turtle)
                CHECK(written.size() <= by_serdi(text, syntax::turtle, syntax::turtle).size());
        }
    }
}

#include "external_suites.hpp"

using namespace ridley;
using namespace test;

TEST_CASE("the suite of the 2008 and 2011 documents passes", "[suite-2008]") {
    std::optional<fs::path> const folder = find_suite("RIDLEY_TURTLE_2008_TESTS", "turtle-2008-tests");
    if (!folder)
        return;
    int count = 0;
    for (fs::path const& path : files_in(*folder)) {
        std::string const name = path.filename().string();
        if (path.extension() == ".out")
            continue;
        ++count;
        for (syntax const which : {syntax::turtle_2008, syntax::turtle_2011, syntax::ntriples}) {
            if (which == syntax::ntriples && path.extension() != ".nt")
                continue;
            CAPTURE(name, to_string(which));
            transcript const parsed =
                read_every_way(contents(path),
                               {.base = "http://www.w3.org/2001/sw/DataAccess/df1/tests/" + name, .syntax = which});
            // test-29 has a raw space and a \t escape in an IRI. The 2011 grammar allows neither, so it must refuse
            // that test.
            bool const overruled = which == syntax::turtle_2011 && name == "test-29.ttl";
            CAPTURE(summary(parsed).substr(0, 200));
            CHECK(parsed.accepted == (!name.starts_with("bad-") && !overruled));
            // The expected graphs are in the N-Triples of 2004, which is a subset of Turtle 2008.
            if (parsed.accepted)
                check_same_dataset(parsed.quads, contents(fs::path(path).replace_extension(".out")),
                                   syntax::turtle_2008);
        }
    }
    CHECK(count >= 49);
}

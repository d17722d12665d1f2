#include "outside.hpp"

using namespace ridley;
using namespace test;

namespace {

constexpr std::string_view web_root = "https://w3c.github.io/rdf-tests/";

struct w3c_test {
    std::string type;           // Such as "TestTurtleEval".
    std::string action, result; // Paths within the clone.

    bool is(std::string_view kind) const { return type.find(kind) != std::string::npos; }

    syntax language(bool only_11) const {
        int const index = is("NTriples") ? 0 : is("NQuads") ? 1 : is("Turtle") ? 2 : 3;
        return static_cast<syntax>(index + (only_11 ? 4 : 0));
    }
};

/// The tests that one manifest lists.
std::vector<w3c_test> listed_in(fs::path const& clone, std::string const& manifest) {
    transcript const graph = read<turtle>(contents(clone / manifest), {.base = std::string(web_root) + manifest});
    REQUIRE(graph.accepted);
    std::map<std::pair<std::string_view, std::string_view>, std::string_view> values;
    std::string_view list;
    for (quad const& each : graph.quads) {
        std::string_view const name = each.predicate.value().substr(each.predicate.value().find('#') + 1);
        values[{each.subject.value(), name}] = each.object.value();
        list = name == "entries" ? each.object.value() : list;
    }
    std::vector<w3c_test> tests;
    for (; list != vocabulary::rdf_nil; list = values.at({list, "rest"})) {
        std::string_view const name = values.at({list, "first"});
        auto const path = [&](char const* key) {
            return values.contains({name, key}) ? std::string(values.at({name, key}).substr(web_root.size())) : "";
        };
        std::string_view const type = values.at({name, "type"});
        tests.push_back({std::string(type.substr(type.find('#') + 1)), path("action"), path("result")});
    }
    return tests;
}

std::vector<w3c_test> suite(fs::path const& clone, std::string const& version) {
    std::vector<w3c_test> tests;
    for (char const* const language : {"rdf-n-triples", "rdf-n-quads", "rdf-turtle", "rdf-trig"}) {
        for (char const* const part :
             version == "rdf11" ? std::vector{""} : std::vector{"/syntax", "/eval", "/c14n"}) {
            std::string const manifest = "rdf/" + version + '/' + language + part + "/manifest.ttl";
            for (w3c_test const& each :
                 fs::exists(clone / manifest) ? listed_in(clone, manifest) : std::vector<w3c_test>())
                tests.push_back(each);
        }
    }
    return tests;
}

void run(fs::path const& clone, w3c_test const& each, bool only_11) {
    CAPTURE(each.action, only_11);
    std::string const text = contents(clone / each.action);
    options const settings{.base = std::string(web_root) + each.action, .syntax = each.language(only_11)};
    transcript const heard = read_every_way(text, settings);
    CAPTURE(summary(heard).substr(0, 300));
    CHECK(heard.accepted != each.is("Negative"));
    if (each.is("C14N"))
        CHECK(written_by<nquads_writer>(text, settings) == contents(clone / each.result));
    else if (heard.accepted && each.is("Eval"))
        check_same_dataset(heard.quads, contents(clone / each.result), syntax::nquads);
    if (heard.accepted && !only_11)
        check_round_trips(text, settings, heard.quads);
}

} // namespace

TEST_CASE("the W3C suites pass", "[w3c]") {
    std::optional<fs::path> const clone = outside("RIDLEY_RDF_TESTS", "w3c");
    if (!clone)
        return;
    std::vector<w3c_test> const older = suite(*clone, "rdf11");
    std::vector<w3c_test> const newer = suite(*clone, "rdf12");
    std::cout << "W3C: " << older.size() << " RDF 1.1 and " << newer.size() << " RDF 1.2 tests\n";
    // Later clones have more.
    CHECK(older.size() >= 826);
    CHECK(newer.size() >= 301);
    for (w3c_test const& each : older) {
        run(*clone, each, false);
        run(*clone, each, true);
    }
    for (w3c_test const& each : newer) {
        run(*clone, each, false);
        // Each of these has some syntax that is new in 1.2.
        if (each.is("Positive") != each.is("C14N") || each.is("Eval")) {
            CAPTURE(each.action);
            CHECK_FALSE(
                read<any_syntax>(contents(*clone / each.action), {.base = "a:", .syntax = each.language(true)})
                    .accepted);
        }
    }
}

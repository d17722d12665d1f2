#pragma once

// Reads the manifest of a W3C test suite.

#include "helpers.hpp"

#include <set>

namespace test {

struct manifest_entry {
    std::string type;           // The local name of the test's class, such as "TestTurtleEval".
    std::string action, result; // The paths of the input and the expected output, relative to the clone.
    bool is_listed = false;     // The test is in the manifest's `mf:entries` list, and not merely described.
    bool is_rejected = false;

    bool is(std::string_view kind) const { return type.find(kind) != std::string::npos; }
};

/// Returns the tests that one manifest describes. `web_root` is the URL at which the cloned repository is
/// published.
inline std::vector<manifest_entry> tests_in(fs::path const& clone, std::string_view web_root,
                                            std::string const& manifest) {
    transcript const graph =
        read<ridley::turtle>(contents(clone / manifest), {.base = std::string(web_root) + manifest});
    REQUIRE(graph.accepted);
    std::map<std::pair<std::string_view, std::string_view>, std::string_view> values;
    std::string_view list;
    for (ridley::quad const& each : graph.quads) {
        std::string_view const name = each.predicate.value().substr(each.predicate.value().find('#') + 1);
        values[{each.subject.value(), name}] = each.object.value();
        list = name == "entries" ? each.object.value() : list;
    }
    std::set<std::string_view> listed;
    for (; list != ridley::vocabulary::rdf_nil; list = values.at({list, "rest"}))
        listed.insert(values.at({list, "first"}));
    std::vector<manifest_entry> tests;
    for (ridley::quad const& each : graph.quads) {
        if (!each.predicate.value().ends_with("#action"))
            continue;
        std::string_view const name = each.subject.value();
        auto const path = [&](char const* key) {
            return values.contains({name, key}) ? std::string(values.at({name, key}).substr(web_root.size())) : "";
        };
        std::string_view const type = values.at({name, "type"});
        tests.push_back({std::string(type.substr(type.find('#') + 1)), path("action"), path("result"),
                         listed.contains(name), values[{name, "approval"}].ends_with("#Rejected")});
    }
    return tests;
}

} // namespace test

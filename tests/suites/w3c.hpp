#pragma once

// Lists the tests of the W3C suites for the four syntaxes.

#include "external_suites.hpp"
#include "manifest.hpp"

namespace test {

inline constexpr std::string_view w3c_root = "https://w3c.github.io/rdf-tests/";

/// `version` is the name of a folder of the suites: "rdf11" or "rdf12".
inline std::vector<manifest_entry> w3c_suite(fs::path const& clone, std::string const& version) {
    std::vector<manifest_entry> tests;
    for (char const* const language : {"rdf-n-triples", "rdf-n-quads", "rdf-turtle", "rdf-trig"}) {
        for (char const* const part :
             version == "rdf11" ? std::vector{""} : std::vector{"/syntax", "/eval", "/c14n"}) {
            std::string const manifest = "rdf/" + version + '/' + language + part + "/manifest.ttl";
            for (manifest_entry const& each :
                 fs::exists(clone / manifest) ? tests_in(clone, w3c_root, manifest) : std::vector<manifest_entry>())
                if (each.is_listed)
                    tests.push_back(each);
        }
    }
    return tests;
}

} // namespace test

#pragma once

#include "../../fuzz/properties.hpp"
#include "helpers.hpp"

#include <ridley/parallel.hpp>
#include <ridley/writers.hpp>

#include <cstdlib>
#include <iostream>

// Helpers for the test suites whose data is not part of this repository.
namespace test {

inline char const* environment(char const* name) { return std::getenv(name); } // NOLINT(concurrency-mt-unsafe)

/// Finds a suite's folder: the one that the environment variable `variable` names, or else
/// `../shared/<default_name>` relative to the checkout. A folder that the variable names must exist. If the default
/// folder is missing, the test is skipped, except that it fails when `CI` is set and `RIDLEY_SKIP_MISSING_SUITES`
/// is not.
inline std::optional<fs::path> find_suite(char const* variable, char const* default_name) {
    char const* const given = environment(variable);
    fs::path const folder =
        given != nullptr ? fs::path(given) : fs::path(RIDLEY_SOURCE_DIR) / ".." / "shared" / default_name;
    if (fs::is_directory(folder))
        return folder;
    bool const is_required = environment("CI") != nullptr && environment("RIDLEY_SKIP_MISSING_SUITES") == nullptr;
    if (given != nullptr || is_required)
        FAIL("there is no folder " << folder);
    std::cout << "SKIPPED: set " << variable << " to run the tests of '" << default_name << "'\n";
    return std::nullopt;
}

/// Parses a document whole and returns the result. It also checks that the result is the same when the document is
/// fed one byte at a time, and when it is parsed in very small pieces on two threads. Under `terse` the verdict and
/// the quads must be the same.
template <class Strictness = ridley::strict>
transcript read_every_way(std::string const& text, ridley::options const& settings) {
    using ridley::any_syntax;
    transcript whole = read<any_syntax, Strictness>(text, settings);
    CHECK((push<any_syntax, Strictness>(text, 1, settings) == whole));
    transcript threaded;
    threaded.close(ridley::parse_parallel<any_syntax, Strictness>(text, threaded, settings,
                                                                  {2, std::max<std::size_t>(text.size() / 8, 48)}));
    CHECK((threaded == whole));
    transcript brief;
    ridley::result const outcome = ridley::parse<any_syntax, Strictness, ridley::terse>(text, brief, settings);
    if (outcome || outcome.error().code != code::invalid_option) // Only line formats can keep going under `terse`.
        CHECK((static_cast<bool>(outcome) == whole.accepted && brief.quads == whole.quads));
    return whole;
}

template <class Writer>
std::string written_by(std::string const& text, ridley::options const& settings) {
    std::string out;
    ridley::parse<ridley::any_syntax>(text, Writer(out), settings);
    return out;
}

/// Converts a valid document to each syntax that can represent its quads, and returns the converted texts.
inline std::vector<std::pair<ridley::syntax, std::string>>
in_each_syntax(std::string const& text, ridley::options const& settings, std::vector<ridley::quad> const& quads) {
    using namespace ridley;
    std::vector<std::pair<syntax, std::string>> all{{syntax::nquads, written_by<nquads_writer>(text, settings)},
                                                    {syntax::trig, written_by<trig_writer>(text, settings)}};
    if (std::all_of(quads.begin(), quads.end(), [](quad const& each) { return each.graph.is_default_graph(); })) {
        all.emplace_back(syntax::ntriples, written_by<ntriples_writer>(text, settings));
        all.emplace_back(syntax::turtle, written_by<turtle_writer>(text, settings));
    }
    return all;
}

inline void check_same_dataset(std::vector<ridley::quad> const& quads, std::string const& text,
                               ridley::syntax syntax) {
    transcript const other = read<ridley::any_syntax>(text, {.syntax = syntax});
    CAPTURE(to_string(syntax));
    CHECK(other.accepted);
    CHECK(ridley::fuzz::isomorphic(quads, other.quads));
}

inline void check_round_trips(std::string const& text, ridley::options const& settings,
                              std::vector<ridley::quad> const& quads) {
    for (auto const& [syntax, written] : in_each_syntax(text, settings, quads))
        check_same_dataset(quads, written, syntax);
    if (settings.syntax == ridley::syntax::turtle || settings.syntax == ridley::syntax::trig)
        CHECK_NOTHROW(fuzzing::check_rewriting_of(text, settings.base, text.size()));
}

} // namespace test

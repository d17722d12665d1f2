#pragma once

// The options of a comparison with another parser, and what it finds.

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace ridley::fuzz {

/// How to test another parser.
struct against_options {
    /// How long to look. Shrinking the last finding may take some seconds more.
    double seconds = 60;
    /// If not 0, it also ends after so many documents, not counting those for shrinking.
    std::uint64_t documents = 0;
    /// The same seed gives the same documents, as long as the parser gives the same answers.
    std::uint64_t seed = 1;
    /// A folder for the inputs, `report.txt` and `manifest.ttl`. With none, nothing is written.
    std::filesystem::path findings{};
    /// Of the inputs, without the dot. By default that of the built-in dialect which is most like this one.
    std::string extension{};
    /// Also try documents that are one edit away from valid, and have to be refused.
    bool near_misses = true;
    /// Also try forms on which sound parsers may differ.
    bool disputed = false;
    /// An answer that takes more seconds is a hang.
    double timeout = 5;
    /// Call a function in a child process, so that a real crash or hang is a finding too. Only for one that gives
    /// text.
    bool isolated = false;
};

/// One fault of another parser, with the smallest input that was found to show it.
struct cause {
    /// How the fault shows.
    enum class symptom : std::uint8_t {
        refused,       ///< A valid document.
        wrong_dataset, ///< For a valid document.
        accepted,      ///< A near miss.
        crash,
        hang,
        not_nquads ///< The output.
    };

    symptom what = symptom::refused;
    std::string input{};
    bool is_valid = true;
    std::string expected{}; ///< The dataset as N-Quads, or why the input is wrong.
    std::string came{};     ///< The parser's output, or what is known of its failure.
    std::vector<std::string> productions{};
};

} // namespace ridley::fuzz

#pragma once

// The public types for testing another parser: the options, and the description of a fault that was found.

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace ridley::fuzz {

/// The options for testing another parser with `against` or `run_against`.
struct against_options {
    /// The number of seconds to search for faults. Reducing the last failing document may take a few seconds more.
    double seconds = 60;
    /// If this is not 0, the search also ends after this many documents. The documents that are tried while a
    /// failure is being reduced do not count.
    std::uint64_t documents = 0;
    /// The same seed gives the same documents, as long as the parser under test gives the same responses.
    std::uint64_t seed = 1;
    /// The folder that receives the failing inputs, `report.txt` and `manifest.ttl`. If the path is empty, no files
    /// are written.
    std::filesystem::path findings{};
    /// The file extension of the inputs, without the dot. The default is the extension of the built-in dialect that
    /// is most similar to the tested one.
    std::string extension{};
    /// Whether to also try near misses. A near miss is a document that one edit has made invalid, so the parser
    /// must refuse it.
    bool near_misses = true;
    /// Whether to also try forms on which correct parsers may disagree, such as an IRI that fits the grammar but
    /// violates RFC 3987.
    bool disputed = false;
    /// If the parser takes more than this many seconds for one document, that counts as a hang.
    double timeout = 5;
    /// Whether to call the parser function in a child process, so that real crashes and hangs are reported as
    /// faults too. This works only for a function that returns N-Quads text.
    bool isolated = false;
};

/// Describes one fault of the parser under test, with the smallest input that was found to trigger it.
struct cause {
    /// Says what the parser did wrong.
    enum class symptom : std::uint8_t {
        /// The parser refused a valid document.
        refused,
        /// The parser returned the wrong dataset for a valid document.
        wrong_dataset,
        /// The parser accepted an invalid document.
        accepted,
        /// The parser threw an exception, was killed by a signal, or printed a sanitizer's report.
        crash,
        /// The parser did not finish within the timeout.
        hang,
        /// The parser's output is not valid N-Quads.
        not_nquads
    };

    /// What the parser did wrong on `input`.
    symptom what = symptom::refused;
    /// The smallest document that was found to trigger the fault.
    std::string input{};
    /// Whether `input` is a valid document. If it is not, it is a near miss.
    bool is_valid = true;
    /// For a valid input, this is the correct dataset as N-Quads. For an invalid input, it is Ridley's error
    /// message.
    std::string expected{};
    /// The parser's output, or the details of its failure, such as the exit status and the error message.
    std::string came{};
    /// The names of the grammar productions around the part of the input that triggers the fault.
    std::vector<std::string> productions{};
};

} // namespace ridley::fuzz

#pragma once

// Describes how each input will be read. This is decided for all inputs before any of them is parsed.

#include <ridley/html.hpp>

#include "arguments.hpp"
#include "console.hpp"

namespace cli {

/// One input file and how to read it. A job holds only the settings that differ between inputs, because a run may
/// have many thousands of inputs, and the shared settings may include hundreds of prefixes.
struct job {
    std::string name;          // The name as it was typed on the command line.
    std::string source_name{}; // The name that messages use, such as "<stdin>".
    std::string blank_scope{};
    ridley::syntax syntax = ridley::syntax::trig;
    std::optional<ridley::markup> markup{}; // This is set if the input is an HTML or XHTML page.
    std::string location_iri{};             // The input's `file:` IRI. It is empty unless `is_regular_input(name)`.
    bool is_replaced = false;               // `--output` names this same file.
    std::uint64_t raw_bytes_before = 0;     // The total size of the earlier inputs, before decompression.
};

/// Makes the job for `args.files[index]`. Throws std::runtime_error if the syntax of the file cannot be determined,
/// or if `--part` is given for a page.
job make_job(arguments const& args, std::size_t index, console& messages);

/// Combines the parser options of the command line with the settings of one job.
ridley::options options_for(job const& next, arguments const& args);

/// Whether a name refers to a regular file by its path, and not to a pipe, a device or an open descriptor.
bool is_regular_input(std::string const& name);

/// Returns the prefixes that are in force at the end of a file. An empty `base` means the file's own location.
/// Throws std::runtime_error if the file is not valid TriG.
ridley::prefix_map prefixes_of(std::string const& name, console& messages, std::string_view base = {});

/// Calls `function` with an object of the policy type that `--strictness` has selected.
template <std::invocable<ridley::strict> Function>
ridley::result with_strictness(strictness level, Function const& function) {
    return level == strictness::pedantic  ? function(ridley::pedantic{})
           : level == strictness::lenient ? function(ridley::lenient{})
                                          : function(ridley::strict{});
}

} // namespace cli

#pragma once

// What is settled about the inputs before any data is read.

#include <ridley/html.hpp>

#include "arguments.hpp"
#include "console.hpp"

namespace cli {

/// One file, and how to read it.
struct job {
    std::string name;
    ridley::options settings;
    std::optional<ridley::markup> markup{};
    std::string location_iri{};         // Empty for a pipe or the like.
    bool is_replaced = false;           // By the output.
    std::uint64_t raw_bytes_before = 0; // The bytes of the earlier files.
};

job make_job(arguments const& args, std::size_t index, console& messages);

/// Those that a file has declared at its end. Throws if it is not valid TriG.
ridley::prefix_map prefixes_of(std::string const& name, console& messages);

} // namespace cli

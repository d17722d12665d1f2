#pragma once

// The work that the tool can be asked for.

#include "arguments.hpp"
#include "console.hpp"
#include "output.hpp"

namespace cli {

/// Reads every file into the output. Faults in the input go to the console; other failures are thrown.
void convert(arguments args, console& messages, output& out);

/// The EBNF of the input syntax.
std::string grammar_of(arguments const& args);

} // namespace cli

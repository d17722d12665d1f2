#pragma once

// Declares the tool's two operations: converting files, and printing a grammar.

#include "arguments.hpp"
#include "console.hpp"
#include "output.hpp"

namespace cli {

/// Parses every input file and writes the result to `out`. Errors in the input are reported to `messages`, and all
/// other failures are thrown as exceptions.
void convert(arguments args, console& messages, output& out);

/// Returns the grammar of the input syntax as EBNF.
std::string grammar_of(arguments const& args);

} // namespace cli

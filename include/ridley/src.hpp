#pragma once

// Defines the engine and the built-in grammars for separate compilation. Define RIDLEY_SEPARATE_COMPILATION in
// every file of the project, and include this header in exactly one source file. The other files can then parse
// without compiling the engine or the grammars.

#ifndef RIDLEY_SEPARATE_COMPILATION
#error "ridley: <ridley/src.hpp> is for separate compilation; define RIDLEY_SEPARATE_COMPILATION in every file"
#endif

#include <ridley/src/engine.hpp>
#include <ridley/src/line_formats.hpp>
#include <ridley/src/older.hpp>
#include <ridley/src/turtle_and_trig.hpp>

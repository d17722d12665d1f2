#pragma once

// The engine and the built-in grammars, for one source file of a project that defines RIDLEY_SEPARATE_COMPILATION
// in all of its files. The others then parse without compiling either.

#ifndef RIDLEY_SEPARATE_COMPILATION
#error "ridley: <ridley/src.hpp> is for separate compilation; define RIDLEY_SEPARATE_COMPILATION in every file"
#endif

#include <ridley/src/engine.hpp>
#include <ridley/src/line_formats.hpp>
#include <ridley/src/older.hpp>
#include <ridley/src/turtle_and_trig.hpp>

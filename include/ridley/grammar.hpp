#pragma once

// Composing, printing and tracing dialects, and using their productions one by one.

#include <ridley/scan/shield_begin.inc>

#include <ridley/describe/ebnf.hpp>
#include <ridley/grammar/parse_term.hpp>
#include <ridley/grammar/toolkit.hpp>
#include <ridley/policy/tracer.hpp>
#include <ridley/read/ways_in.hpp>

// The other headers then only name the built-in dialects.
#ifdef RIDLEY_SEPARATE_COMPILATION
#include <ridley/src/dialects.hpp>
#endif

#include <ridley/scan/shield_end.inc>

#pragma once

// Composing, printing and tracing dialects, and using their productions one by one.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/policy/tracer.hpp>
#include <ridley/core/read/entry_points.hpp>
#include <ridley/grammar/describe/ebnf.hpp>
#include <ridley/grammar/toolkit/parse_term.hpp>
#include <ridley/grammar/toolkit/toolkit.hpp>

// The other headers then only name the built-in dialects.
#ifdef RIDLEY_SEPARATE_COMPILATION
#include <ridley/src/dialects.hpp>
#endif

#include <ridley/core/scan/pop_macros.inc>

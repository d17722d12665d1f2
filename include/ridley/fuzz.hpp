#pragma once

// Checks, generators and libFuzzer targets for any dialect.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/read/entry_points.hpp>
#include <ridley/extras/fuzz/target.hpp>

// The generator needs the rules, which the other headers then leave out.
#ifdef RIDLEY_SEPARATE_COMPILATION
#include <ridley/src/dialects.hpp>
#endif

#include <ridley/core/scan/pop_macros.inc>

#pragma once

// Checks, generators and libFuzzer targets for any dialect.

#include <ridley/scan/shield_begin.inc>

#include <ridley/fuzz/target.hpp>
#include <ridley/read/ways_in.hpp>

// The generator needs the rules, which the other headers then leave out.
#ifdef RIDLEY_SEPARATE_COMPILATION
#include <ridley/src/dialects.hpp>
#endif

#include <ridley/scan/shield_end.inc>

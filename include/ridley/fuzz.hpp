#pragma once

// Property checks, document generators and libFuzzer targets for any dialect.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/read/entry_points.hpp>
#include <ridley/extras/fuzz/target.hpp>

// The generator needs the grammar rules of the built-in dialects. With separate compilation, the other headers
// leave those rules out.
#ifdef RIDLEY_SEPARATE_COMPILATION
#include <ridley/src/dialects.hpp>
#endif

#include <ridley/core/scan/pop_macros.inc>

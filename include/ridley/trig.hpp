#pragma once

// All that it takes to read TriG.

#include <ridley/core/scan/shield_begin.inc>

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/dialect/trig.hpp>
#endif
#include <ridley/core/read/ways_in.hpp>

#include <ridley/core/scan/shield_end.inc>

#pragma once

// Includes everything that a program needs to parse N-Quads.

#include <ridley/core/scan/push_macros.inc>

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/dialect/nquads.hpp>
#endif
#include <ridley/core/read/entry_points.hpp>

#include <ridley/core/scan/pop_macros.inc>

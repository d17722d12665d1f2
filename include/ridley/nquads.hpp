#pragma once

// All that it takes to read N-Quads.

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/dialect/nquads.hpp>
#endif
#include <ridley/read/ways_in.hpp>

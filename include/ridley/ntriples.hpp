#pragma once

// All that it takes to read N-Triples.

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/dialect/ntriples.hpp>
#endif
#include <ridley/read/ways_in.hpp>

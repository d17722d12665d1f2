#pragma once

// All that it takes to read Turtle.

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/dialect/turtle.hpp>
#endif
#include <ridley/read/ways_in.hpp>

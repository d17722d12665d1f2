#pragma once

// All that it takes to read TriG.

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/dialect/trig.hpp>
#endif
#include <ridley/read/ways_in.hpp>

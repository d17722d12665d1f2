#pragma once

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/dialect/nquads.hpp>
#endif
#include <ridley/read/ways_in.hpp>

#pragma once

#include <ridley/dialect/ntriples.hpp>
#include <ridley/read/ways_in.hpp>

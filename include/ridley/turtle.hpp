#pragma once

#include <ridley/dialect/turtle.hpp>
#include <ridley/read/ways_in.hpp>

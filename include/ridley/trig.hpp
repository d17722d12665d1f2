#pragma once

#include <ridley/dialect/trig.hpp>
#include <ridley/read/ways_in.hpp>

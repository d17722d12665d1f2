#pragma once

#include <ridley/dialect/nquads.hpp>
#include <ridley/read/ways_in.hpp>

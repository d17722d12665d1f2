#pragma once

// Checks, generators and libFuzzer targets for any dialect.
#include <ridley/fuzz/target.hpp>
#include <ridley/read/ways_in.hpp>

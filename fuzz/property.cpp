// Built once for each of properties.hpp.
#include "properties.hpp"

#include <ridley/fuzz.hpp>

RIDLEY_FUZZ_TARGET_WITH(ridley::trig, fuzzing::FUZZED_PROPERTY);

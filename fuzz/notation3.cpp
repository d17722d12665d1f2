#include "../examples/dialects/notation3.hpp"

#include <ridley/fuzz.hpp>

RIDLEY_FUZZ_TARGET(example::n3::notation3);

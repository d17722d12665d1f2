#include "../examples/dialects/triple_patterns.hpp"

#include <ridley/fuzz.hpp>

RIDLEY_FUZZ_TARGET(example::triple_patterns);

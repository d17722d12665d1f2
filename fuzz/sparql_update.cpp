#include "../examples/dialects/sparql_update.hpp"

#include <ridley/fuzz.hpp>

RIDLEY_FUZZ_TARGET(example::update::sparql_update);

// Built once for each built-in dialect.

#include <ridley/any_syntax.hpp>
#include <ridley/fuzz.hpp>

RIDLEY_FUZZ_TARGET(ridley::FUZZED_DIALECT);

#include "target.hpp"

#include <ridley/extras/fuzz/property_checker.hpp>

void fuzzing::check_chosen_dialect(std::string_view input) {
    using namespace ridley::detail;
    widest_vector_bits = 128U << stable_mix(1, input) % 3; // Or only this processor's best kernels would run.
    check_one_property<chosen_dialect>(input);
}

#include "target.hpp"

#include <ridley/extras/fuzz/property_checker.hpp>

void fuzzing::check_chosen_dialect(std::string_view input) {
    using namespace ridley::detail;
    // The vector width varies with the input. Otherwise only the widest kernels of this processor would be tested.
    widest_vector_bits = 128U << stable_mix(1, input) % 3;
    check_one_property<chosen_dialect>(input);
}

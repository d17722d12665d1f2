#include "../properties.hpp"

#include <ridley/any_syntax.hpp>
#include <ridley/extras/fuzz/checks.hpp>

void fuzzing::check_subsets(std::string_view input) {
    using namespace ridley;
    fuzz::check_subset<ntriples, turtle>(input);
    fuzz::check_subset<ntriples, nquads>(input);
    fuzz::check_subset<turtle, trig>(input);
    fuzz::check_subset<ntriples_11, ntriples>(input);
    fuzz::check_subset<nquads_11, nquads>(input);
    fuzz::check_subset<turtle_11, turtle>(input);
    fuzz::check_subset<trig_11, trig>(input);
}

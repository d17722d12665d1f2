// This program checks a Notation3 file, or converts it to generalised N-Quads.
// Usage: example-notation3 [--check] [--base IRI] FILE
#include "notation3.hpp"

#include <ridley/tool.hpp>

int main(int argc, char** argv) {
    using namespace example::n3;
    return ridley::run_tool<notation3>(argc, argv, {.generalised = true, .spell_custom = spell_variable});
}

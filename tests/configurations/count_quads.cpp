// Counts the quads of a string. The manual gives the code size and the compile time of this program for several
// values of HEADER and POLICIES.

#include HEADER

int main(int /*argc*/, char** argv) {
    using namespace ridley;
    counter quads;
    return parse<POLICIES>(argv[1], quads) ? static_cast<int>(quads.count) : -1;
}

// tests/portability.sh compiles this file twice, with and without -mavx2, and gives COUNT a different name each
// time.
#include <ridley/ntriples.hpp>

std::uint64_t COUNT(std::string_view text) {
    ridley::counter quads;
    return ridley::parse<ridley::ntriples_11>(text, quads) ? quads.count : 0;
}

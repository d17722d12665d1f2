// Compiled twice, with different -m flags.
#include <ridley/ntriples.hpp>

std::uint64_t COUNT(std::string_view text) {
    ridley::counter quads;
    return ridley::parse<ridley::ntriples_11>(text, quads) ? quads.count : 0;
}

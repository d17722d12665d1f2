#include <ridley/ntriples.hpp>

int main() {
    ridley::counter quads;
    return ridley::parse<ridley::ntriples_11>("<a:s> <a:p> <a:o> .", quads) && quads.count == 1 ? 0 : 1;
}

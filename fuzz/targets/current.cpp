// The four main fuzz targets, which test the RDF 1.2 dialects.

#include "erase_dialect.hpp"

std::vector<fuzzing::target> fuzzing::targets() {
    return {{"ntriples", erase_dialect<ridley::ntriples>()},
            {"nquads", erase_dialect<ridley::nquads>()},
            {"turtle", erase_dialect<ridley::turtle>()},
            {"trig", erase_dialect<ridley::trig>()}};
}

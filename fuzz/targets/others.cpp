// The fuzz targets for the older dialects, and for the properties that do not belong to a single dialect.

#include "../properties.hpp"
#include "erase_dialect.hpp"

std::vector<fuzzing::target> fuzzing::targets() {
    using namespace ridley;
    return {{"ntriples_11", erase_dialect<ntriples_11>()},
            {"nquads_11", erase_dialect<nquads_11>()},
            {"turtle_11", erase_dialect<turtle_11>()},
            {"trig_11", erase_dialect<trig_11>()},
            {"turtle_2008", erase_dialect<turtle_2008>()},
            {"turtle_2011", erase_dialect<turtle_2011>()},
            {"trig_2007", erase_dialect<trig_2007>()},
            {"trig_2013", erase_dialect<trig_2013>()},
            {"ntriples_2013", erase_dialect<ntriples_2013>()},
            {"html", erase_dialect<turtle>(), check_html},
            {"encodings", erase_dialect<trig>(), check_encodings},
            {"iri", erase_dialect<trig>(), check_iri},
            {"terms", erase_dialect<turtle>(), check_terms},
            {"entry_points", erase_dialect<trig>(), check_entry_points},
            {"writers", erase_dialect<trig>(), check_writers},
            {"subsets", erase_dialect<trig>(), check_subsets},
            {"serd", erase_dialect<turtle_11>(), check_against_serd},
            {"turtle_on_x3", erase_dialect<trig>(), check_turtle_on_x3},
            {"lines_on_x3", erase_dialect<nquads>(), check_lines_on_x3}};
}

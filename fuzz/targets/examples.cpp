// The fuzz targets for the example dialects, and for the helpers that Ridley offers to the authors of dialects.

#include "../../examples/dialects/notation3.hpp"
#include "../../examples/dialects/sparql_update.hpp"
#include "../../examples/dialects/triple_patterns.hpp"
#include "../properties.hpp"
#include "erase_dialect.hpp"

#include <ridley/fuzz.hpp>

namespace {

template <ridley::dialect Dialect>
fuzzing::target target_for(std::string_view name) {
    return {name, nullptr, ridley::detail::check_one_property<Dialect>, ridley::detail::mutate<Dialect>};
}

} // namespace

std::vector<fuzzing::target> fuzzing::targets() {
    return {target_for<example::triple_patterns>("triple_patterns"),
            target_for<example::n3::notation3>("notation3"),
            target_for<example::update::sparql_update>("sparql_update"),
            {"select_query", erase_dialect<ridley::turtle>(), check_select_query},
            {"kits", erase_dialect<ridley::turtle>(), check_kits}};
}

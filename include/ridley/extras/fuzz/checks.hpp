#pragma once

// The public functions that check Ridley's properties on one input.

#include <ridley/dialect/nquads.hpp>
#include <ridley/dialect/trig.hpp>
#include <ridley/extras/fuzz/generator.hpp>
#include <ridley/extras/fuzz/property_checker.hpp>

namespace ridley::fuzz {

/// Runs the property checks on one input, which may be valid or invalid. Throws `finding` if a property does not
/// hold.
template <dialect Dialect>
void check(std::string_view input) {
    detail::property_checker<Dialect>(input).check_all();
}

/// Checks that if the dialect `Narrow` accepts the input, the dialect `Wide` also accepts it and reads the same
/// dataset. Throws `finding` otherwise.
template <dialect Narrow, dialect Wide>
void check_subset(std::string_view input) {
    options const settings{.base = "http://example.org/a/b?c"};
    collector narrow;
    collector wide;
    if (parse<Narrow>(input, narrow, settings))
        require(parse<Wide>(input, wide, settings) && isomorphic(narrow.quads, wide.quads),
                "the wider dialect reads the narrower as the same dataset");
}

} // namespace ridley::fuzz

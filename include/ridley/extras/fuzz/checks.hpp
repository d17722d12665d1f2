#pragma once

// Checks one input in a dialect, or in two.

#include <ridley/dialect/nquads.hpp>
#include <ridley/dialect/trig.hpp>
#include <ridley/extras/fuzz/generator.hpp>
#include <ridley/extras/fuzz/property_checker.hpp>

namespace ridley::fuzz {

/// Runs every check on one input, valid or not. Throws `finding`.
template <dialect Dialect>
void check(std::string_view input) {
    detail::property_checker<Dialect>(input).check_all();
}

/// Checks that if `Narrow` accepts the input, `Wide` does too, as the same dataset.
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

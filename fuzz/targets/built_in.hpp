#pragma once

#include "target.hpp"

#include <ridley/grammar/describe/describe.hpp>
#include <ridley/src/dialects.hpp>

namespace fuzzing {

template <ridley::dialect Dialect>
built_in const* values_of() {
    using namespace ridley::detail;
    static built_in const values{build_of<Dialect, build::plain>(), build_of<Dialect, build::observed>(),
                                 &description_of<Dialect>};
    return &values;
}

} // namespace fuzzing

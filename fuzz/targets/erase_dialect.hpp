#pragma once

#include "target.hpp"

#include <ridley/grammar/describe/describe.hpp>
#include <ridley/src/dialects.hpp>

namespace fuzzing {

template <ridley::dialect Dialect>
erased_dialect const* erase_dialect() {
    using namespace ridley::detail;
    static erased_dialect const values{build_of<Dialect, build::plain>(), build_of<Dialect, build::observed>(),
                                       &description_of<Dialect>};
    return &values;
}

} // namespace fuzzing

#pragma once

// The toolkit for composing, inspecting, printing and tracing dialects, and for using a dialect's productions on
// their own.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/policy/tracer.hpp>
#include <ridley/core/read/entry_points.hpp>
#include <ridley/grammar/describe/ebnf.hpp>
#include <ridley/grammar/describe/productions.hpp>
#include <ridley/grammar/toolkit/parse_term.hpp>
#include <ridley/grammar/toolkit/toolkit.hpp>

// Under separate compilation the other public headers only declare the built-in dialects, so their rules are
// included here.
#ifdef RIDLEY_SEPARATE_COMPILATION
#include <ridley/src/dialects.hpp>
#endif

#include <ridley/core/scan/pop_macros.inc>

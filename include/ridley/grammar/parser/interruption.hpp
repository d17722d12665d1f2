#pragma once

// Interrupts a user's code when its statement has exceeded the size limit. Ridley's own parsers stop by themselves.
// But an action that expands `1..1000000000`, or a loop of stock X3 parsers, knows nothing of the limit and would
// go on.

#include <ridley/core/state/state.hpp>

namespace ridley::detail {

struct RIDLEY_VISIBLE limit_interruption {};

/// If the statement has exceeded the size limit, this leaves the innermost call of `unless_interrupted`. Without
/// exceptions it cannot do that, and returns true instead.
inline bool interrupt_at_limit(state const& s) {
#ifdef __cpp_exceptions
    if (s.failure.has_exceeded_limit())
        throw limit_interruption{};
#endif
    return s.failure.has_exceeded_limit();
}

/// Calls `function`, which runs an action or a stock parser, and returns its result. Returns false if it is
/// interrupted.
template <std::predicate Function>
bool unless_interrupted(Function const& function) {
#ifdef __cpp_exceptions
    try {
        return function();
    } catch (limit_interruption const&) {
        return false;
    }
#else
    return function();
#endif
}

} // namespace ridley::detail

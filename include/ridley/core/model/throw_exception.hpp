#pragma once

// Throws and handles exceptions in ways that also compile with -fno-exceptions.

#include <ridley/core/scan/config.hpp>

#include <concepts>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

namespace ridley::detail {

#ifdef __cpp_exceptions
inline constexpr bool has_exceptions = true;
#else
inline constexpr bool has_exceptions = false;
#endif

/// Throws an `Exception` that is constructed from `arguments`. Without exceptions, this prints the message and
/// aborts. The parser therefore calls it only for a misuse of the API or a lack of memory, never for bad input.
template <std::derived_from<std::exception> Exception, class... Arguments>
[[noreturn]] RIDLEY_COLD void throw_exception(Arguments... arguments) {
#ifdef __cpp_exceptions
    throw Exception(arguments...);
#else
    std::fprintf(stderr, "%s\n", Exception(arguments...).what());
    std::abort();
#endif
}

/// Calls `work`. If that throws, calls `undo` and lets the exception pass.
template <std::invocable Work, std::invocable Undo>
RIDLEY_INLINE void undo_on_exception(Work const& work, [[maybe_unused]] Undo const& undo) {
#ifdef __cpp_exceptions
    try {
        work();
    } catch (...) {
        undo();
        throw;
    }
#else
    work();
#endif
}

} // namespace ridley::detail

#pragma once

// Throws an exception in a way that also compiles with -fno-exceptions.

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
/// aborts. It is therefore only for a misuse of the API or a lack of memory, and never for bad input.
template <std::derived_from<std::exception> Exception, class... Arguments>
[[noreturn]] RIDLEY_COLD void throw_exception(Arguments... arguments) {
#ifdef __cpp_exceptions
    throw Exception(arguments...);
#else
    std::fprintf(stderr, "%s\n", Exception(arguments...).what());
    std::abort();
#endif
}

} // namespace ridley::detail

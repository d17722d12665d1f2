#pragma once

// Defines the policies that decide how much a diagnostic says.

#include <concepts>

namespace ridley {

/// The default reporting policy. A diagnostic has a message, an excerpt of the input and a specific code, and
/// `keep_going` works in every dialect.
struct detailed {};

/// The reporting policy for small programs. It compiles no messages, no hints and no error recovery.
///
///     ridley::parse<ridley::ntriples, ridley::terse>(text, sink);
///
/// The same documents are accepted, and they give the same quads. An error in the text has only its position and
/// the code `unexpected_token` or `unexpected_end`, but a statement that exceeds a limit keeps the code of that
/// limit. `keep_going` works in line formats, and is an `invalid_option` error in other dialects.
struct terse {};

namespace detail {

template <class T>
concept reporting_policy = std::same_as<T, detailed> || std::same_as<T, terse>;

} // namespace detail
} // namespace ridley

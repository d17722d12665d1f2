#pragma once

// A fault is an error or a warning that has no line and column yet: a code, a message, and the part of the input
// that it refers to. The reporter adds the position to make a diagnostic.

#include <ridley/core/diagnostic/diagnostic.hpp>
#include <ridley/core/diagnostic/message.hpp>

namespace ridley::detail {

/// A fault that is passed as an argument. Its message is a list of parts that are not yet joined, so the object is
/// valid only during the call.
struct fault_view {
    diagnostic_code code;
    std::string_view source;
    message words;
};

/// A fault that owns its message. `source` still points into the input.
struct fault {
    diagnostic_code code = diagnostic_code::unexpected_token;
    std::string_view source{};
    std::string message{};

    RIDLEY_COLD void assign(fault_view const& cause) {
        code = cause.code;
        source = cause.source;
        message.clear();
        append(message, cause.words);
    }
};

/// Says what the code that reads a token does about a fault in it. Each value compiles more code than the one
/// before.
enum class on_fault : std::uint8_t {
    locate,  // It fails, and records the code and the source of the fault.
    explain, // It also records a message.
    repair   // It repairs the fault and warns if the strictness allows that, and otherwise explains.
};

inline constexpr std::string_view unclosed_iri_message = "this IRI has no closing '>'";

/// Describes a kind of block, for the error message about a block that is never closed.
struct block_description {
    bool is_graph = false;
    // The closing token in quotes, such as "'}'". It is empty if that token is not known.
    std::string_view closing;
};

} // namespace ridley::detail

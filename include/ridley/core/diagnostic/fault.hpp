#pragma once

// A fault is what is wrong and the text that it is wrong with. The reporter adds a position, and makes a
// diagnostic.

#include <ridley/core/diagnostic/diagnostic.hpp>
#include <ridley/core/diagnostic/message.hpp>

namespace ridley::detail {

/// A fault as an argument. Its message is not yet put together, so it lasts only for the call.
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

inline constexpr std::string_view unclosed_iri_message = "this IRI has no closing '>'";

/// What to say of a kind of block if one is left open.
struct block_description {
    bool is_graph = false;
    std::string_view closing; // Such as "'}'"; empty if it is not known.
};

} // namespace ridley::detail

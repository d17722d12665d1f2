#pragma once

#include <ridley/grammar/lookahead.hpp>
#include <ridley/model/diagnostic.hpp>
#include <ridley/model/message.hpp>

namespace ridley::detail {

/// A cause, and the input it is about. The message is not yet put together, so this lasts only for a call.
struct problem {
    diagnostic_code code;
    std::string_view source;
    message words;
};

/// A problem that is kept.
struct finding {
    diagnostic_code code = diagnostic_code::unexpected_token;
    std::string_view source{};
    std::string message{};

    RIDLEY_COLD void assign(problem const& cause) {
        code = cause.code;
        source = cause.source;
        message.clear();
        append(message, cause.words);
    }
};

/// Why a statement did not parse. Of all the alternatives tried, the one that came farthest speaks.
struct failure {
    char const* reach = nullptr;
    char const* opened = nullptr; // The innermost bracket around `reach`.
    bool final = false;           // No alternative can mend or replace it.
    bool has_cause = false;       // A terminal or an action knows more than "expected something else".
    finding cause;
    std::string_view cut_token; // The opening of a string or an IRI that ran into the end of the input.
    std::string expected;       // Each name is followed by a line feed.

    void advance(char const* at) noexcept {
        if (!final && (reach == nullptr || at > reach)) {
            reach = at;
            opened = nullptr;
            has_cause = false;
        }
    }

    RIDLEY_COLD bool expects(std::string_view name) const noexcept {
        for (std::string_view rest = expected; !rest.empty(); rest.remove_prefix(rest.find('\n') + 1))
            if (rest.substr(0, rest.find('\n')) == name)
                return true;
        return false;
    }

    RIDLEY_COLD void expect(std::string_view name) {
        if (!expects(name))
            append(expected, {name, "\n"});
    }

    void clear() noexcept {
        reach = opened = nullptr;
        final = false;
        has_cause = false;
        cut_token = {};
        expected.clear();
    }
};

/// Thrown out of the grammar when a statement outgrows its memory limit; the statement loop catches it.
struct over_budget {
    std::string_view opening{}; // The quotes or the '<' of a token that is to blame, if there is one.
};

} // namespace ridley::detail

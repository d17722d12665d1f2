#pragma once

// A grammar as plain data, with no templates.

#include <ridley/grammar/toolkit.hpp>

#include <map>

namespace ridley::detail {

/// A parser as data, for printing a grammar and for generating documents from it.
struct expression {
    enum class kind : std::uint8_t {
        never,
        sequence,
        choice,
        optional,
        many,
        ahead,     // &a
        not_ahead, // !a
        glued,     // Its part has no white space inside.
        sampled,   // Its part, of which the author has given `samples`.
        rule,      // `text` is the name.
        token,     // `text` is as it is written.
        any_case,
        terminal, // `text` is EBNF, and `samples` match it.
        prefixed, // A terminal whose samples follow a declared prefix.
        spacing,  // `samples` is the white space to write.
    };

    kind what = kind::never;
    std::string text{};
    std::vector<expression> parts{};
    std::vector<std::string> samples{};
};

inline expression around(expression::kind what, expression part) { return {what, {}, {std::move(part)}}; }

/// The productions that a dialect's statements can reach, in the order of its table.
struct description {
    std::vector<std::pair<std::string, expression>> productions;
    std::map<std::string, std::string> fragments; // What terminals are spelt with.
    bool line_based = false;

    expression const* find(std::string_view name) const noexcept {
        for (auto const& [known, body] : productions)
            if (known == name)
                return &body;
        return nullptr;
    }
};

} // namespace ridley::detail

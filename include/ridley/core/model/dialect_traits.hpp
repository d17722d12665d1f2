#pragma once

// The facts about a dialect that code outside the grammar needs in order to explain an error, skip a bad statement
// or split the input.

#include <cstdint>

namespace ridley::detail {

struct dialect_traits {
    bool line_based = false;
    bool has_graphs = false;
    bool has_triple_terms = false;
    bool has_name_escapes = false;
    bool has_blocks = false;
    // Any production of a user's dialect could contain the following, so they are false only in built-in dialects.
    bool may_have_brackets = true;
    bool may_have_separators = true; // The separators are ';' and ','.
    bool may_have_long_strings = true;
    bool may_span_lines = true; // A statement may contain a line end.
    // Bit c is set if the dialect skips the character c as white space. Only space, tab, LF and CR can have a bit.
    // A line format does not skip LF and CR, because they are tokens there.
    std::uint64_t skipped_spaces = 0;

    constexpr bool skips(char c) const noexcept {
        return static_cast<unsigned char>(c) <= ' ' && (skipped_spaces >> c & 1) != 0;
    }
};

} // namespace ridley::detail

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
    // Bit c is set if the dialect skips the character c as white space. Only space, tab, LF and CR can have a bit.
    // A line format does not skip LF and CR, because they are tokens there.
    std::uint64_t skipped_spaces = 0;

    constexpr bool skips(char c) const noexcept {
        return static_cast<unsigned char>(c) <= ' ' && (skipped_spaces >> c & 1) != 0;
    }
};

} // namespace ridley::detail

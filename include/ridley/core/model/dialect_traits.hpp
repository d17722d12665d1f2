#pragma once

// What code outside the grammar must know of a dialect, to name a fault, skip a statement or cut the input.

#include <cstdint>

namespace ridley::detail {

struct dialect_traits {
    bool line_based = false;
    bool has_graphs = false;
    bool has_triple_terms = false;
    bool has_name_escapes = false;
    std::uint64_t skipped_spaces = 0; // A bit for each of space, tab, LF and CR that is white space and no token.

    constexpr bool skips(char c) const noexcept {
        return static_cast<unsigned char>(c) <= ' ' && (skipped_spaces >> c & 1) != 0;
    }
};

} // namespace ridley::detail

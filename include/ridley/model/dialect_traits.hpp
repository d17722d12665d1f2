#pragma once

// What code outside the grammar must know of a dialect, to name a fault, skip a statement or cut the input.

namespace ridley::detail {

struct dialect_traits {
    bool line_based = false;
    bool has_graphs = false;
    bool has_triple_terms = false;
    bool has_name_escapes = false;
};

} // namespace ridley::detail

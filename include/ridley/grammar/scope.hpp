#pragma once

#include <ridley/grammar/journal.hpp>
#include <ridley/model/prefix_table.hpp>

namespace ridley::detail {

/// A compiled dialect, and what the statement loop must know of it to recover and to explain.
struct language {
    step statement;
    step own_comment{}; // Only where comments are not just Turtle's.
    bool line_based = false;
    bool has_graphs = false;
    bool has_triple_terms = false;
    bool has_name_escapes = false;
};

/// A value that a dialect keeps for itself.
struct custom_state {
    void const* type;
    std::shared_ptr<void> value;
};

/// What earlier statements mean for later ones. It changes only between statements.
struct scope {
    prefix_table prefixes;
    std::string base;
    term_slot graph;
    step inside{}; // The start symbol while a graph is open.
    std::vector<custom_state> states;

    bool in_graph() const noexcept { return inside.function != nullptr; }
};

} // namespace ridley::detail

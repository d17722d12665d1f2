#pragma once

// The parts of the engine that only some dialects need. grammar/toolkit/handlers.hpp selects them for each dialect.

#include <ridley/core/hints/hint.hpp>
#include <ridley/core/recovery/recovery.hpp>

namespace ridley::detail {

/// A function is null, and a list is empty, if the dialect or the reporting policy has no use for it.
struct dialect_handlers {
    /// Opens or closes a block, for the event of a statement that has matched.
    void (*change_block)(statement_parser&, reporter&, event const&) = nullptr;
    std::unique_ptr<recovery> (*make_recovery)(skip_plan const&, state const&) = nullptr;
    hint_lists hints{};
};

#ifdef RIDLEY_SEPARATE_COMPILATION
extern dialect_handlers const all_handlers; // This is defined in src/engine.hpp.
#endif

} // namespace ridley::detail

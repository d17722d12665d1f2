#pragma once

// Declares what a hint is. A hint names the likely mistake behind a syntax error, where the grammar alone could
// only say which tokens it expected.

#include <ridley/core/diagnostic/diagnostic.hpp>
#include <ridley/core/model/dialect_traits.hpp>

#include <span>

namespace ridley::detail {

class error_context;

struct hint {
    /// The function returns true if it recognises its mistake, and has then stored a message in the context.
    bool (*recognise)(error_context&);
    /// The function tells whether the mistake can be made in a dialect. If not, the hint is never run for it.
    bool (*applies_to)(dialect_traits const&);
    diagnostic_code code;
};

/// The hints of one dialect. hint_table.hpp explains the two lists.
struct hint_lists {
    std::span<hint const> priority;
    std::span<hint const> fallback;
};

} // namespace ridley::detail

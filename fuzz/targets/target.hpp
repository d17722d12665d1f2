#pragma once

// Describes a fuzz target. One program contains several targets, so that they share their machine code. The name
// under which the program is started selects the target.

#include <ridley/core/state/compiled_dialect.hpp>

#include <string_view>
#include <vector>

namespace ridley::detail {
struct description;
}

namespace fuzzing {

/// Holds a built-in dialect as run-time values, so that the checks are compiled only once for all built-in
/// dialects.
struct erased_dialect {
    ridley::detail::compiled_dialect const& plain;
    ridley::detail::compiled_dialect const& observed;
    ridley::detail::description const& (*description)();
};

/// A dialect type that forwards to whichever built-in dialect `values` points to at run time.
struct chosen_dialect {
    static constexpr ridley::detail::no_rules rules{};

    static inline erased_dialect const* values = nullptr;
};

void check_chosen_dialect(std::string_view input);

using mutator = std::size_t (*)(std::uint8_t* data, std::size_t size, std::size_t max_size, unsigned seed);

struct target {
    std::string_view name;
    /// The dialect whose documents the mutator generates. `chosen_dialect` also forwards to this dialect.
    erased_dialect const* dialect;
    void (*check)(std::string_view input) = check_chosen_dialect;
    /// If this function is set, it mutates the inputs, and `dialect` may be null.
    mutator mutate = nullptr;
};

/// Returns the targets of this program. Each fuzzer program has its own definition of this function.
std::vector<target> targets();

} // namespace fuzzing

template <>
class ridley::compiled<fuzzing::chosen_dialect> {
public:
    static detail::compiled_dialect const& plain() noexcept { return fuzzing::chosen_dialect::values->plain; }
    static detail::compiled_dialect const& observed() noexcept { return fuzzing::chosen_dialect::values->observed; }
};

#pragma once

// A program has several fuzz targets, and runs the one that it is named after. So they share their machine code.

#include <ridley/core/state/compiled_dialect.hpp>

#include <string_view>
#include <vector>

namespace ridley::detail {
struct description;
}

namespace fuzzing {

/// A built-in dialect as values, so that the checks are compiled once for them all.
struct erased_dialect {
    ridley::detail::compiled_dialect const& plain;
    ridley::detail::compiled_dialect const& observed;
    ridley::detail::description const& (*description)();
};

/// Stands for the dialect that has been chosen.
struct chosen_dialect {
    struct no_rules {
        using tags = ridley::detail::tag_list<>;
    };
    static constexpr no_rules rules{};

    static inline erased_dialect const* values = nullptr;
};

void check_chosen_dialect(std::string_view input);

using mutator = std::size_t (*)(std::uint8_t* data, std::size_t size, std::size_t max_size, unsigned seed);

struct target {
    std::string_view name;
    erased_dialect const* dialect; // That the mutator writes, and that is chosen.
    void (*check)(std::string_view input) = check_chosen_dialect;
    mutator mutate = nullptr; // In place of `dialect`.
};

/// Each program has its own.
std::vector<target> targets();

} // namespace fuzzing

template <>
class ridley::compiled<fuzzing::chosen_dialect> {
public:
    static detail::compiled_dialect const& plain() noexcept { return fuzzing::chosen_dialect::values->plain; }
    static detail::compiled_dialect const& observed() noexcept { return fuzzing::chosen_dialect::values->observed; }
};

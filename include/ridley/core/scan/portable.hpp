#pragma once

// Tests which of 32 bytes belong to a byte class, without vector instructions.

#include <ridley/core/scan/byte_class.hpp>

namespace ridley::detail {
inline namespace RIDLEY_TARGET {

/// This scalar code is used where no vector instruction set is available. The tests also compare the results of the
/// other instruction sets with it.
struct portable {
    static constexpr std::ptrdiff_t width = 32;

    template <byte_class Class>
    static std::uint64_t mask(char const* at, Class /*members*/) noexcept {
        std::uint64_t bits = 0;
        for (int i = 0; i < width; ++i)
            bits |= std::uint64_t{Class::contains(at[i])} << i;
        return bits;
    }
};

} // namespace RIDLEY_TARGET
} // namespace ridley::detail

#pragma once

// Tests 32 bytes for a byte class without vector instructions.

#include <ridley/core/scan/byte_class.hpp>

namespace ridley::detail {
inline namespace RIDLEY_TARGET {

/// The fallback, and the reference that the other instruction sets are tested against.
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

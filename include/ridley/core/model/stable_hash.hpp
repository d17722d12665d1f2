#pragma once

// A hash function that gives the same result in every run and on every platform. Blank node labels in users' files
// are derived from it, so its results must never change.

#include <ridley/core/scan/byte_operations.hpp>

namespace ridley::detail {

constexpr std::uint64_t stable_mix(std::uint64_t a, std::uint64_t b) noexcept {
    std::uint64_t const first = (a ^ a >> 31) * 0x9E3779B97F4A7C15 + b + 1;
    std::uint64_t const second = (first ^ first >> 32) * 0xBB67AE8584CAA73B;
    return (second ^ second >> 29) * 0x6A09E667F3BCC909;
}

inline std::uint64_t stable_mix(std::uint64_t hash, std::string_view text) noexcept {
    for (; text.size() >= 8; text.remove_prefix(8))
        hash = stable_mix(hash, load(text.data()));
    return stable_mix(hash,
                      (text.empty() ? 0 : load_short(text.data(), text.size())) | std::uint64_t{text.size()} << 56);
}

} // namespace ridley::detail

#pragma once

// A pseudo-random number generator whose output can be reproduced from its seed.

#include <cstdint>
#include <vector>

namespace ridley::detail {

/// A seed gives the same numbers on every platform. The distributions of the standard library do not guarantee
/// that.
class random_source {
public:
    explicit random_source(std::uint64_t seed) noexcept : state_(seed) {}

    std::size_t below(std::size_t bound) noexcept {
        state_ = state_ * 6364136223846793005U + 1442695040888963407U;
        return static_cast<std::size_t>(((state_ ^ state_ >> 29) * 0xBB67AE8584CAA73B >> 33) % bound);
    }

    bool one_in(std::size_t chances) noexcept { return below(chances) == 0; }

    template <class Item>
    Item const& pick(std::vector<Item> const& items) noexcept {
        return items[below(items.size())];
    }

private:
    std::uint64_t state_;
};

} // namespace ridley::detail

#pragma once

// How a check says that a property does not hold.

#include <stdexcept>
#include <string>
#include <string_view>

namespace ridley::fuzz {

/// What a check throws when a property does not hold.
struct finding : std::logic_error {
    using std::logic_error::logic_error;
};

/// Throws `finding`, with the property as its message, unless it holds.
inline void require(bool holds, std::string_view property) {
    if (!holds)
        throw finding(std::string(property));
}

} // namespace ridley::fuzz

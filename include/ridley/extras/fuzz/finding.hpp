#pragma once

// The exception with which a check reports that a property does not hold.

#include <ridley/core/scan/config.hpp>

#include <stdexcept>
#include <string>
#include <string_view>

namespace ridley::fuzz {

/// A check throws this exception when a property does not hold. The message states the property.
struct RIDLEY_VISIBLE finding : std::logic_error {
    using std::logic_error::logic_error;
};

/// If `holds` is false, throws a `finding` whose message is `property`.
inline void require(bool holds, std::string_view property) {
    if (!holds)
        throw finding(std::string(property));
}

} // namespace ridley::fuzz

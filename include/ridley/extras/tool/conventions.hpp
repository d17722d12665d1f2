#pragma once

// What a dialect's tool has in common with the `ridley` command: the exit status, and how a number is typed.

#include <ridley/core/diagnostic/diagnostic.hpp>

#include <charconv>
#include <concepts>
#include <optional>

namespace ridley::detail {

/// Of several, the highest holds.
enum class exit_status : std::uint8_t { valid = 0, invalid_input = 1, trouble = 2 };

constexpr exit_status status_after(diagnostic const& report) noexcept {
    if (report.severity != severity::error)
        return exit_status::valid;
    return report.code == diagnostic_code::read_failure || report.code == diagnostic_code::invalid_option
               ? exit_status::trouble
               : exit_status::invalid_input;
}

/// The number that is the whole of a text.
template <std::integral Number = std::uint64_t>
std::optional<Number> number_in(std::string_view text) {
    Number value = 0;
    auto const [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    return failure == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

} // namespace ridley::detail

#pragma once

// The exit statuses and the parsing of numeric arguments, which `run_tool` and the `ridley` command share.

#include <ridley/core/diagnostic/diagnostic.hpp>

#include <charconv>
#include <concepts>
#include <optional>

namespace ridley::detail {

/// If several statuses apply to one run, the program exits with the highest. `trouble` means wrong usage, or a
/// failure to read or write.
enum class exit_status : std::uint8_t { valid = 0, invalid_input = 1, trouble = 2 };

/// Returns the exit status that a diagnostic calls for. A warning does not make the run fail.
constexpr exit_status status_after(diagnostic const& report) noexcept {
    if (report.severity != severity::error)
        return exit_status::valid;
    return report.code == diagnostic_code::read_failure || report.code == diagnostic_code::invalid_option
               ? exit_status::trouble
               : exit_status::invalid_input;
}

/// Parses a decimal integer. Returns no value if the text contains anything else, or if the number is out of range.
template <std::integral Number = std::uint64_t>
std::optional<Number> number_in(std::string_view text) {
    Number value = 0;
    auto const [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    return failure == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

} // namespace ridley::detail

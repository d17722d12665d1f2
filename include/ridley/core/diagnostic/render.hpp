#pragma once

// Formats a diagnostic, either as one line or together with the line of input that it refers to.

#include <ridley/core/diagnostic/diagnostic.hpp>
#include <ridley/core/scan/config.hpp>

#include <ostream>

namespace ridley {

/// Options for `render`.
struct render_options {
    bool colour = false; ///< Whether to use ANSI escape sequences for colour.
};

namespace detail {

// These two functions are defined in render.ipp.
std::string headline(diagnostic const& report, render_options const& options);
std::string rendering(diagnostic const& report, render_options const& options);

} // namespace detail

/// Formats a diagnostic as one line, with no line feed at the end: `FILE:LINE:COLUMN: error: message [code]`.
inline std::string to_string(diagnostic const& report) { return detail::headline(report, {}); }

/// Writes `to_string(report)` to the stream.
inline std::ostream& operator<<(std::ostream& out, diagnostic const& report) { return out << to_string(report); }

/// Formats a diagnostic as several complete lines: the message, the source line with a caret under the error, and
/// the related place and the suggested edit if there are any. Long source lines are shortened, and control
/// characters are escaped.
inline std::string render(diagnostic const& report, render_options const& options = {}) {
    return detail::rendering(report, options);
}

} // namespace ridley

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/core/diagnostic/render.ipp>
#endif

#pragma once

// Prints a diagnostic, as one line or with the line of input that it is about.

#include <ridley/core/diagnostic/diagnostic.hpp>
#include <ridley/core/scan/config.hpp>

#include <ostream>

namespace ridley {

/// How `render` prints.
struct render_options {
    bool colour = false; ///< Use ANSI colours.
};

namespace detail {

// Defined in render.ipp.
std::string headline(diagnostic const& report, render_options const& options);
std::string rendering(diagnostic const& report, render_options const& options);

} // namespace detail

/// One line without its end: `FILE:LINE:COLUMN: error: message [code]`.
inline std::string to_string(diagnostic const& report) { return detail::headline(report, {}); }

/// Prints that line.
inline std::ostream& operator<<(std::ostream& out, diagnostic const& report) { return out << to_string(report); }

/// Whole lines: the message, the source line with a caret, any second place and any suggestion. Long lines are
/// clipped, and controls escaped.
inline std::string render(diagnostic const& report, render_options const& options = {}) {
    return detail::rendering(report, options);
}

} // namespace ridley

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/core/diagnostic/render.ipp>
#endif

#pragma once

// Builds the errors that are reported about a page's markup.

#include <ridley/core/diagnostic/fault.hpp>

namespace ridley::detail::pages {

/// Makes an error whose message is "this", then `source` in quotes, then `explanation`. `source` is the part of the
/// page that is wrong.
RIDLEY_COLD inline fault markup_error(diagnostic_code code, std::string_view source, std::string_view explanation) {
    return {code, source, to_text({"this ", quote(source), " ", explanation})};
}

inline fault unclosed_error(std::string_view opening) {
    return markup_error(diagnostic_code::unexpected_end, opening, "is not closed before the end of the page");
}

} // namespace ridley::detail::pages

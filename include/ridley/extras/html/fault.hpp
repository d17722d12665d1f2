#pragma once

// Words the faults of a page.

#include <ridley/core/diagnostic/fault.hpp>

namespace ridley::detail::pages {

/// A fault whose message starts by quoting the piece of the page that has it.
RIDLEY_COLD inline fault blame(diagnostic_code code, std::string_view piece, std::string_view predicate) {
    return {code, piece, to_text({"this ", quote(piece), " ", predicate})};
}

inline fault left_open(std::string_view opening) {
    return blame(diagnostic_code::unexpected_end, opening, "is not closed before the end of the page");
}

} // namespace ridley::detail::pages

#pragma once

// Detects and reports a term that was not read. Without this check, a parser such as `-iri` would leave the term of
// earlier text as the current term, and that term would be used again.

#include <ridley/core/state/terms.hpp>

namespace ridley::detail {

/// Returns the address of the current term. If the current term has the same address later, then no term has been
/// made in the meantime.
inline term_view const* mark_current_term(state& s) {
    // Every other term is made at a new address, but each `a` and each `()` is the same constant.
    if (term_view const* const current = s.statement.now.term; current == &rdf_type || current == &rdf_nil)
        s.statement.replace_term(s.output.hold(*current));
    return s.statement.now.term;
}

RIDLEY_COLD inline bool explain_missing(state& s, std::string_view what, char const* start, char const* end) {
    return s.failure.fail({diagnostic_code::unexpected_token, s.token(start, end), {what, " is missing here"}},
                          end);
}

/// Fails the parser that has matched the input from `start` to `end`. `what` names the missing term, as in
/// "a subject". The result is always false.
template <bool Explains = true>
RIDLEY_INLINE bool fail_for_missing(state& s, std::string_view what, char const* start, char const* end) {
    if constexpr (Explains)
        return explain_missing(s, what, start, end);
    else
        return s.failure.fail<false>({diagnostic_code::unexpected_token, s.token(start, end), {}}, end);
}

} // namespace ridley::detail

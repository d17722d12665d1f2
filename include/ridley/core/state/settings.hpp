#pragma once

// The settings of a parse, which come from the dialect, the strictness, the options and the sink. They are fixed
// before any input is read.

#include <ridley/core/policy/strictness.hpp>
#include <ridley/core/state/compiled_dialect.hpp>

namespace ridley::detail {

/// The extra checks on terms that a strictness such as `pedantic` can enable. They are called through function
/// pointers, so that a program which does not enable them does not have to compile them.
struct term_checks {
    bool (*iri)(state&, std::string_view iri, std::string_view source);
    bool (*language)(state&, std::string_view tag, std::string_view source);
    bool (*lexical_form)(state&, char const* start, char const* at);
    bool (*built)(state&, term_view const& term, std::string_view source);
    bool (*allows_unchecked_names)(std::string_view namespace_iri);
};

/// Returns the table of checks. This function is defined in checks.ipp.
term_checks const& all_term_checks() noexcept;

struct parse_settings {
    compiled_dialect dialect;
    strictness_value strictness;
    term_checks const* checks = nullptr;
    std::size_t max_depth = 0;
    bool has_callers_base = false;
    bool wants_positions = false;
    bool wants_comments = false;

    bool enables(switches any) const noexcept { return has(strictness.enabled, any); }
    bool line_based() const noexcept { return dialect.traits.line_based; }
};

} // namespace ridley::detail

#pragma once

// What the dialect, the strictness and the sink ask of a parse. It is fixed before the first byte.

#include <ridley/core/policy/strictness.hpp>
#include <ridley/core/state/compiled_dialect.hpp>

namespace ridley::detail {

/// The checks that a strictness can add. They are behind pointers so that other parsers do not compile them.
struct term_checks {
    bool (*iri)(state&, std::string_view iri, std::string_view source);
    bool (*language)(state&, std::string_view tag, std::string_view source);
    bool (*lexical_form)(state&, char const* start, char const* at);
    bool (*built)(state&, term_view const& term, std::string_view source);
    bool (*allows_unchecked_names)(std::string_view namespace_iri);
};

/// Defined in checks.ipp.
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

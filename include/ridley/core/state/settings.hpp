#pragma once

// The settings of a parse, which come from the dialect, the strictness, the options and the sink. They are fixed
// before any input is read.

#include <ridley/core/diagnostic/fault.hpp>
#include <ridley/core/policy/strictness.hpp>
#include <ridley/core/state/compiled_dialect.hpp>

namespace ridley::grammar {
struct iri_syntax;
struct language_syntax;
struct string_syntax;
} // namespace ridley::grammar

namespace ridley::detail {

struct name_form;
struct name_match;

/// The extra checks on terms that a strictness such as `pedantic` can enable. They are called through function
/// pointers, so that a program which does not enable them does not have to compile them.
struct term_checks {
    bool (*iri)(state&, std::string_view iri, std::string_view source);
    bool (*language)(state&, std::string_view tag, std::string_view source);
    bool (*lexical_form)(state&, char const* start, char const* at);
    bool (*built)(state&, term_view const& term, std::string_view source);
    bool (*allows_unchecked_names)(std::string_view namespace_iri);
};

/// Returns the table of checks. Their failures have messages if `Explains` is true. This function is defined in
/// checks.ipp.
template <bool Explains>
term_checks const& all_term_checks() noexcept;

/// A function that returns the first byte of some class in a range, or the end of that range.
using byte_finder = char const* (*)(char const*, char const*) noexcept;

/// The functions that read a token during an attempt with repairs. Like the checks, they are called through
/// pointers, so that only a strictness with repairs compiles them.
struct token_repairs {
    char const* (*iri)(state&, char const* start, grammar::iri_syntax);
    char const* (*string)(state&, char const* start, grammar::string_syntax, byte_finder next_stop);
    name_match (*name)(state&, char const* start, name_form, bool is_prefix);
    char const* (*language)(state&, char const* start, grammar::language_syntax);
    bool (*reserved_datatype)(state&, std::string_view literal);
    bool (*missing_dot)(state&, char const* at);
    std::string_view (*comment)(state&, std::string_view text);
};

/// Returns the table of repairs. This function is defined in grammar/terminal/repairs.hpp. It is a template so that
/// the compiler does not even instantiate the repairs in other programs.
template <on_fault Repair = on_fault::repair>
token_repairs const& all_token_repairs() noexcept;

#ifdef RIDLEY_SEPARATE_COMPILATION
extern template term_checks const& all_term_checks<true>() noexcept;
extern template term_checks const& all_term_checks<false>() noexcept;
extern template token_repairs const& all_token_repairs<>() noexcept;
#endif

struct parse_settings {
    compiled_dialect dialect;
    strictness_value strictness;
    term_checks const* checks = nullptr;
    token_repairs const* repairs = nullptr;
    std::size_t max_depth = 0;
    bool has_callers_base = false;
    bool wants_positions = false;
    bool wants_comments = false;

    bool enables(switches any) const noexcept { return has(strictness.enabled, any); }
    bool line_based() const noexcept { return dialect.traits.line_based; }
};

} // namespace ridley::detail

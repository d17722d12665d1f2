#pragma once

// Converts the caller's compile-time choices (the dialect, the strictness and the sink's type) into run-time values
// for the engine. The engine therefore is not a template, and is compiled once for all such choices.

#include <ridley/core/engine/options.hpp>
#include <ridley/core/policy/select.hpp>
#include <ridley/core/state/settings.hpp>

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/core/state/checks.ipp>
#endif

namespace ridley::detail {

struct setup {
    parse_settings settings;
    // Whether the sink has `on_statement_begin` or `on_statement_end`.
    bool wants_statement_boundaries = false;
    // If the dialect cannot be used, this is the error message. Otherwise it is empty.
    std::string_view dialect_error{};
};

/// Chooses the dialect at run time, for `any_syntax`. This function is defined in <ridley/any_syntax.hpp>.
template <build Needed>
void choose_dialect(setup& config, options const& given);

/// Returns the cheapest build of the grammar that supports these policies and this sink.
template <strictness_policy Strictness, class Sink, reporting_policy Reporting = detailed>
constexpr build build_for() noexcept {
    constexpr switches outside_the_grammar = switches::refuse_byte_order_mark | switches::refuse_utf16;
    if (on_trace_hook::wanted<Sink, trace_step>)
        return build::traced;
    bool const observes = has(Strictness::enabled, ~outside_the_grammar) || has_term_check<Strictness> ||
                          on_position_hook::wanted<Sink, position>;
    if (std::same_as<Reporting, terse>)
        return observes ? build::terse_observed : build::terse;
    return observes ? build::observed : build::plain;
}

/// Returns a setup in which everything except the dialect is filled in.
template <strictness_policy Strictness, class Sink>
setup common_setup(options const& given) {
    setup config{.settings = {.dialect = {},
                              .strictness = value_of<Strictness>(),
                              .max_depth = given.limits.max_depth,
                              .has_callers_base = !given.base.empty() && !given.base.is_default,
                              .wants_positions = on_position_hook::wanted<Sink, position>,
                              .wants_comments = on_comment_hook::wanted<Sink, std::string_view>},
                 .wants_statement_boundaries =
                     on_statement_begin_hook::wanted<Sink> || on_statement_end_hook::wanted<Sink>};
    if constexpr (checks_terms<Strictness>)
        config.settings.checks = &all_term_checks();
    return config;
}

template <dialect_policy Dialect, strictness_policy Strictness, class Sink, reporting_policy Reporting = detailed>
setup setup_for(options const& given) {
    constexpr build needed = build_for<Strictness, Sink, Reporting>();
    setup config = common_setup<Strictness, Sink>(given);
    if constexpr (std::same_as<Dialect, any_syntax>) {
        static_assert(sizeof(Dialect) != 0, "ridley: include <ridley/any_syntax.hpp>");
        choose_dialect<needed>(config, given);
    } else {
        config.settings.dialect = build_of<Dialect, needed>();
        if (given.syntax)
            config.dialect_error = "options::syntax is for ridley::any_syntax; this parser's dialect is fixed";
    }
    return config;
}

/// Returns the limit on a statement's memory, reduced if necessary so that sums of sizes cannot overflow.
inline std::size_t statement_limit(options const& given) noexcept {
    return std::min(given.limits.max_statement_bytes, ~std::size_t{0} / 4);
}

} // namespace ridley::detail

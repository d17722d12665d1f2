#pragma once

// Converts the caller's compile-time choices (the dialect, the policies and the sink's type) into run-time values
// for the engine. The engine therefore is not a template, and is compiled once for all such choices.

#include <ridley/core/engine/engine_parts.hpp>
#include <ridley/core/engine/options.hpp>
#include <ridley/core/policy/built_in.hpp>
#include <ridley/core/policy/select.hpp>
#include <ridley/core/state/settings.hpp>

#ifndef RIDLEY_SEPARATE_COMPILATION
#include <ridley/core/state/checks.ipp>
#endif

namespace ridley::detail {

struct setup {
    parse_settings settings;
    engine_parts parts{};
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

template <dialect_policy Dialect, strictness_policy Strictness, class Sink, reporting_policy Reporting>
constexpr engine_parts parts_for() noexcept {
    constexpr bool repairs = has(Strictness::enabled, all_repairs);
    constexpr bool may_have_actions = !is_built_in<Dialect> && !std::same_as<Dialect, any_syntax>;
    engine_parts parts;
    if constexpr (std::same_as<Reporting, terse>)
        parts = {.diagnose = &diagnose_tersely, .report_bom = &report_bom_tersely};
    else
        parts = {.diagnose = &diagnose_in_detail, .add_details = &add_details, .report_bom = &report_bom_in_detail};
    if constexpr (repairs) {
        parts.repair = &statement_parser::attempt_with_repairs;
        parts.skip_stray_text = &skip_stray_text;
    }
    if constexpr (repairs || may_have_actions || on_position_hook::wanted<Sink, position> ||
                  on_comment_hook::wanted<Sink, std::string_view>)
        parts.finish_events = &finish_events;
    if constexpr (may_have_actions)
        parts.run_final_actions = &run_final_actions;
    return parts;
}

/// Returns the setup for a parse with the default options. It lacks the compiled dialect.
template <dialect_policy Dialect, strictness_policy Strictness, class Sink, reporting_policy Reporting>
setup default_setup() noexcept {
    setup config{.settings = {.dialect = {},
                              .strictness = value_of<Strictness>(),
                              .max_depth = limits{}.max_depth,
                              .wants_positions = on_position_hook::wanted<Sink, position>,
                              .wants_comments = on_comment_hook::wanted<Sink, std::string_view>},
                 .parts = parts_for<Dialect, Strictness, Sink, Reporting>(),
                 .wants_statement_boundaries =
                     on_statement_begin_hook::wanted<Sink> || on_statement_end_hook::wanted<Sink>};
    if constexpr (checks_terms<Strictness>)
        config.settings.checks = &all_term_checks<!std::same_as<Reporting, terse>>();
    if constexpr (has(Strictness::enabled, all_repairs))
        config.settings.repairs = &all_token_repairs();
    return config;
}

/// Returns the setup for a parse with the given options. It lacks the compiled dialect.
template <dialect_policy Dialect, strictness_policy Strictness, class Sink, reporting_policy Reporting>
setup common_setup(options const& given) noexcept {
    setup config = default_setup<Dialect, Strictness, Sink, Reporting>();
    config.settings.max_depth = given.limits.max_depth;
    config.settings.has_callers_base = !given.base.empty() && !given.base.is_default;
    if constexpr (std::same_as<Reporting, terse>) {
        config.parts.apply_options = &apply_options_tersely;
        config.parts.check_format = &check_format;
    } else {
        config.parts.apply_options = &apply_options_in_detail;
    }
    return config;
}

/// Returns the whole setup for a call that gives no options. Such a call does not compile the code for options.
template <dialect Dialect, strictness_policy Strictness, class Sink, reporting_policy Reporting>
setup setup_for() noexcept {
    setup config = default_setup<Dialect, Strictness, Sink, Reporting>();
    config.settings.dialect = build_of<Dialect, build_for<Strictness, Sink, Reporting>()>();
    return config;
}

template <dialect_policy Dialect, strictness_policy Strictness, class Sink, reporting_policy Reporting = detailed>
setup setup_for(options const& given) {
    constexpr build needed = build_for<Strictness, Sink, Reporting>();
    setup config = common_setup<Dialect, Strictness, Sink, Reporting>(given);
    if constexpr (std::same_as<Dialect, any_syntax>) {
        static_assert(sizeof(Dialect) != 0, "ridley: include <ridley/any_syntax.hpp>");
        choose_dialect<needed>(config, given);
    } else {
        config.settings.dialect = build_of<Dialect, needed>();
        if (given.syntax)
            config.dialect_error = "options::syntax is for ridley::any_syntax; this parser's dialect is fixed";
    }
    if (std::same_as<Reporting, terse> && given.keep_going && !config.settings.line_based() &&
        config.dialect_error.empty())
        config.dialect_error = "with ridley::terse, keep_going works only in line formats";
    return config;
}

/// Returns the limit on a statement's memory, reduced if necessary so that sums of sizes cannot overflow.
inline std::size_t statement_limit(limits const& given) noexcept {
    return std::min(given.max_statement_bytes, ~std::size_t{0} / 4);
}

} // namespace ridley::detail

#pragma once

#include <ridley/grammar/compiled.hpp>
#include <ridley/policy/select.hpp>
#include <ridley/read/engine.hpp>

namespace ridley {

/// In place of a dialect: the built-in one that `options::syntax` names. Defined in <ridley/any_syntax.hpp>.
struct any_syntax;

template <class T>
concept dialect_policy = std::same_as<T, any_syntax> || dialect<T>;

namespace detail {

/// The least that the grammar has to do for this strictness and sink.
template <strictness_policy Strictness, class Sink>
constexpr build build_for() noexcept {
    constexpr switches outside_the_grammar = switches::refuse_byte_order_mark | switches::refuse_utf16;
    if (on_trace_hook::wanted<Sink, trace_step>)
        return build::traced;
    bool const observes = has(Strictness::enabled, ~outside_the_grammar) || has_term_check<Strictness> ||
                          on_position_hook::wanted<Sink, position>;
    return observes ? build::observed : build::plain;
}

template <dialect_policy Dialect, strictness_policy Strictness, class Sink>
setup setup_for(options const& settings) {
    constexpr build needed = build_for<Strictness, Sink>();
    setup how{.strictness = value_of<Strictness>(),
              .wants_positions = on_position_hook::wanted<Sink, position>,
              .wants_comments = on_comment_hook::wanted<Sink, std::string_view>,
              .wants_boundaries = on_statement_begin_hook::wanted<Sink> || on_statement_end_hook::wanted<Sink>};
    if constexpr (checks_terms<Strictness>)
        how.checks = &all_term_checks;
    if constexpr (std::same_as<Dialect, any_syntax>) {
        Dialect::template choose<needed>(how, settings);
    } else {
        how.dialect = &language_of<Dialect, needed>();
        if (settings.syntax)
            how.fault = "options::syntax is for ridley::any_syntax; this parser's dialect is fixed";
    }
    return how;
}

} // namespace detail
} // namespace ridley

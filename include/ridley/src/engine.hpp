#pragma once

// Defines the non-template functions of the engine, its input and its diagnostics, for separate compilation.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/diagnostic/render.ipp>
#include <ridley/core/engine/block_change.hpp>
#include <ridley/core/engine/detailed_errors.ipp>
#include <ridley/core/engine/engine.ipp>
#include <ridley/core/engine/events.ipp>
#include <ridley/core/engine/stray_text.ipp>
#include <ridley/core/engine/terse_errors.ipp>
#include <ridley/core/hints/hint_table.hpp>
#include <ridley/core/read/input_feeder.ipp>
#include <ridley/core/read/text_in_memory.ipp>
#include <ridley/core/recovery/skipper.hpp>
#include <ridley/core/state/checks.ipp>
#include <ridley/grammar/terminal/repairs.hpp>

namespace ridley::detail {

template token_repairs const& all_token_repairs<>() noexcept;

template <auto const& Table>
inline constexpr auto without_examples = [] {
    std::array<hint, Table.size()> all{};
    std::copy(Table.begin(), Table.end(), all.begin());
    return all;
}();

// NOLINTNEXTLINE(misc-definitions-in-headers): only one source file includes this header.
constinit dialect_handlers const all_handlers{
    .change_block = &change_block<true>,
    .make_recovery = &make_statement_skipper<>,
    .hints = {without_examples<hints::priority_hints>, without_examples<hints::fallback_hints>}};

} // namespace ridley::detail

#include <ridley/core/scan/pop_macros.inc>

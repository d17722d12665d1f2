#pragma once

// Selects at compile time the hints and the other handlers that a dialect can need. The rest are not compiled.

#include <ridley/core/engine/block_change.hpp>
#include <ridley/core/engine/dialect_handlers.hpp>
#include <ridley/core/hints/hint_table.hpp>
#include <ridley/core/recovery/skipper.hpp>

#include <boost/hana/filter.hpp>
#include <boost/hana/range.hpp>

namespace ridley::detail {

/// The hints of `Table` that apply to a dialect with these traits, in their order and without their examples.
template <auto const& Table, dialect_traits Traits>
inline constexpr auto applicable_hints = [] {
    namespace hana = boost::hana;
    auto const applies = [](auto row) { return hana::bool_c<Table[row].applies_to(Traits)>; };
    auto const rows =
        hana::filter(hana::to<hana::basic_tuple_tag>(hana::range_c<std::size_t, 0, Table.size()>), applies);
    return hana::unpack(rows, [](auto... row) { return std::array<hint, sizeof...(row)>{Table[row]...}; });
}();

template <dialect_traits Traits, bool Explains>
inline constexpr dialect_handlers selected_handlers = [] {
    dialect_handlers handlers;
    if constexpr (Traits.has_blocks)
        handlers.change_block = &change_block<Explains>;
    if constexpr (!Traits.line_based && Explains)
        handlers.make_recovery = &make_statement_skipper<>;
    if constexpr (Explains)
        handlers.hints = {applicable_hints<hints::priority_hints, Traits>,
                          applicable_hints<hints::fallback_hints, Traits>};
    return handlers;
}();

/// With separate compilation, all dialects share the handlers that are compiled with the engine. Otherwise every
/// source file with a dialect of its own would compile the hints again.
template <dialect_traits Traits, bool Explains>
constexpr dialect_handlers const* handlers_for() noexcept {
#ifdef RIDLEY_SEPARATE_COMPILATION
    return &all_handlers;
#else
    return &selected_handlers<Traits, Explains>;
#endif
}

} // namespace ridley::detail

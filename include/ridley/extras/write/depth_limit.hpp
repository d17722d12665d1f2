#pragma once

// How deeply the writers may nest brackets, so that the output can be parsed with the default limits.

#include <ridley/core/engine/options.hpp>
#include <ridley/core/model/term_view.hpp>

namespace ridley::detail {

/// The limit on brackets of all kinds together, including those of triple terms. A writer can avoid the brackets of
/// a blank node by giving the node a label, but it cannot avoid those of a triple term. So the output is deeper
/// than this limit only where a triple term by itself is deeper.
inline constexpr std::size_t max_output_depth = limits{}.max_depth;

/// Returns how many levels of `<<( )>>` a term has. That is 0 unless the term is a triple term.
inline std::size_t triple_depth(term_view const& term) noexcept {
    return term.is_triple() ? 1 + std::max(triple_depth(term.triple().subject), triple_depth(term.triple().object))
                            : 0;
}

/// The places where a blank node can be written without its label. They differ in the forms that they allow.
enum class node_position : std::uint8_t {
    object,         // `[ ... ]`, `( ... )` or `<< s p o >>`, as an object or as an item of a list.
    reifier,        // `{| ... |}` after an object.
    reified_triple, // `[]` or `<< s p o >>`, inside `<< >>`.
    triple_term,    // Only `[]`, inside `<<( )>>`.
};

} // namespace ridley::detail

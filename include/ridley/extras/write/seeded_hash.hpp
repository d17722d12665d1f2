#pragma once

// The hash function of the writers' tables, whose keys come from input that may be hostile.

#include <ridley/core/model/quad.hpp>

namespace ridley::detail {

/// Hashes terms and quads with a random seed, so that nobody can prepare input whose keys collide. The seed is
/// stored in this object, so a table that owns the object can be used from any shared library of the process.
struct seeded_hash {
    std::uint64_t seed = random_hash_seed();

    std::size_t operator()(term_view const& term) const noexcept {
        return static_cast<std::size_t>(hash_term(term, seed));
    }

    std::size_t operator()(quad_view const& quad) const noexcept {
        return static_cast<std::size_t>(
            mix(hash_triple({quad.subject, quad.predicate, quad.object}, seed), hash_term(quad.graph, seed)));
    }
};

} // namespace ridley::detail

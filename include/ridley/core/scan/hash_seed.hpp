#pragma once

// The source of random seeds for hash tables. It avoids <random>, which would slow down every user's build.

#include <ridley/core/scan/hash.hpp>

#include <ctime>

#if defined(__GLIBC__) && __has_include(<sys/random.h>)
#include <sys/random.h>
#endif

namespace ridley::detail {

/// Makes a seed from the kernel's random bytes, if the C library offers them. The time and two addresses, which
/// most systems randomise, are mixed in as well, so that there is still a seed if those bytes are not available.
RIDLEY_COLD inline std::uint64_t make_hash_seed() noexcept {
    static constexpr char static_object = 0;
    std::uint64_t random_bytes = 0;
#if defined(__GLIBC__) && defined(GRND_NONBLOCK)
    [[maybe_unused]] auto const size = ::getrandom(&random_bytes, sizeof random_bytes, GRND_NONBLOCK);
#endif
    std::uint64_t const addresses =
        mix(reinterpret_cast<std::uintptr_t>(&static_object), reinterpret_cast<std::uintptr_t>(&random_bytes));
    std::uint64_t const time =
        mix(static_cast<std::uint64_t>(std::time(nullptr)), static_cast<std::uint64_t>(std::clock()));
    // The seed is used as a multiplier, both as it is and with its halves exchanged, so both halves must be odd.
    return (random_bytes ^ mix(addresses, time)) | 0x100000001;
}

/// Returns a random seed for a hash table, so that nobody can prepare input whose keys collide in that table.
///
/// Each shared library of a process may get a different value. A table must therefore call this function once,
/// store the result in a member, and keep that member when the table is copied or moved:
///
///     std::uint64_t seed_ = random_hash_seed();   // And later: hash_term(term, seed_)
inline std::uint64_t random_hash_seed() noexcept {
    static std::uint64_t const seed = make_hash_seed();
    return seed;
}

} // namespace ridley::detail

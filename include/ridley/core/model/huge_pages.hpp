#pragma once

// Asks the system for huge pages. Filling fresh memory is mostly page faults, and these have far fewer.

#include <cstddef>
#include <cstdint>

namespace ridley::detail {

#ifdef __linux__
// Declared by hand, since <sys/mman.h> would put its macros into every user's file.
int advise_kernel(std::uintptr_t first, std::size_t size, int advice) noexcept __asm__("madvise");
#endif

inline constexpr std::size_t huge_page = std::size_t{1} << 21;

/// The system is free to refuse.
inline void prefer_huge_pages([[maybe_unused]] char const* data, [[maybe_unused]] std::size_t size) noexcept {
#ifdef __linux__
    constexpr int huge_pages = 14;
    std::uintptr_t const first = reinterpret_cast<std::uintptr_t>(data);
    advise_kernel(first - first % 4096, size + first % 4096, huge_pages);
#endif
}

} // namespace ridley::detail

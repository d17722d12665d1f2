#pragma once

// Asks the operating system to use huge pages for a block of memory. Most of the time spent filling new memory goes
// to page faults, and huge pages cause far fewer of them.

#include <cstddef>
#include <cstdint>

namespace ridley::detail {

#ifdef __linux__
// This is `madvise`. It is declared here because including <sys/mman.h> would add that header's macros to every
// user's source file.
int advise_kernel(std::uintptr_t first, std::size_t size, int advice) noexcept __asm__("madvise");
#endif

inline constexpr std::size_t huge_page = std::size_t{1} << 21;

/// Advises Linux to back this memory with huge pages. The kernel may ignore the advice. On other systems this
/// function does nothing.
inline void prefer_huge_pages([[maybe_unused]] char const* data, [[maybe_unused]] std::size_t size) noexcept {
#ifdef __linux__
    constexpr int huge_pages = 14;
    std::uintptr_t const first = reinterpret_cast<std::uintptr_t>(data);
    advise_kernel(first - first % 4096, size + first % 4096, huge_pages);
#endif
}

} // namespace ridley::detail

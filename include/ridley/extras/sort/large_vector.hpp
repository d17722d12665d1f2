#pragma once

// A vector type and a sort function for arrays that may have millions of items and are read in random order.

#include <ridley/core/model/huge_pages.hpp>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <concepts>
#include <iterator>
#include <memory>
#include <vector>

namespace ridley::detail::sorting {

/// An allocator that asks the system for huge pages for large blocks. With small pages, nearly every random access
/// would miss the TLB as well as the cache.
template <std::destructible T>
struct huge_page_allocator {
    using value_type = T;

    huge_page_allocator() = default;
    template <std::destructible Other>
    huge_page_allocator(huge_page_allocator<Other> const& /*other*/) noexcept {}

    T* allocate(std::size_t count) {
        T* const items = std::allocator<T>().allocate(count);
        if (count * sizeof(T) >= 2 * huge_page) // NOLINT(bugprone-sizeof-expression): T may be a pointer.
            prefer_huge_pages(reinterpret_cast<char const*>(items),
                              count * sizeof(T)); // NOLINT(bugprone-sizeof-expression)
        return items;
    }
    void deallocate(T* items, std::size_t count) noexcept { std::allocator<T>().deallocate(items, count); }

    friend bool operator==(huge_page_allocator, huge_page_allocator) = default;
};

template <std::movable T>
using large_vector = std::vector<T, huge_page_allocator<T>>;

/// Sorts a range with Boost's branchless pdqsort. That is several times as fast as `std::sort` if `less` itself has
/// no branch.
template <std::contiguous_iterator Iterator, std::indirect_strict_weak_order<Iterator> Less>
void branchless_sort(Iterator first, Iterator last, Less const& less) {
    boost::sort::pdqsort_branchless(std::to_address(first), std::to_address(last), less);
}

} // namespace ridley::detail::sorting

#pragma once

// Lists that may have millions of items, and are read out of order.

#include <ridley/core/model/huge_pages.hpp>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <concepts>
#include <iterator>
#include <memory>
#include <vector>

namespace ridley::detail::sorting {

/// With small pages, nearly every access would miss the TLB as well as the cache.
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

/// Several times as fast as `std::sort`, if the comparison has no branch.
template <std::contiguous_iterator Iterator, std::indirect_strict_weak_order<Iterator> Less>
void branchless_sort(Iterator first, Iterator last, Less const& less) {
    boost::sort::pdqsort_branchless(std::to_address(first), std::to_address(last), less);
}

} // namespace ridley::detail::sorting

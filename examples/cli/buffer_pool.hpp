#pragma once

// Keeps large buffers for reuse. The allocator would return each freed buffer to the operating system, and every
// page of the next buffer would then cause a page fault.

#include <ridley/core/model/byte_block.hpp>

#include <algorithm>
#include <list>
#include <mutex>
#include <span>

namespace cli {

/// Several threads may use one pool. For each size, the pool keeps as many buffers as were ever in use at once.
class buffer_pool {
    using buffer_list = std::list<ridley::detail::byte_block>; // Splicing between lists cannot throw.

public:
    /// A set of buffers that are returned to the pool together, by `release` or by the destructor.
    class lease {
    public:
        explicit lease(buffer_pool& pool) noexcept : pool_(pool) {}
        lease(lease const&) = delete;
        lease& operator=(lease const&) = delete;
        ~lease() { release(); }

        /// Adds a buffer of this size to the lease, and returns it. Throws std::bad_alloc.
        std::span<char> acquire(std::size_t size) {
            pool_.take_buffer(size, acquired_);
            return {acquired_.back().data(), size};
        }

        void release() noexcept { pool_.return_buffers(acquired_); }

    private:
        buffer_pool& pool_;
        buffer_list acquired_;
    };

private:
    void take_buffer(std::size_t size, buffer_list& to) {
        std::scoped_lock const lock(mutex_);
        auto const found =
            std::find_if(free_.begin(), free_.end(), [size](auto const& buffer) { return buffer.size() == size; });
        if (found != free_.end())
            to.splice(to.end(), free_, found);
        else
            to.emplace_back(size);
    }

    /// Returned buffers go to the front and are reused first, because they may still be in the CPU's cache.
    void return_buffers(buffer_list& from) noexcept {
        std::scoped_lock const lock(mutex_);
        free_.splice(free_.begin(), from);
    }

    std::mutex mutex_;
    buffer_list free_;
};

} // namespace cli

#pragma once

// Keeps large blocks of memory for their next use. The allocator would give each back to the system, and then every
// page of the next would fault anew.

#include <ridley/core/model/byte_block.hpp>

#include <algorithm>
#include <list>
#include <mutex>
#include <span>

namespace cli {

/// Threads may share it. Of each size it keeps as many blocks as were once in use together.
class buffer_pool {
    using buffer_list = std::list<ridley::detail::byte_block>; // Moving between lists cannot fail.

public:
    /// Blocks that go back together.
    class lease {
    public:
        explicit lease(buffer_pool& pool) noexcept : pool_(pool) {}
        lease(lease const&) = delete;
        lease& operator=(lease const&) = delete;
        ~lease() { release(); }

        /// Throws std::bad_alloc.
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

    /// The latest is lent first, since it may still be in the cache.
    void return_buffers(buffer_list& from) noexcept {
        std::scoped_lock const lock(mutex_);
        free_.splice(free_.begin(), from);
    }

    std::mutex mutex_;
    buffer_list free_;
};

} // namespace cli

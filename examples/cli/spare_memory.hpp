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
class spare_memory {
    using blocks = std::list<ridley::detail::byte_block>; // Moving between lists cannot fail.

public:
    /// Blocks that go back together.
    class loan {
    public:
        explicit loan(spare_memory& lender) noexcept : lender_(lender) {}
        loan(loan const&) = delete;
        loan& operator=(loan const&) = delete;
        ~loan() { give_back(); }

        /// Throws std::bad_alloc.
        std::span<char> borrow(std::size_t size) {
            lender_.lend(size, borrowed_);
            return {borrowed_.back().data(), size};
        }

        void give_back() noexcept { lender_.take_back(borrowed_); }

    private:
        spare_memory& lender_;
        blocks borrowed_;
    };

private:
    void lend(std::size_t size, blocks& to) {
        std::scoped_lock const lock(mutex_);
        auto const found =
            std::find_if(spare_.begin(), spare_.end(), [size](auto const& block) { return block.size() == size; });
        if (found != spare_.end())
            to.splice(to.end(), spare_, found);
        else
            to.emplace_back(size);
    }

    /// The latest is lent first, since it may still be in the cache.
    void take_back(blocks& from) noexcept {
        std::scoped_lock const lock(mutex_);
        spare_.splice(spare_.begin(), from);
    }

    std::mutex mutex_;
    blocks spare_;
};

} // namespace cli

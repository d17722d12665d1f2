#pragma once

// An arena allocator, for many small objects that are all freed together.

#include <ridley/core/model/byte_block.hpp>
#include <ridley/core/scan/byte_operations.hpp>

#include <algorithm>
#include <utility>

namespace ridley::detail {

/// Allocates memory that is aligned to eight bytes and never moves. `reset` frees all allocations at once, and
/// keeps the blocks for reuse. An arena that has been moved from is empty.
///
/// The points at which the arena grows depend only on the requests since the last `reset`, never on the sizes of
/// the blocks that it has kept. The parser checks its memory limit when the arena grows, so that check gives the
/// same result however the input was split into chunks.
class arena {
public:
    arena() = default;
    /// Uses the caller's buffer as the first block. The buffer must outlive the arena.
    arena(char* first, std::size_t size) noexcept : first_(first), first_size_(size) { reset(); }

    arena(arena&& other) noexcept { swap(other); }
    arena& operator=(arena&& other) noexcept {
        arena(std::move(other)).swap(*this);
        return *this;
    }
    ~arena() {
        while (blocks_ != nullptr)
            delete std::exchange(blocks_, blocks_->next);
    }

    char* top() const noexcept { return top_; }
    char const* end_of_room() const noexcept { return limit_; }
    bool has_room(std::size_t size) const noexcept { return size <= distance(top_, limit_); }
    std::size_t used() const noexcept { return used_before_ + distance(start_, top_); }

    /// Allocates `size` bytes from the current block. The caller must have checked `has_room(size)`.
    RIDLEY_INLINE char* take(std::size_t size) noexcept {
        char* const start = top_;
        take_until(top_, size);
        return start;
    }

    /// Marks the current block as used up to `aligned + more`, rounded up to a multiple of eight. `aligned` must be
    /// an aligned address in the free part of that block.
    RIDLEY_INLINE void take_until(char* aligned, std::size_t more) noexcept {
        top_ = aligned + ((more + 7) & ~std::size_t{7});
    }

    char* allocate(std::size_t size) {
        if (!has_room(size))
            grow(size, std::size_t{16384} << std::min<std::size_t>(blocks_in_use_, 9));
        return take(size);
    }

    /// Starts a new block of `usual` bytes, or of `size` bytes if that is larger. The rest of the current block
    /// stays unused.
    RIDLEY_NOINLINE void grow(std::size_t size, std::size_t usual) {
        size = (std::max(size, usual) + 7) & ~std::size_t{7};
        block*& next = blocks_in_use_ == 0 ? blocks_ : current_->next;
        if (next == nullptr)
            next = new block;
        if (next->memory.size() < size || next->memory.size() / 4 > size)
            next->memory.regrow(size, nullptr, 0);
        current_ = next;
        ++blocks_in_use_;
        used_before_ = used();
        start_ = top_ = current_->memory.data();
        limit_ = top_ + size;
    }

    /// A faster `reset`, which is correct only if the arena has not grown since the last `reset`.
    RIDLEY_INLINE void rewind() noexcept { top_ = start_; }

    void reset() noexcept {
        start_ = top_ = first_;
        limit_ = first_ + first_size_;
        used_before_ = blocks_in_use_ = 0;
    }

private:
    struct block {
        byte_block memory;
        block* next = nullptr;
    };

    void swap(arena& other) noexcept {
        for (char* arena::*const pointer : {&arena::top_, &arena::limit_, &arena::start_, &arena::first_})
            std::swap(this->*pointer, other.*pointer);
        for (std::size_t arena::*const size : {&arena::used_before_, &arena::blocks_in_use_, &arena::first_size_})
            std::swap(this->*size, other.*size);
        std::swap(blocks_, other.blocks_);
        std::swap(current_, other.current_);
    }

    char* top_ = nullptr;
    char* limit_ = nullptr;
    char* start_ = nullptr;
    std::size_t used_before_ = 0;
    std::size_t blocks_in_use_ = 0;
    char* first_ = nullptr;
    std::size_t first_size_ = 0;
    block* blocks_ = nullptr;  // The first of a linked list, which the arena owns.
    block* current_ = nullptr; // The last block in use, if `blocks_in_use_` is not 0.
};

} // namespace ridley::detail

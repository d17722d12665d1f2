#pragma once

// Memory for many small things that are all freed together.

#include <ridley/core/model/byte_block.hpp>
#include <ridley/core/scan/byte_operations.hpp>

#include <algorithm>
#include <vector>

namespace ridley::detail {

/// Hands out eight-byte aligned memory at stable addresses, and takes it all back at once.
///
/// When it grows depends only on the requests since `reset`, never on the blocks kept from before. That makes a
/// limit that is checked at growth give the same answer however the input came in.
class arena {
public:
    arena() = default;
    /// Starts in the caller's memory.
    arena(char* first, std::size_t size) noexcept : first_(first), first_size_(size) { reset(); }

    arena(arena&& other) noexcept { swap(other); }
    arena& operator=(arena&& other) noexcept {
        arena(std::move(other)).swap(*this);
        return *this;
    }
    ~arena() = default;

    char* top() const noexcept { return top_; }
    char const* end_of_room() const noexcept { return limit_; }
    bool has_room(std::size_t size) const noexcept { return size <= distance(top_, limit_); }
    std::size_t used() const noexcept { return used_before_ + distance(start_, top_); }

    /// Takes bytes that there is room for.
    RIDLEY_INLINE char* take(std::size_t size) noexcept {
        char* const start = top_;
        take_until(top_, size);
        return start;
    }

    /// Takes all before an aligned place in the room, and `more` bytes from there.
    RIDLEY_INLINE void take_until(char* aligned, std::size_t more) noexcept {
        top_ = aligned + ((more + 7) & ~std::size_t{7});
    }

    char* allocate(std::size_t size) {
        if (!has_room(size))
            grow(size, std::size_t{16384} << std::min<std::size_t>(blocks_in_use_, 9));
        return take(size);
    }

    /// Moves on to a block of the `usual` size, or with room for `size` bytes if that is more.
    RIDLEY_NOINLINE void grow(std::size_t size, std::size_t usual) {
        size = (std::max(size, usual) + 7) & ~std::size_t{7};
        if (blocks_in_use_ == blocks_.size())
            blocks_.emplace_back(size);
        else if (blocks_[blocks_in_use_].size() < size || blocks_[blocks_in_use_].size() / 4 > size)
            blocks_[blocks_in_use_] = byte_block(size);
        used_before_ = used();
        start_ = top_ = blocks_[blocks_in_use_++].data();
        limit_ = top_ + size;
    }

    /// `reset` for an arena that has not grown since.
    RIDLEY_INLINE void rewind() noexcept { top_ = start_; }

    void reset() noexcept {
        start_ = top_ = first_;
        limit_ = first_ + first_size_;
        used_before_ = blocks_in_use_ = 0;
    }

private:
    void swap(arena& other) noexcept {
        for (char* arena::*const pointer : {&arena::top_, &arena::limit_, &arena::start_, &arena::first_})
            std::swap(this->*pointer, other.*pointer);
        for (std::size_t arena::*const size : {&arena::used_before_, &arena::blocks_in_use_, &arena::first_size_})
            std::swap(this->*size, other.*size);
        blocks_.swap(other.blocks_);
    }

    char* top_ = nullptr;
    char* limit_ = nullptr;
    char* start_ = nullptr;
    std::size_t used_before_ = 0;
    std::size_t blocks_in_use_ = 0;
    char* first_ = nullptr;
    std::size_t first_size_ = 0;
    std::vector<byte_block> blocks_;
};

} // namespace ridley::detail

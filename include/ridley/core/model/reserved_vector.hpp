#pragma once

// A vector that grows only when it is told to. Unlike std::vector, it adds no code for reallocation to the
// functions that insert an item.

#include <ridley/core/scan/config.hpp>

#include <concepts>
#include <memory>
#include <utility>

namespace ridley::detail {

/// The items stay at their addresses until the next call of `reserve`. A vector that has been moved from is empty.
template <std::copy_constructible T>
requires std::is_nothrow_move_constructible_v<T>
class reserved_vector {
public:
    reserved_vector() = default;
    reserved_vector(reserved_vector&& other) noexcept { swap(other); }
    reserved_vector(reserved_vector const& other) : reserved_vector() {
        if (other.size_ != 0)
            reserve(other.size_);
        for (T const& item : other)
            emplace_back(item);
    }

    reserved_vector& operator=(reserved_vector other) noexcept {
        swap(other);
        return *this;
    }

    ~reserved_vector() {
        if (items_ != nullptr)
            deallocate();
    }

    T* begin() noexcept { return items_; }
    T* end() noexcept { return items_ + size_; }
    T const* begin() const noexcept { return items_; }
    T const* end() const noexcept { return items_ + size_; }
    T const& back() const noexcept { return items_[size_ - 1]; }
    std::size_t size() const noexcept { return size_; }

    /// Moves the items to new memory for `capacity` items, which must be at least `size()`.
    void reserve(std::size_t capacity) {
        reserved_vector larger;
        larger.items_ = std::allocator<T>().allocate(capacity);
        larger.capacity_ = capacity;
        if (size_ != 0)
            move_items_to(larger);
        swap(larger);
    }

    /// Adds an item. The caller must have reserved the room for it.
    template <class... Arguments>
    requires std::constructible_from<T, Arguments...> T& emplace_back(Arguments&&... arguments) {
        T* const item = new (items_ + size_) T(std::forward<Arguments>(arguments)...);
        ++size_;
        return *item;
    }

    void pop_back() noexcept { items_[--size_].~T(); }

    void clear() noexcept {
        for (T& item : *this)
            item.~T();
        size_ = 0;
    }

private:
    RIDLEY_NOINLINE void move_items_to(reserved_vector& other) noexcept {
        for (T& item : *this)
            other.emplace_back(std::move(item));
    }

    RIDLEY_NOINLINE void deallocate() noexcept {
        clear();
        std::allocator<T>().deallocate(items_, capacity_);
    }

    void swap(reserved_vector& other) noexcept {
        std::swap(items_, other.items_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
    }

    T* items_ = nullptr;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};

} // namespace ridley::detail

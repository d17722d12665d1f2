#pragma once

// A block of uninitialised heap memory, and a minimal list that is built on it. The engine uses these in place of
// std::vector and std::unique_ptr, because each new instantiation of those adds dozens of functions to every user's
// build.

#include <ridley/core/model/huge_pages.hpp>
#include <ridley/core/scan/config.hpp>

#include <cstring>
#include <new>
#include <type_traits>
#include <utility>

namespace ridley::detail {

/// Owns a block of uninitialised bytes. A block of 4 MB or more is aligned to a huge page. A block that has been
/// moved from is empty.
class byte_block {
public:
    byte_block() = default;

    RIDLEY_NOINLINE explicit byte_block(std::size_t size) : size_(size) {
        bool const is_large = size >= 2 * huge_page && size + huge_page > size;
        data_ = allocated_ = static_cast<char*>(::operator new(is_large ? size + huge_page : size));
        if (is_large) {
            data_ += -reinterpret_cast<std::uintptr_t>(data_) % huge_page;
            prefer_huge_pages(data_, size);
        }
    }

    byte_block(byte_block&& other) noexcept { swap(other); }

    byte_block& operator=(byte_block&& other) noexcept {
        byte_block(std::move(other)).swap(*this);
        return *this;
    }

    ~byte_block() {
        if (allocated_ != nullptr)
            ::operator delete(allocated_);
    }

    char* data() const noexcept { return data_; }
    std::size_t size() const noexcept { return size_; }

    /// Replaces the memory by a new block of `size` bytes, and copies `kept` bytes from `from` to its start. `from`
    /// may point into the old block.
    RIDLEY_NOINLINE void regrow(std::size_t size, void const* from, std::size_t kept) {
        byte_block larger(size);
        if (kept != 0)
            std::memcpy(larger.data_, from, kept);
        swap(larger);
    }

private:
    void swap(byte_block& other) noexcept {
        std::swap(allocated_, other.allocated_);
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
    }

    char* allocated_ = nullptr;
    char* data_ = nullptr;
    std::size_t size_ = 0;
};

/// A growable array of trivially copyable items. A list that has been moved from is empty.
template <class T>
requires std::is_trivially_copyable_v<T>
class trivial_vector {
public:
    trivial_vector() = default;
    trivial_vector(trivial_vector&& other) noexcept
        : memory_(std::move(other.memory_)), size_(std::exchange(other.size_, 0)) {}
    ~trivial_vector() = default;

    trivial_vector& operator=(trivial_vector&& other) noexcept {
        memory_ = std::move(other.memory_);
        size_ = std::exchange(other.size_, 0);
        return *this;
    }

    T const* begin() const noexcept { return reinterpret_cast<T const*>(memory_.data()); }
    T const* end() const noexcept { return begin() + size_; }
    T const& operator[](std::size_t index) const noexcept { return begin()[index]; }
    T& operator[](std::size_t index) noexcept { return reinterpret_cast<T*>(memory_.data())[index]; }
    std::size_t size() const noexcept { return size_; }
    bool empty() const noexcept { return size_ == 0; }
    void clear() noexcept { size_ = 0; }
    void pop_back() noexcept { --size_; }

    void reserve(std::size_t capacity) {
        if (capacity > memory_.size() / sizeof(T))
            memory_.regrow(capacity * sizeof(T), memory_.data(), size_ * sizeof(T));
    }

    /// Replaces the items by `count` copies of `item`. If that throws, the list is unchanged.
    void assign(std::size_t count, T item) {
        memory_.regrow(count * sizeof(T), nullptr, 0);
        for (std::size_t index = 0; index < count; ++index)
            new (memory_.data() + index * sizeof(T)) T(item);
        size_ = count;
    }

    void push_back(T const& item) {
        if (size_ * sizeof(T) == memory_.size())
            memory_.regrow((2 * size_ + 4) * sizeof(T), memory_.data(), memory_.size());
        new (memory_.data() + size_++ * sizeof(T)) T(item);
    }

private:
    byte_block memory_;
    std::size_t size_ = 0;
};

} // namespace ridley::detail

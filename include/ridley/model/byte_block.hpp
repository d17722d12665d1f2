#pragma once

// Plain memory on the heap, and a list in it. Each further kind of std::vector or std::unique_ptr in the engine
// would add dozens of functions to every user's build.

#include <ridley/scan/config.hpp>

#include <cstring>
#include <new>
#include <type_traits>
#include <utility>

namespace ridley::detail {

/// Uninitialised bytes.
class byte_block {
public:
    byte_block() = default;
    explicit byte_block(std::size_t size) : data_(static_cast<char*>(::operator new(size))), size_(size) {}
    byte_block(byte_block&& other) noexcept { *this = std::move(other); }

    byte_block& operator=(byte_block&& other) noexcept {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
        return *this;
    }

    ~byte_block() {
        if (data_ != nullptr)
            ::operator delete(data_);
    }

    char* data() const noexcept { return data_; }
    std::size_t size() const noexcept { return size_; }

    /// Becomes a block of `size` bytes that starts with a copy of `kept` bytes at `from`, which may be its own.
    RIDLEY_NOINLINE void regrow(std::size_t size, void const* from, std::size_t kept) {
        byte_block larger(size);
        if (kept != 0)
            std::memcpy(larger.data_, from, kept);
        *this = std::move(larger);
    }

private:
    char* data_ = nullptr;
    std::size_t size_ = 0;
};

template <class T>
requires std::is_trivially_copyable_v<T>
class plain_list {
public:
    T const* begin() const noexcept { return reinterpret_cast<T const*>(memory_.data()); }
    T const* end() const noexcept { return begin() + size_; }
    bool empty() const noexcept { return size_ == 0; }
    void clear() noexcept { size_ = 0; }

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

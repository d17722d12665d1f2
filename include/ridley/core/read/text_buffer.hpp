#pragma once

// The buffer that holds streamed input while it is parsed.

#include <ridley/core/model/huge_pages.hpp>
#include <ridley/core/model/throw_exception.hpp>

#include <cstdlib>
#include <new>

namespace ridley::detail {

/// A buffer that grows with `realloc`, which can remap the pages of a large block instead of copying them.
class text_buffer {
public:
    /// `max_size` is the largest size that the buffer is expected to need.
    explicit text_buffer(std::size_t max_size) noexcept : max_size_(max_size) {}
    text_buffer(text_buffer const&) = delete;
    text_buffer& operator=(text_buffer const&) = delete;
    ~text_buffer() {
        if (data_ != nullptr)
            std::free(data_);
    }

    char* data() const noexcept { return data_; }
    std::size_t size() const noexcept { return size_; }

    /// Grows the buffer to at least `needed` bytes, and to at least `wanted` bytes as far as `max_size` allows. The
    /// contents are preserved.
    void reserve(std::size_t needed, std::size_t wanted) {
        // Sizes are `max_size` divided by a power of two. The last step therefore starts from half of `max_size`.
        // Even if `realloc` copies, the old text and its copy together take no more than `max_size` bytes.
        std::size_t size = max_size_;
        while (size / 2 >= wanted)
            size /= 2;
        size = size < needed ? needed : size;
        if (size <= size_)
            return;
        void* const larger = std::realloc(data_, size);
        if (larger == nullptr)
            throw_exception<std::bad_alloc>();
        data_ = static_cast<char*>(larger);
        size_ = size;
        if (size >= 16 * huge_page)
            prefer_huge_pages(data_, size);
    }

private:
    char* data_ = nullptr;
    std::size_t size_ = 0;
    std::size_t max_size_;
};

} // namespace ridley::detail

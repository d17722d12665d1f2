#pragma once

// The iterator that stock X3 parsers run on. When a parser compares it with the end of the input window, the
// iterator records that the end was hit, since more input could change the result. So any X3 parser works on input
// that arrives in chunks, without knowing about chunks.

#include <ridley/core/state/input_window.hpp>

#include <iterator>

namespace ridley::detail {

class input_iterator {
public:
    using iterator_category = std::random_access_iterator_tag;
    using iterator_concept = std::contiguous_iterator_tag;
    using element_type = char const; // std::to_address needs this alias in libc++ 13.
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = char const*;
    using reference = char const&;

    input_iterator() = default;
    input_iterator(char const* at, input_window& input) noexcept : at_(at), input_(&input) {}

    reference operator*() const noexcept { return *at_; }
    pointer operator->() const noexcept { return at_; }
    reference operator[](difference_type n) const noexcept { return at_[n]; }

    input_iterator& operator+=(difference_type n) noexcept {
        at_ += n;
        return *this;
    }
    input_iterator& operator-=(difference_type n) noexcept { return *this += -n; }
    input_iterator& operator++() noexcept { return *this += 1; }
    input_iterator& operator--() noexcept { return *this -= 1; }
    input_iterator operator++(int) noexcept { return std::exchange(*this, *this + 1); }
    input_iterator operator--(int) noexcept { return std::exchange(*this, *this - 1); }

    friend input_iterator operator+(input_iterator it, difference_type n) noexcept { return it += n; }
    friend input_iterator operator+(difference_type n, input_iterator it) noexcept { return it += n; }
    friend input_iterator operator-(input_iterator it, difference_type n) noexcept { return it -= n; }
    friend difference_type operator-(input_iterator a, input_iterator b) noexcept { return a.at_ - b.at_; }
    friend auto operator<=>(input_iterator a, input_iterator b) noexcept { return a.at_ <=> b.at_; }

    friend bool operator==(input_iterator a, input_iterator b) noexcept {
        if (a.at_ == b.at_ && a.input_ != nullptr && a.at_ == a.input_->end())
            a.input_->note_hit_end();
        return a.at_ == b.at_;
    }

private:
    char const* at_ = nullptr;
    input_window* input_ = nullptr;
};

} // namespace ridley::detail

#pragma once

#include <ridley/model/arena.hpp>
#include <ridley/model/diagnostic.hpp>
#include <ridley/model/quad.hpp>

#include <algorithm>
#include <span>

namespace ridley::detail {

class state;

/// A compiled start symbol. It returns the end of one statement, or null.
struct step {
    char const* (*function)(state&, char const*, void const*) = nullptr;
    void const* parser = nullptr;

    friend bool operator==(step const&, step const&) = default;
};

/// Its address identifies a type without RTTI.
template <class T>
inline char type_token = 0; // Not const: constants may be merged.

/// Anything but a quad that a statement has to say. Each kind uses a few of the members.
struct event {
    enum class kind : std::uint8_t {
        prefix,
        base,
        version,
        graph_begin,
        graph_end,
        comment,
        position,
        warning,
        custom,
        state_edit,
        next_statement
    };

    kind what;
    diagnostic_code code{};
    std::string_view name{};
    std::string_view text{};
    std::string_view source{}; // In the input.
    term_view const* term = nullptr;
    step inside{};
    position where{};
    void const* type = nullptr;
    void const* payload = nullptr;
};

/// A quad, or an event if `subject` is null.
struct entry {
    term_view const* subject;
    term_view const* predicate;
    term_view const* object;
    union {
        term_view const* graph;
        event* happening;
    };

    bool is_quad() const noexcept { return subject != nullptr; }
};

/// What is held back until its statement ends. Backtracking only has to restore the size.
class journal {
public:
    journal() = default; // The first entries are not cleared, which would slow every start.
    journal(journal const&) = delete;
    journal& operator=(journal const&) = delete;
    ~journal() = default;

    std::size_t size() const noexcept { return size_; }
    bool full() const noexcept { return size_ == room_; }
    std::span<entry> from(std::size_t first) const noexcept { return {data_ + first, size_ - first}; }

    RIDLEY_INLINE entry& push() noexcept { return data_[size_++]; }
    RIDLEY_INLINE void truncate(std::size_t size) noexcept { size_ = size; }

    /// Like the arena, it grows at the same sizes in every statement, whatever memory it already has.
    void grow() {
        room_ *= 2;
        if (room_ * sizeof(entry) > heap_.size()) {
            byte_block larger(room_ * sizeof(entry));
            std::memcpy(larger.data(), data_, size_ * sizeof(entry));
            heap_ = std::move(larger);
            data_ = reinterpret_cast<entry*>(heap_.data());
        }
    }

    void forget_growth() noexcept { room_ = first_.size(); }

private:
    std::array<entry, 128> first_;
    entry* data_ = first_.data();
    std::size_t size_ = 0;
    std::size_t room_ = first_.size();
    byte_block heap_;
};

} // namespace ridley::detail

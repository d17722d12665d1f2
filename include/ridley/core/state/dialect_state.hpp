#pragma once

// What a dialect's actions keep for themselves. The engine sees only this interface, so that a parse without
// actions does not compile the rest, which is in action_values.hpp.

#include <concepts>
#include <cstddef>
#include <utility>

namespace ridley::detail {

class dialect_state {
public:
    struct contents {
        virtual ~contents() = default;

        virtual bool has_values() const noexcept = 0;
        /// Takes back the edits made since the journal had this size.
        virtual void undo_edits(std::size_t output_size) noexcept = 0;
        virtual void keep_edits() noexcept = 0;
        /// The journal has been released.
        virtual void forget_events() noexcept = 0;
    };

    dialect_state() = default;
    dialect_state(dialect_state&& other) noexcept : contents_(std::exchange(other.contents_, nullptr)) {}
    dialect_state& operator=(dialect_state&& other) noexcept {
        std::swap(contents_, other.contents_);
        return *this;
    }
    ~dialect_state() { delete contents_; }

    /// Null until an action has kept a value or sent an event.
    contents* get() const noexcept { return contents_; }

    bool has_values() const noexcept { return contents_ != nullptr && contents_->has_values(); }

    template <std::derived_from<contents> Contents>
    Contents& as() {
        if (contents_ == nullptr)
            contents_ = new Contents;
        return static_cast<Contents&>(*contents_);
    }

private:
    contents* contents_ = nullptr;
};

} // namespace ridley::detail

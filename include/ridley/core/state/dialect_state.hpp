#pragma once

// Owns the data that a dialect's semantic actions store during a parse. The engine sees only the abstract interface
// in this file. The implementation is in action_values.hpp, which a dialect without actions does not compile.

#include <concepts>
#include <cstddef>
#include <utility>

namespace ridley::detail {

class dialect_state {
public:
    struct contents {
        virtual ~contents() = default;

        virtual bool has_values() const noexcept = 0;
        /// Undoes the edits that actions have made since the pending output had `output_size` entries.
        virtual void undo_edits(std::size_t output_size) noexcept = 0;
        virtual void keep_edits() noexcept = 0;
        /// Destroys the events that actions have sent. It is called when the pending output is released.
        virtual void forget_events() noexcept = 0;
    };

    dialect_state() = default;
    dialect_state(dialect_state&& other) noexcept : contents_(std::exchange(other.contents_, nullptr)) {}
    dialect_state& operator=(dialect_state&& other) noexcept {
        std::swap(contents_, other.contents_);
        return *this;
    }
    ~dialect_state() { delete contents_; }

    /// Returns the stored data, or null if no action has stored a value or sent an event yet.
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

#pragma once

// The values behind a builder's `state`, `edit_state` and `send`: one state of each type, the edits that can still
// be undone, and the events that wait to be delivered.

#include <ridley/state/dialect_state.hpp>
#include <ridley/state/event.hpp>

#include <memory>
#include <vector>

namespace ridley::detail {

/// A template only so that it is not compiled where no action uses it.
template <std::same_as<void> Any = void>
class action_values final : public dialect_state::contents {
public:
    template <std::semiregular T>
    T const& state() {
        return *static_cast<T const*>(states_[index_of<T>()].value.get());
    }

    /// A copy to change. It is taken back if the journal is cut to `journal_size` entries or fewer.
    template <std::semiregular T>
    T& edit_state(std::size_t journal_size) {
        auto const changed = std::make_shared<T>(state<T>());
        std::size_t const index = index_of<T>();
        edits_.push_back({journal_size, index, std::exchange(states_[index].value, changed)});
        return *changed;
    }

    template <std::movable Event>
    void const* hold(Event sent) {
        return events_.emplace_back(std::make_shared<Event>(std::move(sent))).get();
    }

    bool has_values() const noexcept override { return !states_.empty(); }
    void keep_edits() noexcept override { edits_.clear(); }
    void forget_events() noexcept override { events_.clear(); }

    void undo_edits(std::size_t journal_size) noexcept override {
        for (; !edits_.empty() && edits_.back().journal_size >= journal_size; edits_.pop_back())
            states_[edits_.back().index].value = std::move(edits_.back().before);
    }

private:
    struct typed_value {
        void const* type;
        std::shared_ptr<Any> value;
    };

    struct edit {
        std::size_t journal_size;
        std::size_t index;
        std::shared_ptr<Any> before;
    };

    template <std::semiregular T>
    std::size_t index_of() {
        for (std::size_t index = 0; index < states_.size(); ++index)
            if (states_[index].type == &type_token<T>)
                return index;
        states_.push_back({&type_token<T>, std::make_shared<T>()});
        return states_.size() - 1;
    }

    std::vector<typed_value> states_;
    std::vector<edit> edits_;
    std::vector<std::shared_ptr<Any>> events_;
};

} // namespace ridley::detail

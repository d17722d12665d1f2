#pragma once

// Stores the data of a dialect's semantic actions: one state object of each type, the events that are waiting to be
// delivered, and the functions that undo the current statement's changes.

#include <ridley/core/state/state.hpp>

#include <functional>
#include <memory>
#include <vector>

namespace ridley::detail {

/// This class is a template only so that the compiler does not instantiate it in programs whose actions never use
/// it.
template <std::same_as<void> Any = void>
class action_values final : public dialect_state::contents {
public:
    using undo_function = std::function<Any()>;

    static action_values& of(detail::state& s) { return s.scope.action_data.as<action_values>(); }

    template <std::semiregular T>
    T& state() {
        return *static_cast<T*>(states_[index_of<T>()].value.get());
    }

    /// Replaces the state of type `T` with a copy, and returns the copy for editing. If the grammar backtracks, the
    /// original is restored.
    template <std::semiregular T>
    T& copy_state(pending_output& output) {
        auto const changed = std::make_shared<T>(state<T>());
        std::size_t const index = index_of<T>();
        on_backtracking(output, [this, index, before = states_[index].value] { states_[index].value = before; });
        states_[index].value = changed;
        return *changed;
    }

    /// Registers `undo_edit` to be called if the grammar backtracks to a point before the current one.
    void on_backtracking(pending_output& output, undo_function undo_edit) {
        record(edits_, output, std::move(undo_edit));
    }

    /// Registers a function that undoes a change to the prefixes or the base. The function is called if the grammar
    /// backtracks, and also by `leave_scope`, when a local scope ends.
    void on_leaving_scope(pending_output& output, undo_function undo_edit) {
        record(scope_edits_, output, std::move(undo_edit));
    }
    void leave_scope(std::size_t output_size) noexcept { undo_from(scope_edits_, output_size); }

    template <std::movable Event>
    void const* hold(Event payload) {
        return events_.emplace_back(std::make_shared<Event>(std::move(payload))).get();
    }

    bool has_values() const noexcept override { return !states_.empty(); }
    void forget_events() noexcept override { events_.clear(); }

    void keep_edits() noexcept override {
        edits_.clear();
        scope_edits_.clear();
    }

    void undo_edits(std::size_t output_size) noexcept override {
        undo_from(edits_, output_size);
        undo_from(scope_edits_, output_size);
    }

private:
    struct typed_value {
        type_id type;
        std::shared_ptr<Any> value;
    };

    struct edit {
        std::size_t output_size;
        undo_function undo_edit;
    };

    static void record(std::vector<edit>& edits, pending_output& output, undo_function undo_edit) {
        // Backtracking is detected by the removal of output entries, so each edit needs an entry.
        edits.push_back({output.size(), std::move(undo_edit)});
        output.add(event::kind::state_edit);
    }

    static void undo_from(std::vector<edit>& edits, std::size_t output_size) noexcept {
        for (; !edits.empty() && edits.back().output_size >= output_size; edits.pop_back())
            edits.back().undo_edit();
    }

    template <std::semiregular T>
    std::size_t index_of() {
        for (std::size_t index = 0; index < states_.size(); ++index)
            if (states_[index].type == type_id::of<T>())
                return index;
        states_.push_back({type_id::of<T>(), std::make_shared<T>()});
        return states_.size() - 1;
    }

    std::vector<typed_value> states_;
    std::vector<edit> edits_;
    std::vector<edit> scope_edits_;
    std::vector<std::shared_ptr<Any>> events_;
};

/// Another name for `action_values<>` that formally depends on `T`. A template that uses this name does not
/// instantiate the class until that template is itself instantiated.
template <class T>
using action_values_for = action_values<std::conditional_t<sizeof(T*) != 0, void, T>>;

} // namespace ridley::detail

#pragma once

// The values that a dialect's actions keep for themselves, one of each type, with the edits that can still be
// undone.

#include <ridley/state/event.hpp>

#include <memory>
#include <utility>
#include <vector>

namespace ridley::detail {

class dialect_state {
public:
    bool empty() const noexcept { return values_.empty(); }

    template <std::semiregular T>
    T const& get() {
        return *static_cast<T const*>(values_[index_of<T>()].current.get());
    }

    /// A copy to change. It is taken back if the journal is cut to `journal_size` entries or fewer.
    template <std::semiregular T>
    T& edit(std::size_t journal_size) {
        auto const changed = std::make_shared<T>(get<T>());
        std::size_t const index = index_of<T>();
        edits_.push_back({journal_size, index, std::exchange(values_[index].current, changed)});
        return *changed;
    }

    bool has_edits() const noexcept { return !edits_.empty(); }
    void keep_edits() noexcept { edits_.clear(); }

    RIDLEY_COLD void undo_edits(std::size_t journal_size) noexcept {
        for (; has_edits() && edits_.back().journal_size >= journal_size; edits_.pop_back())
            values_[edits_.back().index].current = std::move(edits_.back().before);
    }

private:
    struct value {
        void const* type;
        std::shared_ptr<void> current;
    };

    struct undo {
        std::size_t journal_size;
        std::size_t index;
        std::shared_ptr<void> before;
    };

    template <std::semiregular T>
    std::size_t index_of() {
        for (std::size_t index = 0; index < values_.size(); ++index)
            if (values_[index].type == &type_token<T>)
                return index;
        values_.push_back({&type_token<T>, std::make_shared<T>()});
        return values_.size() - 1;
    }

    std::vector<value> values_;
    std::vector<undo> edits_;
};

} // namespace ridley::detail

#pragma once

// Records which local names of a statement are repaired by accepting ASCII punctuation as part of the name.

#include <algorithm>
#include <array>

namespace ridley::detail {

/// The text `:p(1)` could be one name with brackets in it, or a predicate followed by a list. A name is therefore
/// extended over punctuation only after the statement has failed to parse without that repair. Each new attempt
/// repairs one more name. When the eighth name is chosen, all names after it are repaired too, which limits the
/// number of attempts and keeps the time linear. A name is identified by the address of its local part.
class name_repairs {
public:
    /// Tells whether this name is to be repaired in the current attempt.
    bool has(char const* name) const noexcept {
        for (std::size_t i = 0; i < size_; ++i)
            if (chosen_[i] == name)
                return true;
        return size_ == chosen_.size() && name > chosen_.back();
    }

    /// Records a candidate for repair, which is a name that has ended at punctuation that could belong to it.
    void offer(char const* name) noexcept { latest_ = latest_ == nullptr ? name : std::max(latest_, name); }

    /// Chooses the candidate that is furthest into the input for repair. Returns false if there is no new
    /// candidate, or if no more names can be chosen.
    bool choose() noexcept {
        if (latest_ == nullptr || size_ == chosen_.size() || has(latest_))
            return false;
        chosen_[size_++] = latest_;
        return true;
    }

    void clear() noexcept {
        size_ = 0;
        latest_ = nullptr;
    }

private:
    std::array<char const*, 8> chosen_{};
    std::size_t size_ = 0;
    char const* latest_ = nullptr;
};

} // namespace ridley::detail

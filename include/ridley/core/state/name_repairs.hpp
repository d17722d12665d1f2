#pragma once

// Which local names of a statement are repaired by letting them go on over ASCII punctuation.

#include <algorithm>
#include <array>

namespace ridley::detail {

/// `:p(1)` may be a name, or a predicate and a list. So a name is loosened only when the statement has failed after
/// it, one name for each attempt. The last one that there is room for takes all later names with it, which keeps
/// the time linear. Names are known by where their local part starts.
class name_repairs {
public:
    bool has(char const* name) const noexcept {
        for (std::size_t i = 0; i < size_; ++i)
            if (chosen_[i] == name)
                return true;
        return size_ == chosen_.size() && name > chosen_.back();
    }

    /// Notes a name that could have gone on.
    void offer(char const* name) noexcept { latest_ = latest_ == nullptr ? name : std::max(latest_, name); }

    /// Loosens the farthest name that was offered, and tells whether there is a new one.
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

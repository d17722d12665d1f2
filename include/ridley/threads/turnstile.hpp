#pragma once

// How workers wait for their turn.

#include <atomic>
#include <concepts>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace ridley::detail {

/// Workers usually wait for microseconds, which is less than it takes to sleep and be woken.
template <std::predicate Condition>
bool comes_soon(Condition const& holds) {
    for (int spin = 0; spin < 2000; ++spin) {
        if (holds())
            return true;
        std::this_thread::yield();
    }
    return false;
}

/// Lets pieces through one at a time, in order.
class turnstile {
public:
    /// False if the work was called off.
    bool wait_for(std::uint64_t index) {
        auto const has_come = [&] { return turn_.load() >= index; };
        if (!comes_soon(has_come)) {
            std::unique_lock lock(mutex_);
            changed_.wait(lock, has_come);
        }
        return turn_.load() != called_off;
    }

    /// Passing a second time does nothing.
    void pass(std::uint64_t index) { move_to(index + 1); }
    void call_off() { move_to(called_off); }
    bool is_called_off() const noexcept { return turn_.load() == called_off; }

private:
    static constexpr std::uint64_t called_off = ~std::uint64_t{0};

    void move_to(std::uint64_t turn) {
        {
            std::scoped_lock const lock(mutex_);
            turn_ = std::max(turn_.load(), turn);
        }
        changed_.notify_all();
    }

    std::atomic<std::uint64_t> turn_ = 0;
    std::mutex mutex_;
    std::condition_variable changed_;
};

} // namespace ridley::detail

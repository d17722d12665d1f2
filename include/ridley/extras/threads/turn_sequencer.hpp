#pragma once

// How workers wait for their turn.

#include <algorithm>
#include <atomic>
#include <chrono>
#include <concepts>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace ridley::detail {

/// Workers usually wait for less time than it takes to sleep and be woken, so they look again for a while first.
/// Where waits are long, the core is needed by whoever is being waited for, and they sleep at once.
class adaptive_spin_wait {
public:
    template <std::predicate Condition, std::invocable Sleep>
    void wait(Condition const& is_true, Sleep const& sleep_until_true) {
        if (is_true())
            return;
        clock::time_point const start = clock::now();
        while (long_waits_.load(std::memory_order_relaxed) < 2 && clock::now() - start < spin_time) {
            std::this_thread::yield();
            if (is_true())
                return long_waits_.store(0, std::memory_order_relaxed);
        }
        sleep_until_true();
        bool const was_long = clock::now() - start >= spin_time;
        long_waits_.store(was_long ? std::min(long_waits_.load() + 1, 2) : 0, std::memory_order_relaxed);
    }

private:
    using clock = std::chrono::steady_clock;
    static constexpr std::chrono::microseconds spin_time{150};

    std::atomic<int> long_waits_ = 0; // In a row.
};

/// Lets pieces through one at a time, in order.
class turn_sequencer {
public:
    /// False if the work was called off.
    bool wait_for(std::uint64_t index) {
        auto const is_turn = [&] { return turn_.load() >= index; };
        spin_wait_.wait(is_turn, [&] {
            std::unique_lock lock(mutex_);
            changed_.wait(lock, is_turn);
        });
        return turn_.load() != cancelled;
    }

    /// Passing a second time does nothing.
    void pass(std::uint64_t index) { move_to(index + 1); }
    void cancel() { move_to(cancelled); }
    bool is_cancelled() const noexcept { return turn_.load() == cancelled; }

private:
    static constexpr std::uint64_t cancelled = ~std::uint64_t{0};

    void move_to(std::uint64_t turn) {
        {
            std::scoped_lock const lock(mutex_);
            turn_ = std::max(turn_.load(), turn);
        }
        changed_.notify_all();
    }

    std::atomic<std::uint64_t> turn_ = 0;
    adaptive_spin_wait spin_wait_;
    std::mutex mutex_;
    std::condition_variable changed_;
};

} // namespace ridley::detail

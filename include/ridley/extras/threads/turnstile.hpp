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
class waiting_habit {
public:
    template <std::predicate Condition, std::invocable Sleep>
    void wait(Condition const& holds, Sleep const& sleep_until_it_holds) {
        if (holds())
            return;
        clock::time_point const start = clock::now();
        while (long_waits_.load(std::memory_order_relaxed) < 2 && clock::now() - start < brief) {
            std::this_thread::yield();
            if (holds())
                return long_waits_.store(0, std::memory_order_relaxed);
        }
        sleep_until_it_holds();
        bool const was_long = clock::now() - start >= brief;
        long_waits_.store(was_long ? std::min(long_waits_.load() + 1, 2) : 0, std::memory_order_relaxed);
    }

private:
    using clock = std::chrono::steady_clock;
    static constexpr std::chrono::microseconds brief{150};

    std::atomic<int> long_waits_ = 0; // In a row.
};

/// Lets pieces through one at a time, in order.
class turnstile {
public:
    /// False if the work was called off.
    bool wait_for(std::uint64_t index) {
        auto const has_come = [&] { return turn_.load() >= index; };
        habit_.wait(has_come, [&] {
            std::unique_lock lock(mutex_);
            changed_.wait(lock, has_come);
        });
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
    waiting_habit habit_;
    std::mutex mutex_;
    std::condition_variable changed_;
};

} // namespace ridley::detail

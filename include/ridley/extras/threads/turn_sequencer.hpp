#pragma once

// Lets worker threads wait for their turn, so that some steps are done in document order.

#include <algorithm>
#include <atomic>
#include <chrono>
#include <concepts>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace ridley::detail {

/// Waits for a condition, first by spinning and then by sleeping. Most waits are shorter than the time needed to
/// sleep and wake up, so spinning is faster. After two long waits in a row, the thread sleeps at once, because the
/// thread that it waits for probably needs the core.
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

    std::atomic<int> long_waits_ = 0; // The number of consecutive long waits, up to 2.
};

/// Gives each piece of the input a turn, one piece at a time and in the order of their indexes.
class turn_sequencer {
public:
    /// Waits until all the pieces before `index` have passed. Returns false if the parse was cancelled.
    bool wait_for(std::uint64_t index) {
        auto const is_turn = [&] { return turn_.load() >= index; };
        spin_wait_.wait(is_turn, [&] {
            std::unique_lock lock(mutex_);
            changed_.wait(lock, is_turn);
        });
        return turn_.load() != cancelled;
    }

    /// Ends the turn of the piece with this index. A second call for the same piece does nothing.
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

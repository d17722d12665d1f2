#pragma once

// Runs tasks on a set of threads, starting them in the order of submission. Idle threads sleep.

#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <thread>
#include <vector>

namespace cli {

/// Only one thread at a time may submit tasks.
class thread_pool {
public:
    explicit thread_pool(unsigned max_threads) : max_threads_(max_threads) {}
    thread_pool(thread_pool const&) = delete;
    thread_pool& operator=(thread_pool const&) = delete;
    /// The destructor waits for the tasks that have started, and discards the others.
    ~thread_pool();

    /// Submits a task. Each call starts one more thread until the maximum is reached, so a small file needs few
    /// threads. Throws std::system_error if a thread cannot be started.
    std::future<void> run(std::packaged_task<void()> task);

private:
    void work();

    unsigned max_threads_;
    std::vector<std::thread> threads_;

    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<std::packaged_task<void()>> tasks_;
    bool is_cancelled_ = false;
};

} // namespace cli

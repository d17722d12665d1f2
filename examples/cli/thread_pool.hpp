#pragma once

// Runs tasks in the order given, on threads that sleep while there is none.

#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <thread>
#include <vector>

namespace cli {

/// One thread at a time may give it tasks.
class thread_pool {
public:
    explicit thread_pool(unsigned max_threads) : max_threads_(max_threads) {}
    thread_pool(thread_pool const&) = delete;
    thread_pool& operator=(thread_pool const&) = delete;
    /// Finishes the tasks that have begun, and drops the others.
    ~thread_pool();

    /// Threads start with the first tasks, so a small file needs few. Throws std::system_error if one cannot.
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

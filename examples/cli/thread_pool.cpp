// Implements the pool's task queue and the loop that each of its threads runs.

#include "thread_pool.hpp"

namespace cli {

thread_pool::~thread_pool() {
    {
        std::scoped_lock const lock(mutex_);
        is_cancelled_ = true;
    }
    changed_.notify_all();
    for (std::thread& thread : threads_)
        thread.join();
}

std::future<void> thread_pool::run(std::packaged_task<void()> task) {
    if (threads_.size() < max_threads_)
        threads_.emplace_back([this] { work(); });
    std::future<void> done = task.get_future();
    {
        std::scoped_lock const lock(mutex_);
        tasks_.push_back(std::move(task));
    }
    changed_.notify_one();
    return done;
}

void thread_pool::work() {
    for (;;) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [this] { return !tasks_.empty() || is_cancelled_; });
        if (is_cancelled_)
            return;
        std::packaged_task<void()> task = std::move(tasks_.front());
        tasks_.pop_front();
        lock.unlock();
        task();
    }
}

} // namespace cli

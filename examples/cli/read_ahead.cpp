// Passes chunks from the decompressing thread to the reading thread through a ring buffer. The first thread sleeps
// while the ring is full, and the second sleeps while it is empty.

#include "read_ahead.hpp"

namespace cli {

read_ahead::read_ahead(std::unique_ptr<decompressing_reader> source)
    : source_(std::move(source)), thread_([this] { fill_chunks(); }) {}

read_ahead::~read_ahead() {
    {
        std::scoped_lock const lock(mutex_);
        is_cancelled_ = true;
    }
    changed_.notify_one();
    thread_.join();
}

unsigned read_ahead::parser_threads(unsigned threads) const noexcept { return threads - 1; }

std::size_t read_ahead::read(std::span<char> buffer) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return emptied_ != filled_ || has_ended_; });
    if (emptied_ == filled_) {
        if (failure_)
            std::rethrow_exception(failure_);
        return 0;
    }
    std::string_view& unread = ring_[emptied_ % chunk_count].unread;
    lock.unlock();
    std::size_t const size = consume_into(unread, buffer);
    if (unread.empty()) {
        lock.lock();
        ++emptied_;
        lock.unlock();
        changed_.notify_one();
    }
    return size;
}

bool read_ahead::wait_for_room() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return filled_ - emptied_ < chunk_count || is_cancelled_; });
    return !is_cancelled_;
}

void read_ahead::fill_chunks() noexcept {
    for (bool more = true; more && wait_for_room(); changed_.notify_one()) {
        chunk& next = ring_[filled_ % chunk_count];
        std::exception_ptr failure;
        try {
            next.unread = {next.bytes.data(), source_->read({next.bytes.data(), chunk_size})};
        } catch (...) {
            failure = std::current_exception();
        }
        more = !next.unread.empty();
        std::scoped_lock const lock(mutex_);
        filled_ += more ? 1 : 0;
        has_ended_ = !more;
        failure_ = std::move(failure);
    }
}

} // namespace cli

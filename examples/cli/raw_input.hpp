#pragma once

// Reads the raw bytes of a file or a descriptor. A read can be cancelled, so that an idle pipe cannot keep the tool
// from exiting.

#include <ridley/core/read/descriptor.hpp>

#include <atomic>
#include <chrono>
#include <functional>
#include <optional>

namespace cli {

/// `raw_input::read` throws this when it stops waiting for input that is no longer needed.
struct input_cancelled : ridley::read_error {
    input_cancelled() : read_error("cannot read: the input is no longer wanted") {}
};

/// Only one thread at a time may read. Any thread may call `cancel`.
class raw_input {
public:
    /// If `descriptor` is set, it is read and `name` is not opened. While a pipe is idle, the reading thread calls
    /// `is_parse_over`. Once that returns true, one more second without data cancels the read.
    raw_input(std::string name, std::optional<int> descriptor, std::function<bool()> is_parse_over);

    /// Reads some bytes, and returns 0 at the end. The first call opens the file. Throws ridley::read_error.
    std::size_t read(std::span<char> buffer);
    /// Waits up to `time`, and returns whether `read` can now return without blocking. That includes the end of the
    /// input and a failure.
    bool is_readable_within(std::chrono::milliseconds time) const noexcept;

    /// Makes a `read` that is waiting on another thread throw `input_cancelled`, and every later `read` too.
    void cancel() noexcept { is_cancelled_ = true; }

private:
    void open();

    std::string name_;
    std::optional<int> descriptor_;
    std::function<bool()> is_parse_over_;
    std::optional<ridley::detail::descriptor> in_;
    bool can_block_ = false;
    std::atomic<bool> is_cancelled_ = false;
};

} // namespace cli

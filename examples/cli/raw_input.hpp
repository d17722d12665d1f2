#pragma once

// Reads a file or a descriptor as it is stored, in such a way that a quiet pipe cannot hold up the end of the run.

#include <ridley/core/read/descriptor.hpp>

#include <atomic>
#include <chrono>
#include <functional>
#include <optional>

namespace cli {

/// Thrown in place of input that is no longer waited for.
struct input_cancelled : ridley::read_error {
    input_cancelled() : read_error("cannot read: the input is no longer wanted") {}
};

/// One thread at a time may read it.
class raw_input {
public:
    /// A descriptor that is given is read in place of the name. Once `is_parse_over`, which the reading thread
    /// asks, a pipe is abandoned after a second of silence.
    raw_input(std::string name, std::optional<int> descriptor, std::function<bool()> is_parse_over);

    /// The first call opens the file. Throws ridley::read_error.
    std::size_t read(std::span<char> buffer);
    /// Whether `read` would no longer wait. The end and a failure count too.
    bool is_readable_within(std::chrono::milliseconds time) const noexcept;

    /// Ends a read that another thread waits in, and every later one.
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

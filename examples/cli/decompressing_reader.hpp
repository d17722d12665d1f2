#pragma once

// Declares the interface for reading the decompressed contents of a file, which may consist of several streams.

#include "peekable_source.hpp"

#include <chrono>
#include <memory>

namespace cli {

struct compressed_source {
    peekable_source& bytes;
    /// This waits up to the given time, and returns whether `bytes` can then be read without blocking.
    std::function<bool(std::chrono::milliseconds)> is_readable_within;
};

/// A reader returns the same bytes, and then reports the same failure if there is one, with any number of threads.
class decompressing_reader {
public:
    /// Returns null if the compression format is not known. If `threads` is 1, all work is done on the caller's
    /// thread.
    static std::unique_ptr<decompressing_reader> make(std::string_view compression,
                                                      compressed_source const& compressed, unsigned threads);

    decompressing_reader() = default;
    decompressing_reader(decompressing_reader const&) = delete;
    decompressing_reader& operator=(decompressing_reader const&) = delete;
    virtual ~decompressing_reader() = default;

    /// Reads at least one byte, or returns 0 at the end. Throws ridley::read_error, or std::system_error if a
    /// thread cannot be started. It must not be called again after it has thrown.
    virtual std::size_t read(std::span<char> buffer) = 0;

    /// Returns how many of the run's `threads` should parse. By default all of them do. A reader that decompresses
    /// on other threads returns a smaller number, so that those threads have cores to run on.
    virtual unsigned parser_threads(unsigned threads) const noexcept { return threads; }
};

} // namespace cli

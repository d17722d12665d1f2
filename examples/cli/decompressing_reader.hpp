#pragma once

// Reads a compressed file as the bytes that it holds, through all of its streams.

#include "peekable_source.hpp"

#include <chrono>
#include <memory>

namespace cli {

struct compressed_source {
    peekable_source& bytes;
    /// Waits until reading would not, and is false if that takes longer, as on a quiet pipe.
    std::function<bool(std::chrono::milliseconds)> is_readable_within;
};

/// The bytes, and any failure after them, are the same on any number of threads.
class decompressing_reader {
public:
    /// Null for a compression that is not known. One thread means the caller's alone.
    static std::unique_ptr<decompressing_reader> make(std::string_view compression,
                                                      compressed_source const& compressed, unsigned threads);

    decompressing_reader() = default;
    decompressing_reader(decompressing_reader const&) = delete;
    decompressing_reader& operator=(decompressing_reader const&) = delete;
    virtual ~decompressing_reader() = default;

    /// Gives at least one byte, or none at the end. Throws ridley::read_error, or std::system_error if a thread
    /// cannot be started, and must not be called after that.
    virtual std::size_t read(std::span<char> buffer) = 0;

    /// How many threads it takes to parse the bytes as fast as they come, or to use what unpacking leaves.
    virtual unsigned parser_threads(unsigned threads) const noexcept { return threads; }
};

} // namespace cli

#pragma once

// Reads a compressed file as the bytes that it holds, through all of its streams.

#include "lookahead.hpp"

#include <chrono>
#include <memory>

namespace cli {

struct packed_source {
    lookahead& bytes;
    /// Waits until reading would not, and is false if that takes longer, as on a quiet pipe.
    std::function<bool(std::chrono::milliseconds)> has_more_within;
};

/// The bytes, and any failure after them, are the same on any number of threads.
class unpacker {
public:
    /// Null for a compression that is not known. One thread means the caller's alone.
    static std::unique_ptr<unpacker> make(std::string_view compression, packed_source const& packed,
                                          unsigned threads);

    unpacker() = default;
    unpacker(unpacker const&) = delete;
    unpacker& operator=(unpacker const&) = delete;
    virtual ~unpacker() = default;

    /// Gives at least one byte, or none at the end. Throws ridley::read_error, or std::system_error if a thread
    /// cannot be started, and must not be called after that.
    virtual std::size_t read(std::span<char> buffer) = 0;

    /// How many threads it takes to parse the bytes as fast as they come, or to use what unpacking leaves.
    virtual unsigned parser_threads(unsigned threads) const noexcept { return threads; }
};

} // namespace cli

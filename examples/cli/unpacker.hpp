#pragma once

// Reads a compressed file as the bytes that it holds, through all of its streams.

#include "decompressor.hpp"
#include "lookahead.hpp"

namespace cli {

class unpacker {
public:
    unpacker(compression const& format, read_function packed);

    /// Gives at least one byte, or none at the end. Throws ridley::read_error, and must not be called after that.
    std::size_t read(std::span<char> buffer);

private:
    bool refill();
    decompressor::status step(std::span<char>& room);
    [[noreturn]] void fail(std::string_view reason) const;

    compression const& format_;
    read_function packed_;
    std::unique_ptr<decompressor> stream_; // Null between streams.
    std::vector<char> block_;
    std::string_view unread_;
};

} // namespace cli

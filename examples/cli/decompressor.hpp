#pragma once

// Declares the interface for decompressing one gzip, xz or zstd stream, and describes those three formats.

#include "decompression_status.hpp"

#include <memory>

namespace cli {

class decompressor {
public:
    decompressor() = default;
    decompressor(decompressor const&) = delete;
    decompressor& operator=(decompressor const&) = delete;
    virtual ~decompressor() = default;

    /// Decompresses from `in` to `out`, and removes the used bytes from the front of both.
    virtual decompression_status run(std::string_view& in, std::span<char>& out) = 0;
};

struct stream_format {
    /// Returns the format with this name, or null if the name is not gzip, xz or zstd.
    static stream_format const* named(std::string_view name) noexcept;

    std::string_view name;
    std::unique_ptr<decompressor> (*start_stream)(); // This makes a decompressor. It throws std::bad_alloc.
    /// The number of zero bytes after a stream must be a multiple of this. 0 means that no padding is allowed.
    std::size_t padding_unit;
};

} // namespace cli

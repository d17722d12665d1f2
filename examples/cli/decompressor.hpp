#pragma once

// Unpacks one stream of gzip, xz or zstd, and says why if it cannot.

#include "decompression_status.hpp"

#include <memory>

namespace cli {

class decompressor {
public:
    decompressor() = default;
    decompressor(decompressor const&) = delete;
    decompressor& operator=(decompressor const&) = delete;
    virtual ~decompressor() = default;

    /// Takes bytes off the front of `in`, and fills the front of `out`; both are moved on.
    virtual decompression_status run(std::string_view& in, std::span<char>& out) = 0;
};

struct stream_format {
    /// Null for a name that is not known.
    static stream_format const* named(std::string_view name) noexcept;

    std::string_view name;
    std::unique_ptr<decompressor> (*start_stream)(); // Throws std::bad_alloc.
    /// The number of zero bytes after a stream must be a multiple of this. 0 means that no padding is allowed.
    std::size_t padding_unit;
};

} // namespace cli

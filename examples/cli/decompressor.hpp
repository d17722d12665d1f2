#pragma once

// Unpacks one stream of gzip, bzip2, xz or zstd, and says why if it cannot.

#include <memory>
#include <span>
#include <string_view>

namespace cli {

class decompressor {
public:
    decompressor() = default;
    decompressor(decompressor const&) = delete;
    decompressor& operator=(decompressor const&) = delete;
    virtual ~decompressor() = default;

    /// All but the first two are failures, after which the stream must not be run again.
    enum class status {
        more,
        ended,
        corrupt,
        out_of_memory,
        needs_dictionary,
        may_need_dictionary,
        unsupported_options,
        window_too_large,
    };

    /// Takes bytes off the front of `in`, and fills the front of `out`; both are moved on.
    virtual status run(std::string_view& in, std::span<char>& out) = 0;
};

/// A format that can be unpacked.
struct compression {
    /// Null for any other.
    static compression const* named(std::string_view name) noexcept;

    std::string_view name;
    std::unique_ptr<decompressor> (*start_stream)(); // Throws std::bad_alloc.
};

} // namespace cli

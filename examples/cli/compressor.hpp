#pragma once

// Compresses bytes as gzip, bzip2, xz or zstd, at the default level of that format's command-line program.

#include <array>
#include <memory>
#include <span>
#include <string_view>

namespace cli {

/// Produces one compressed stream. The bytes that `compress` and `drain` return may be empty, and are valid until
/// the next call. Failures are thrown as std::runtime_error.
class compressor {
public:
    /// Returns null if the name is not gzip, bzip2, xz or zstd.
    static std::unique_ptr<compressor> make(std::string_view compression);

    compressor() = default;
    compressor(compressor const&) = delete;
    compressor& operator=(compressor const&) = delete;
    virtual ~compressor() = default;

    /// Consumes some bytes from the front of `in`, which must not be empty, and returns compressed bytes.
    std::string_view compress(std::string_view& in) { return fill_block(in, false); }

    /// Returns the next part of the stream's end. After the last input, call this until `has_ended()` is true.
    std::string_view drain() {
        std::string_view nothing;
        return fill_block(nothing, true);
    }

    bool has_ended() const noexcept { return has_ended_; }

private:
    /// Calls the library once, advances `in` and `out`, and returns whether the stream has ended.
    virtual bool run(std::string_view& in, std::span<char>& out, bool is_finishing) = 0;

    std::string_view fill_block(std::string_view& in, bool is_finishing) {
        std::span<char> room = block_;
        has_ended_ = run(in, room, is_finishing);
        return {block_.data(), block_.size() - room.size()};
    }

    std::array<char, 65536> block_{};
    bool has_ended_ = false;
};

} // namespace cli

#pragma once

// Packs bytes as gzip, bzip2, xz or zstd, at the level that is the default of the format's own program.

#include <array>
#include <memory>
#include <span>
#include <string_view>

namespace cli {

/// One compressed stream. What it gives is valid until the next call, and may be empty. Failures are thrown as
/// std::runtime_error.
class compressor {
public:
    /// Null if the name is not gzip, bzip2, xz or zstd.
    static std::unique_ptr<compressor> make(std::string_view compression);

    compressor() = default;
    compressor(compressor const&) = delete;
    compressor& operator=(compressor const&) = delete;
    virtual ~compressor() = default;

    /// Takes some bytes off the front of `in`, which must not be empty.
    std::string_view compress(std::string_view& in) { return fill_block(in, false); }

    /// After the last bytes, gives more of the stream's end each time, until `has_ended`.
    std::string_view drain() {
        std::string_view nothing;
        return fill_block(nothing, true);
    }

    bool has_ended() const noexcept { return has_ended_; }

private:
    /// Moves `in` and `out` on, and tells whether the stream has ended.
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

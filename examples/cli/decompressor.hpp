#pragma once

#include <memory>
#include <span>
#include <string_view>

namespace cli {

/// One compressed stream.
class decompressor {
public:
    /// Null if the name is not gzip, bzip2, xz or zstd.
    static std::unique_ptr<decompressor> make(std::string_view compression);

    decompressor() = default;
    decompressor(decompressor const&) = delete;
    decompressor& operator=(decompressor const&) = delete;
    virtual ~decompressor() = default;

    enum class status { more, ended, corrupt };

    /// Takes bytes off the front of `in`, and fills the front of `out`; both are moved on.
    virtual status run(std::span<char>& in, std::span<char>& out) = 0;
};

} // namespace cli

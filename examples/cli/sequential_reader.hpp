#pragma once

// Decompresses gzip, xz or zstd, which the tool can only decode sequentially from the start of the file.

#include "decompressing_reader.hpp"
#include "decompressor.hpp"

namespace cli {

class sequential_reader final : public decompressing_reader {
public:
    sequential_reader(stream_format const& format, compressed_source compressed);

    std::size_t read(std::span<char> buffer) override;

private:
    std::size_t decompress(std::span<char> buffer);
    std::size_t step(std::span<char> buffer);
    void skip_padding();
    bool is_padding_valid() const noexcept;
    bool refill();

    stream_format const& format_;
    compressed_source compressed_;
    std::unique_ptr<decompressor> stream_; // This is null between two streams.
    decompression_status status_ = decompression_status::more;
    std::uint64_t padding_bytes_ = 0;      // The number of zero bytes since the end of the last stream.
    bool may_have_pending_output_ = false; // The last step filled its whole output buffer.

    std::vector<char> block_, text_;
    std::size_t block_filled_ = 0;
    std::string_view unread_, unread_text_;
};

} // namespace cli

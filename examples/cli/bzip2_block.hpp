#pragma once

// Decompresses a single bzip2 block, by presenting it to libbz2 as the first block of a new stream.

#include "buffer_pool.hpp"
#include "decompression_status.hpp"
#include "text.hpp"

#include <bzlib.h>

namespace cli {

/// One thread may start decompressing the block, and another thread may continue. After an artificial stream
/// header, libbz2 sees only bits from the file. If a block really starts at the chosen position, a failure
/// therefore means that the file is damaged.
class bzip2_block {
public:
    /// `level` is the digit from the stream's header. Throws std::bad_alloc.
    bzip2_block(char level, buffer_pool& buffers);
    bzip2_block(bzip2_block const&) = delete;
    bzip2_block& operator=(bzip2_block const&) = delete;
    ~bzip2_block();

    /// Decompresses until more input is needed, a chunk of text is ready, or the block ends. The caller must first
    /// have read all text of the previous call. `in` must start `bytes_consumed()` bytes after the start of the
    /// block's magic number.
    void run(std::string_view in);
    std::size_t read(std::span<char> buffer) { return consume_into(unread_, buffer); }

    /// The status is `ended` when the block's checksum is correct and another magic number follows the block.
    /// `bytes_consumed()` then includes six bytes for that magic number, and the byte before those six contains the
    /// last bit of the block.
    decompression_status status() const noexcept { return status_; }
    std::uint64_t bytes_consumed() const noexcept { return bytes_consumed_; }

private:
    enum class phase { reading_codes, producing_text, reading_next_magic };

    bool step(std::string_view& in, std::span<char>& out);
    void read_codes(std::string_view& in);
    void produce_text();
    void read_next_magic(std::string_view in);

    buffer_pool::lease tables_, text_;
    bz_stream stream_{};
    phase phase_ = phase::reading_codes;
    decompression_status status_ = decompression_status::more;
    std::uint64_t bytes_consumed_ = 0, code_bytes_ = 0;
    std::span<char> chunk_;
    std::string_view unread_;
};

} // namespace cli

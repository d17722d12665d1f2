#pragma once

// Unpacks one block of bzip2, which libbz2 is given as the first of a stream.

#include "buffer_pool.hpp"
#include "decompression_status.hpp"
#include "text.hpp"

#include <bzlib.h>

namespace cli {

/// One thread may begin it and another go on. It is given the file's own bits and no others, so a failure is the
/// file's, provided that a block does start there.
class bzip2_block {
public:
    /// Throws std::bad_alloc.
    bzip2_block(char level, buffer_pool& buffers);
    bzip2_block(bzip2_block const&) = delete;
    bzip2_block& operator=(bzip2_block const&) = delete;
    ~bzip2_block();

    /// Goes on until it needs more input, has a lot of text, or ends. The text before must have been read. The
    /// input is what follows the `bytes_consumed` so far, counted from the block's mark.
    void run(std::string_view in);
    std::size_t read(std::span<char> buffer) { return consume_into(unread_, buffer); }

    /// It has `ended` when its checksum is right and a mark follows. The last of the bytes taken are then the
    /// length of a mark, and the one before them has the block's last bit.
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

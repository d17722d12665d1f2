#pragma once

// Decompresses bzip2 one block at a time, so that other threads can work on later blocks in advance.

#include "bzip2_prefetcher.hpp"

namespace cli {

/// The reader goes through the file in order, so it knows where each block really starts. It takes over whatever
/// work the prefetcher has done on that block, and finishes the block itself. With one thread there is no
/// prefetcher, and the reader does all the work.
class bzip2_reader final : public decompressing_reader {
public:
    bzip2_reader(compressed_source const& compressed, unsigned threads);

    std::size_t read(std::span<char> buffer) override;
    unsigned parser_threads(unsigned threads) const noexcept override;

private:
    bool open_next_block();
    bool open_stream();
    void continue_block();
    void close_block();

    std::uint64_t read_magic();
    std::uint64_t read_bits(unsigned bits);
    void require_input_until(std::uint64_t end);

    buffer_pool buffers_;
    bit_window window_;
    std::optional<bzip2_prefetcher> prefetcher_;
    // This is the bit position of the current block or, between blocks, of the next bit to read.
    std::uint64_t position_ = 0;
    std::optional<char> level_; // This is the level digit of the current stream. It is empty between streams.
    std::uint32_t stream_checksum_ = 0;
    std::unique_ptr<bzip2_block> block_;
};

} // namespace cli

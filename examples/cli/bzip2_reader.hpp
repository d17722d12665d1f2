#pragma once

// Unpacks bzip2 block by block, so that other threads can do the blocks ahead.

#include "bzip2_prefetcher.hpp"

namespace cli {

/// It goes through the file in order, and so knows where each block starts. It takes over what the scout has done
/// there and does the rest itself, which on one thread is everything.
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
    std::uint64_t position_ = 0; // Of the open block, or else of what comes next.
    std::optional<char> level_;  // None between streams.
    std::uint32_t stream_checksum_ = 0;
    std::unique_ptr<bzip2_block> block_;
};

} // namespace cli

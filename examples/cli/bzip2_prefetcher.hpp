#pragma once

// Looks ahead for the marks of bzip2's blocks, and has a pool of threads unpack what follows each.

#include "bit_window.hpp"
#include "bzip2_block.hpp"
#include "decompressing_reader.hpp"
#include "thread_pool.hpp"

#include <optional>

namespace cli {

/// Its blocks are guesses, since the bits of a mark can also occur within a block. A wrong one is never asked for.
class bzip2_prefetcher {
public:
    bzip2_prefetcher(bit_window& window, compressed_source compressed, buffer_pool& buffers, unsigned threads);

    /// The block that does start at a position, as far as it has been unpacked; null if it has not been begun.
    /// Positions must rise from call to call.
    std::unique_ptr<bzip2_block> block_at(std::uint64_t position, char level);

private:
    struct block_start {
        std::uint64_t position;
        char level;
    };

    struct speculative_block {
        block_start start;
        std::unique_ptr<bzip2_block> block;
        std::future<void> done;
    };

    void prefetch(std::uint64_t from);
    bool extend_window();
    std::optional<std::uint64_t> find_next_magic();
    void submit_pending_block(std::uint64_t end);

    bit_window& window_;
    compressed_source compressed_;
    buffer_pool& buffers_;
    std::size_t max_blocks_;

    std::uint64_t searched_ = 0;         // Every mark before this has been found.
    char level_ = '9';                   // Of the latest header.
    std::optional<block_start> pending_; // The latest mark, whose block's end has yet to be found.
    std::deque<speculative_block> blocks_;
    thread_pool pool_; // Last, so that its threads end before their blocks do.
};

} // namespace cli

#pragma once

// Searches ahead for the starts of bzip2 blocks, and decompresses those blocks on a thread pool.

#include "bit_window.hpp"
#include "bzip2_block.hpp"
#include "decompressing_reader.hpp"
#include "thread_pool.hpp"

#include <optional>

namespace cli {

/// The work is speculative, because the bits of the magic number can also occur by chance inside a block. The
/// reader only asks for positions where a block really starts, so the result of a false match is never used.
class bzip2_prefetcher {
public:
    bzip2_prefetcher(bit_window& window, compressed_source compressed, buffer_pool& buffers, unsigned threads);

    /// Returns the block that starts at bit `position`, which may be only partly decompressed. Returns null if that
    /// block was not prefetched. The position must increase from one call to the next.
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

    std::uint64_t searched_ = 0; // Every magic number before this bit position has been found.
    char level_ = '9';           // This is the level digit of the last stream header that the search has passed.
    // This is the last block start that was found. The block is submitted to the pool when its end has been found.
    std::optional<block_start> pending_;
    std::deque<speculative_block> blocks_;
    // The pool is declared last, so that its threads are joined before their blocks are destroyed.
    thread_pool pool_;
};

} // namespace cli

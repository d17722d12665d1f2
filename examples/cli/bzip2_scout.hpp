#pragma once

// Looks ahead for the marks of bzip2's blocks, and has a pool of threads unpack what follows each.

#include "bit_window.hpp"
#include "bzip2_block.hpp"
#include "thread_pool.hpp"
#include "unpacker.hpp"

#include <optional>

namespace cli {

/// Its blocks are guesses, since the bits of a mark can also occur within a block. A wrong one is never asked for.
class bzip2_scout {
public:
    bzip2_scout(bit_window& window, packed_source packed, spare_memory& memory, unsigned threads);

    /// The block that does start at a position, as far as it has been unpacked; null if it has not been begun.
    /// Positions must rise from call to call.
    std::unique_ptr<bzip2_block> block_at(std::uint64_t position, char level);

private:
    struct start {
        std::uint64_t position;
        char level;
    };

    struct guess {
        start place;
        std::unique_ptr<bzip2_block> block;
        std::future<void> done;
    };

    void look_ahead(std::uint64_t from);
    bool extend_window();
    std::optional<std::uint64_t> next_mark();
    void begin_open_block(std::uint64_t end);

    bit_window& window_;
    packed_source packed_;
    spare_memory& memory_;
    std::size_t most_guesses_;

    std::uint64_t searched_ = 0; // Every mark before this has been found.
    char level_ = '9';           // Of the latest header.
    std::optional<start> open_;  // The latest mark, whose block's end has yet to be found.
    std::deque<guess> guesses_;
    thread_pool pool_; // Last, so that its threads end before their blocks do.
};

} // namespace cli

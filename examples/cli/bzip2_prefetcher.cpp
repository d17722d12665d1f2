// Searches for the block magic number at every bit position, and keeps a bounded number of blocks in progress.

#include "bzip2_prefetcher.hpp"

#include "bzip2_format.hpp"

#include <array>

namespace cli {
namespace {

using bzip2_format::block_magic;
using bzip2_format::header_bytes;
using bzip2_format::magic_bits;

/// Builds a filter table for the search. Suppose that the magic number starts at bit `shift` of some byte. The byte
/// that comes `distance` bytes later then has a known value, and the table's entry for that value has bit `shift`
/// set.
constexpr std::array<std::uint8_t, 256> shifts_by_byte(unsigned distance) {
    std::array<std::uint8_t, 256> shifts{};
    for (unsigned shift = 0; shift < 8; ++shift)
        shifts[block_magic >> (magic_bits - 8 - distance * 8 + shift) & 0xFF] |=
            static_cast<std::uint8_t>(1U << shift);
    return shifts;
}

/// If a stream header ends exactly at `position`, returns the header's level digit.
std::optional<char> level_before(bit_window const& window, std::uint64_t position) {
    constexpr unsigned header_bits = header_bytes * 8;
    if (position % 8 != 0 || position < window.begin() + header_bits)
        return std::nullopt;
    std::string const header = window.bytes_at(position - header_bits, header_bytes);
    bool const is_header = header.starts_with(bzip2_format::signature) && bzip2_format::is_level(header.back());
    return is_header ? std::optional(header.back()) : std::nullopt;
}

} // namespace

// Up to two blocks for each thread, and one more, are in progress. The threads then have work even while the reader
// is busy or is waiting for one slow block.
bzip2_prefetcher::bzip2_prefetcher(bit_window& window, compressed_source compressed, buffer_pool& buffers,
                                   unsigned threads)
    : window_(window), compressed_(std::move(compressed)), buffers_(buffers),
      max_blocks_(std::size_t{2} * threads + 1), pool_(threads) {}

std::unique_ptr<bzip2_block> bzip2_prefetcher::block_at(std::uint64_t position, char level) {
    for (; !blocks_.empty() && blocks_.front().start.position < position; blocks_.pop_front())
        blocks_.front().done.wait();
    if (pending_ && pending_->position < position)
        pending_.reset();
    if (searched_ <= position) {
        searched_ = position;
        level_ = level;
    }
    prefetch(position);
    if (blocks_.empty() || blocks_.front().start.position != position)
        return nullptr;
    blocks_.front().done.wait();
    speculative_block found = std::move(blocks_.front());
    blocks_.pop_front();
    found.done.get();
    return found.start.level == level ? std::move(found.block) : nullptr;
}

void bzip2_prefetcher::prefetch(std::uint64_t from) {
    constexpr std::uint64_t typical_max_block_bits = std::uint64_t{8} << 20;
    while (blocks_.size() < max_blocks_) {
        if (std::optional<std::uint64_t> const magic = find_next_magic()) {
            submit_pending_block(*magic + magic_bits + 8);
            level_ = level_before(window_, *magic).value_or(level_);
            pending_ = {*magic, level_};
        } else if (window_.end() - from > max_blocks_ * typical_max_block_bits || !extend_window()) {
            return;
        }
    }
}

/// Reads more input if some arrives within 5 ms, and returns whether it did. The wait is short so that an idle pipe
/// does not delay blocks that are ready. It is not zero, because a writer that was blocked on the full pipe needs a
/// moment to continue.
bool bzip2_prefetcher::extend_window() {
    try {
        if (!compressed_.is_readable_within(std::chrono::milliseconds(5)))
            return false;
        if (window_.extend())
            return true;
    } catch (ridley::read_error const&) {
        return false; // The source throws the error again when the reader reaches this position.
    }
    submit_pending_block(window_.end());
    return false;
}

std::optional<std::uint64_t> bzip2_prefetcher::find_next_magic() {
    static constexpr auto by_second = shifts_by_byte(1), by_third = shifts_by_byte(2);
    std::string_view const bytes = window_.bytes();
    auto index = static_cast<std::size_t>((searched_ - window_.begin()) / 8);
    for (; index + bzip2_format::magic_bytes < bytes.size(); ++index) {
        if ((by_second[static_cast<unsigned char>(bytes[index + 1])] &
             by_third[static_cast<unsigned char>(bytes[index + 2])]) == 0)
            continue;
        std::uint64_t const first = window_.begin() + std::uint64_t{index} * 8;
        for (std::uint64_t position = std::max(first, searched_); position < first + 8; ++position)
            if (window_.number_at(position, magic_bits) == block_magic) {
                searched_ = position + 1;
                return position;
            }
    }
    searched_ = std::max(searched_, window_.begin() + std::uint64_t{index} * 8);
    return std::nullopt;
}

void bzip2_prefetcher::submit_pending_block(std::uint64_t end) {
    if (!pending_)
        return;
    block_start const start = *pending_;
    pending_.reset();
    std::string in = window_.bytes_at(start.position, (end - start.position) / 8);
    speculative_block& next = blocks_.emplace_back(speculative_block{start, nullptr, {}});
    next.done = pool_.run(std::packaged_task<void()>([this, &next, in = std::move(in)] {
        next.block = std::make_unique<bzip2_block>(next.start.level, buffers_);
        next.block->run(in);
    }));
}

} // namespace cli

// Reads the stream headers and end markers around bzip2's blocks, and verifies the checksum of each stream. libbz2
// verifies the checksum of each block.

#include "bzip2_reader.hpp"

#include "bzip2_format.hpp"

#include <bit>

namespace cli {
namespace {

using bzip2_format::block_magic;
using bzip2_format::checksum_bits;
using bzip2_format::end_magic;
using bzip2_format::magic_bits;

[[noreturn]] void fail_bzip2(decompression_status failure) { throw_decompression_error("bzip2", failure); }

void require_intact(bool condition) {
    if (!condition)
        fail_bzip2(decompression_status::corrupt);
}

} // namespace

bzip2_reader::bzip2_reader(compressed_source const& compressed, unsigned threads) : window_(compressed.bytes) {
    if (threads > 1)
        prefetcher_.emplace(window_, compressed, buffers_, threads);
}

// Parsing, even together with writing, is several times faster than decompressing bzip2. A quarter of the threads
// is therefore enough for the parser.
unsigned bzip2_reader::parser_threads(unsigned threads) const noexcept { return (threads + 3) / 4; }

std::size_t bzip2_reader::read(std::span<char> buffer) try {
    while (block_ || open_next_block()) {
        if (std::size_t const size = block_->read(buffer); size != 0)
            return size;
        if (is_failure(block_->status()))
            fail_bzip2(block_->status());
        block_->status() == decompression_status::ended ? close_block() : continue_block();
    }
    return 0;
} catch (std::bad_alloc const&) {
    fail_bzip2(decompression_status::out_of_memory);
}

bool bzip2_reader::open_next_block() {
    while (level_ || open_stream()) {
        window_.release_before(position_);
        std::uint64_t const start = position_, magic = read_magic();
        auto const checksum = static_cast<std::uint32_t>(read_bits(checksum_bits));
        if (magic == block_magic) {
            stream_checksum_ = std::rotl(stream_checksum_, 1) ^ checksum;
            position_ = start;
            block_ = prefetcher_ ? prefetcher_->block_at(start, *level_) : nullptr;
            if (!block_)
                block_ = std::make_unique<bzip2_block>(*level_, buffers_);
            return true;
        }
        require_intact(checksum == std::exchange(stream_checksum_, 0));
        position_ = (position_ + 7) / 8 * 8;
        level_.reset();
    }
    return false;
}

bool bzip2_reader::open_stream() {
    // Zero bytes after a stream are skipped as padding. The first other byte must be the start of another stream.
    for (;; position_ += 8) {
        window_.release_before(position_);
        if (!window_.extend_to(position_ + 8))
            return false;
        if (window_.number_at(position_, 8) != 0)
            break;
    }
    for (char const expected : bzip2_format::signature)
        require_intact(static_cast<char>(read_bits(8)) == expected);
    level_ = static_cast<char>(read_bits(8));
    require_intact(bzip2_format::is_level(*level_));
    return true;
}

void bzip2_reader::continue_block() {
    constexpr std::uint64_t step_bytes = 16384;
    std::uint64_t const next = position_ + block_->bytes_consumed() * 8;
    // The last seven bytes are kept, because the next magic number may have started within them.
    window_.release_before(next - std::min<std::uint64_t>(next, magic_bits + 8));
    require_input_until(next + 8);
    block_->run(window_.bytes_at(next, step_bytes));
}

/// Moves `position_` to the magic number that follows the finished block. The block's length is only known in
/// bytes, which leaves eight possible bit positions. Two magic numbers cannot overlap at so short a distance, so
/// the one that is found here is the one that libbz2 saw.
void bzip2_reader::close_block() {
    std::uint64_t const latest = position_ + block_->bytes_consumed() * 8 - magic_bits;
    block_.reset();
    for (position_ = latest; position_ > latest - 8; --position_)
        if (std::uint64_t const magic = window_.number_at(position_, magic_bits);
            magic == block_magic || magic == end_magic)
            return;
    fail_bzip2(decompression_status::corrupt);
}

/// Reads a magic number and checks it after each byte. Wrong bytes just before the end of the file are then
/// reported as corrupt data, and not as a truncated file.
std::uint64_t bzip2_reader::read_magic() {
    std::uint64_t magic = 0;
    for (unsigned left = magic_bits; left != 0;) {
        magic = magic << 8 | read_bits(8);
        left -= 8;
        require_intact(magic == block_magic >> left || magic == end_magic >> left);
    }
    return magic;
}

std::uint64_t bzip2_reader::read_bits(unsigned bits) {
    require_input_until(position_ + bits);
    return window_.number_at(std::exchange(position_, position_ + bits), bits);
}

void bzip2_reader::require_input_until(std::uint64_t end) {
    if (!window_.extend_to(end))
        fail_bzip2(decompression_status::truncated);
}

} // namespace cli

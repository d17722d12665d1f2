// Reads the frame around bzip2's blocks, and verifies each stream's checksum. libbz2 verifies those of the blocks.

#include "bzip2_unpacker.hpp"

#include "bzip2_format.hpp"

#include <bit>

namespace cli {
namespace {

using bzip2_format::block_mark;
using bzip2_format::checksum_bits;
using bzip2_format::end_mark;
using bzip2_format::mark_bits;

[[noreturn]] void fail_bzip2(unpacking_status failure) { fail_unpacking("bzip2", failure); }

void require_intact(bool holds) {
    if (!holds)
        fail_bzip2(unpacking_status::corrupt);
}

} // namespace

bzip2_unpacker::bzip2_unpacker(packed_source const& packed, unsigned threads) : window_(packed.bytes) {
    if (threads > 1)
        scout_.emplace(window_, packed, memory_, threads);
}

// Even parsing and writing is several times faster than unpacking.
unsigned bzip2_unpacker::parser_threads(unsigned threads) const noexcept { return (threads + 3) / 4; }

std::size_t bzip2_unpacker::read(std::span<char> buffer) try {
    while (block_ || open_next_block()) {
        if (std::size_t const size = block_->read(buffer); size != 0)
            return size;
        if (is_failure(block_->status()))
            fail_bzip2(block_->status());
        block_->status() == unpacking_status::ended ? close_block() : continue_block();
    }
    return 0;
} catch (std::bad_alloc const&) {
    fail_bzip2(unpacking_status::out_of_memory);
}

bool bzip2_unpacker::open_next_block() {
    while (level_ || open_stream()) {
        window_.release_before(position_);
        std::uint64_t const start = position_, mark = take_mark();
        auto const checksum = static_cast<std::uint32_t>(take(checksum_bits));
        if (mark == block_mark) {
            stream_checksum_ = std::rotl(stream_checksum_, 1) ^ checksum;
            position_ = start;
            block_ = scout_ ? scout_->block_at(start, *level_) : nullptr;
            if (!block_)
                block_ = std::make_unique<bzip2_block>(*level_, memory_);
            return true;
        }
        require_intact(checksum == std::exchange(stream_checksum_, 0));
        position_ = (position_ + 7) / 8 * 8;
        level_.reset();
    }
    return false;
}

bool bzip2_unpacker::open_stream() {
    // Zeros may pad the end of a stream. Anything else has to be another one.
    for (;; position_ += 8) {
        window_.release_before(position_);
        if (!window_.extend_to(position_ + 8))
            return false;
        if (window_.number_at(position_, 8) != 0)
            break;
    }
    for (char const expected : bzip2_format::signature)
        require_intact(static_cast<char>(take(8)) == expected);
    level_ = static_cast<char>(take(8));
    require_intact(bzip2_format::is_level(*level_));
    return true;
}

void bzip2_unpacker::continue_block() {
    constexpr std::uint64_t step_bytes = 16384;
    std::uint64_t const next = position_ + block_->bytes_taken() * 8;
    window_.release_before(next - std::min<std::uint64_t>(next, mark_bits + 8)); // The next mark may have begun.
    need(next + 8);
    block_->run(window_.bytes_at(next, step_bytes));
}

/// The next mark starts at one of eight bits. No mark overlaps another so closely, so the one there is the one
/// that libbz2 has seen.
void bzip2_unpacker::close_block() {
    std::uint64_t const latest = position_ + block_->bytes_taken() * 8 - mark_bits;
    block_.reset();
    for (position_ = latest; position_ > latest - 8; --position_)
        if (std::uint64_t const mark = window_.number_at(position_, mark_bits);
            mark == block_mark || mark == end_mark)
            return;
    fail_bzip2(unpacking_status::corrupt);
}

/// Byte by byte, so that a wrong start is not called cut off.
std::uint64_t bzip2_unpacker::take_mark() {
    std::uint64_t mark = 0;
    for (unsigned left = mark_bits; left != 0;) {
        mark = mark << 8 | take(8);
        left -= 8;
        require_intact(mark == block_mark >> left || mark == end_mark >> left);
    }
    return mark;
}

std::uint64_t bzip2_unpacker::take(unsigned bits) {
    need(position_ + bits);
    return window_.number_at(std::exchange(position_, position_ + bits), bits);
}

void bzip2_unpacker::need(std::uint64_t end) {
    if (!window_.extend_to(end))
        fail_bzip2(unpacking_status::cut_off);
}

} // namespace cli

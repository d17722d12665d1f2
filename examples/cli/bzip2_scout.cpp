// Finds marks at any bit, and keeps a bounded number of guesses under way.

#include "bzip2_scout.hpp"

#include "bzip2_format.hpp"

#include <array>

namespace cli {
namespace {

using bzip2_format::block_mark;
using bzip2_format::header_bytes;
using bzip2_format::mark_bits;

/// For each value of the byte that comes `distance` after a mark's first, the bits of that one it may start at.
constexpr std::array<std::uint8_t, 256> shifts_by_byte(unsigned distance) {
    std::array<std::uint8_t, 256> shifts{};
    for (unsigned shift = 0; shift < 8; ++shift)
        shifts[block_mark >> (mark_bits - 8 - distance * 8 + shift) & 0xFF] |=
            static_cast<std::uint8_t>(1U << shift);
    return shifts;
}

/// The level in the stream header that ends at a position, if one does.
std::optional<char> level_before(bit_window const& window, std::uint64_t position) {
    constexpr unsigned header_bits = header_bytes * 8;
    if (position % 8 != 0 || position < window.begin() + header_bits)
        return std::nullopt;
    std::string const header = window.bytes_at(position - header_bits, header_bytes);
    bool const is_header = header.starts_with(bzip2_format::signature) && bzip2_format::is_level(header.back());
    return is_header ? std::optional(header.back()) : std::nullopt;
}

} // namespace

// With a second block for each thread, none is idle while the reader is busy or waits for a slow block.
bzip2_scout::bzip2_scout(bit_window& window, packed_source packed, spare_memory& memory, unsigned threads)
    : window_(window), packed_(std::move(packed)), memory_(memory), most_guesses_(std::size_t{2} * threads + 1),
      pool_(threads) {}

std::unique_ptr<bzip2_block> bzip2_scout::block_at(std::uint64_t position, char level) {
    for (; !guesses_.empty() && guesses_.front().place.position < position; guesses_.pop_front())
        guesses_.front().done.wait();
    if (open_ && open_->position < position)
        open_.reset();
    if (searched_ <= position) {
        searched_ = position;
        level_ = level;
    }
    look_ahead(position);
    if (guesses_.empty() || guesses_.front().place.position != position)
        return nullptr;
    guesses_.front().done.wait();
    guess found = std::move(guesses_.front());
    guesses_.pop_front();
    found.done.get();
    return found.place.level == level ? std::move(found.block) : nullptr;
}

void bzip2_scout::look_ahead(std::uint64_t from) {
    constexpr std::uint64_t usual_most_block_bits = std::uint64_t{8} << 20;
    while (guesses_.size() < most_guesses_) {
        if (std::optional<std::uint64_t> const mark = next_mark()) {
            begin_open_block(*mark + mark_bits + 8);
            level_ = level_before(window_, *mark).value_or(level_);
            open_ = {*mark, level_};
        } else if (window_.end() - from > most_guesses_ * usual_most_block_bits || !extend_window()) {
            return;
        }
    }
}

/// Blocks that are ready must not wait for a quiet pipe, but a writer that the full pipe held up needs a moment.
bool bzip2_scout::extend_window() {
    try {
        if (!packed_.has_more_within(std::chrono::milliseconds(5)))
            return false;
        if (window_.extend())
            return true;
    } catch (ridley::read_error const&) {
        return false; // The source throws it again when the reader gets there.
    }
    begin_open_block(window_.end());
    return false;
}

std::optional<std::uint64_t> bzip2_scout::next_mark() {
    static constexpr auto by_second = shifts_by_byte(1), by_third = shifts_by_byte(2);
    std::string_view const bytes = window_.bytes();
    auto index = static_cast<std::size_t>((searched_ - window_.begin()) / 8);
    for (; index + bzip2_format::mark_bytes < bytes.size(); ++index) {
        if ((by_second[static_cast<unsigned char>(bytes[index + 1])] &
             by_third[static_cast<unsigned char>(bytes[index + 2])]) == 0)
            continue;
        std::uint64_t const first = window_.begin() + std::uint64_t{index} * 8;
        for (std::uint64_t position = std::max(first, searched_); position < first + 8; ++position)
            if (window_.number_at(position, mark_bits) == block_mark) {
                searched_ = position + 1;
                return position;
            }
    }
    searched_ = std::max(searched_, window_.begin() + std::uint64_t{index} * 8);
    return std::nullopt;
}

void bzip2_scout::begin_open_block(std::uint64_t end) {
    if (!open_)
        return;
    start const place = *open_;
    open_.reset();
    std::string in = window_.bytes_at(place.position, (end - place.position) / 8);
    guess& next = guesses_.emplace_back(guess{place, nullptr, {}});
    next.done = pool_.run(std::packaged_task<void()>([this, &next, in = std::move(in)] {
        next.block = std::make_unique<bzip2_block>(next.place.level, memory_);
        next.block->run(in);
    }));
}

} // namespace cli

// libbz2 takes a byte only when it needs one of its bits, and reads a block's codes whole before it gives any text.
// So without room for text it stops at the block's last byte, which is how the block's length is found.

#include "bzip2_block.hpp"

#include "bzip2_format.hpp"
#include "codec_step.hpp"

namespace cli {
namespace {

/// Most blocks fit in one lot. One made of long runs can hold 45 MB, and is given in several.
constexpr std::size_t lot_size = std::size_t{3} << 20;

void* borrow_table(void* tables, int count, int size) try {
    return static_cast<spare_memory::loan*>(tables)
        ->borrow(static_cast<std::size_t>(count) * static_cast<std::size_t>(size))
        .data();
} catch (std::bad_alloc const&) {
    return nullptr;
}

} // namespace

bzip2_block::bzip2_block(char level, spare_memory& memory)
    : tables_(memory), text_(memory), lot_(text_.borrow(lot_size)) {
    stream_.opaque = &tables_;
    stream_.bzalloc = borrow_table;
    stream_.bzfree = [](void* /*tables*/, void* /*table*/) {};
    std::string const header = std::string(bzip2_format::signature) + level;
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK)
        throw std::bad_alloc();
    std::string_view in = header;
    std::span<char> no_room;
    step(in, no_room);
    bytes_taken_ = 0;
}

bzip2_block::~bzip2_block() { BZ2_bzDecompressEnd(&stream_); }

void bzip2_block::run(std::string_view in) {
    if (status_ == unpacking_status::more && phase_ == phase::reading_codes)
        read_codes(in);
    if (phase_ == phase::giving_text)
        give_text();
    if (phase_ == phase::reading_next_mark)
        read_next_mark(in);
}

bool bzip2_block::step(std::string_view& in, std::span<char>& out) {
    std::size_t const offered = in.size();
    int const code = advance(stream_, in, out, [this] { return BZ2_bzDecompress(&stream_); });
    bytes_taken_ += offered - in.size();
    if (code != BZ_OK)
        status_ = code == BZ_MEM_ERROR ? unpacking_status::out_of_memory : unpacking_status::corrupt;
    return code == BZ_OK;
}

void bzip2_block::read_codes(std::string_view& in) {
    std::span<char> no_room;
    if (step(in, no_room) && !in.empty())
        phase_ = phase::giving_text;
    code_bytes_ = bytes_taken_;
}

void bzip2_block::give_text() {
    std::string_view no_input;
    std::span<char> room = lot_;
    if (!step(no_input, room))
        return; // Text that has failed its checksum is not passed on.
    unread_ = {lot_.data(), lot_size - room.size()};
    if (!room.empty())
        phase_ = phase::reading_next_mark;
}

void bzip2_block::read_next_mark(std::string_view in) {
    std::uint64_t const goal = code_bytes_ + bzip2_format::mark_bytes;
    in = in.substr(0, static_cast<std::size_t>(goal - bytes_taken_));
    std::span<char> no_room;
    if (!step(in, no_room) || bytes_taken_ != goal)
        return;
    status_ = unpacking_status::ended;
    BZ2_bzDecompressEnd(&stream_);
    tables_.give_back(); // They are not kept while the text waits to be read.
}

} // namespace cli

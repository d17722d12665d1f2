// Drives libbz2 through one block, and finds the block's compressed length, which the format does not store. libbz2
// consumes an input byte only when it needs one of its bits, and it reads all Huffman codes of a block before it
// produces any text. If it is given no output space, it therefore stops exactly at the block's last byte.

#include "bzip2_block.hpp"

#include "bzip2_format.hpp"
#include "codec_step.hpp"

namespace cli {
namespace {

/// The text of most blocks fits in one chunk of this size. A block made of long runs of one byte can hold 45 MB,
/// and is returned in several chunks.
constexpr std::size_t chunk_size = std::size_t{3} << 20;

void* allocate_table(void* tables, int count, int size) try {
    return static_cast<buffer_pool::lease*>(tables)
        ->acquire(static_cast<std::size_t>(count) * static_cast<std::size_t>(size))
        .data();
} catch (std::bad_alloc const&) {
    return nullptr;
}

} // namespace

bzip2_block::bzip2_block(char level, buffer_pool& buffers)
    : tables_(buffers), text_(buffers), chunk_(text_.acquire(chunk_size)) {
    stream_.opaque = &tables_;
    stream_.bzalloc = allocate_table;
    stream_.bzfree = [](void* /*tables*/, void* /*table*/) {};
    std::string const header = std::string(bzip2_format::signature) + level;
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK)
        throw std::bad_alloc();
    std::string_view in = header;
    std::span<char> no_output;
    step(in, no_output);
    bytes_consumed_ = 0;
}

bzip2_block::~bzip2_block() { BZ2_bzDecompressEnd(&stream_); }

void bzip2_block::run(std::string_view in) {
    if (status_ == decompression_status::more && phase_ == phase::reading_codes)
        read_codes(in);
    if (phase_ == phase::producing_text)
        produce_text();
    if (phase_ == phase::reading_next_magic)
        read_next_magic(in);
}

bool bzip2_block::step(std::string_view& in, std::span<char>& out) {
    std::size_t const offered = in.size();
    int const code = advance(stream_, in, out, [this] { return BZ2_bzDecompress(&stream_); });
    bytes_consumed_ += offered - in.size();
    if (code != BZ_OK)
        status_ = code == BZ_MEM_ERROR ? decompression_status::out_of_memory : decompression_status::corrupt;
    return code == BZ_OK;
}

void bzip2_block::read_codes(std::string_view& in) {
    std::span<char> no_output;
    if (step(in, no_output) && !in.empty())
        phase_ = phase::producing_text;
    code_bytes_ = bytes_consumed_;
}

void bzip2_block::produce_text() {
    std::string_view no_input;
    std::span<char> free_space = chunk_;
    if (!step(no_input, free_space))
        return; // The step failed, for example on the checksum, so this chunk of text is not passed on.
    unread_ = {chunk_.data(), chunk_size - free_space.size()};
    if (!free_space.empty())
        phase_ = phase::reading_next_magic;
}

void bzip2_block::read_next_magic(std::string_view in) {
    std::uint64_t const goal = code_bytes_ + bzip2_format::magic_bytes;
    in = in.substr(0, static_cast<std::size_t>(goal - bytes_consumed_));
    std::span<char> no_output;
    if (!step(in, no_output) || bytes_consumed_ != goal)
        return;
    status_ = decompression_status::ended;
    BZ2_bzDecompressEnd(&stream_);
    tables_.release(); // The decoding tables are no longer needed, although the text may not have been read yet.
}

} // namespace cli

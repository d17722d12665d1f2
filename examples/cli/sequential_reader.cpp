// Decompresses the streams of a file one after another. How much text a library produces before it detects damage
// depends on the sizes of its input and output buffers. To make the result reproducible, those sizes are fixed
// here, and do not depend on the caller's buffer or on how many bytes a pipe delivers at a time.

#include "sequential_reader.hpp"

namespace cli {
namespace {

constexpr std::size_t block_size = 65536, step_size = 65536;

} // namespace

sequential_reader::sequential_reader(stream_format const& format, compressed_source compressed)
    : format_(format), compressed_(std::move(compressed)), block_(block_size), text_(step_size) {}

std::size_t sequential_reader::read(std::span<char> buffer) {
    if (unread_text_.empty() && buffer.size() >= step_size)
        return decompress(buffer);
    if (unread_text_.empty())
        unread_text_ = {text_.data(), decompress(text_)};
    return consume_into(unread_text_, buffer);
}

std::size_t sequential_reader::decompress(std::span<char> buffer) {
    std::size_t size = 0;
    while (!is_failure(status_) && buffer.size() - size >= step_size) {
        if (!stream_)
            skip_padding();
        if (is_failure(status_))
            break;
        if (!unread_.empty() || may_have_pending_output_)
            size += step(buffer.subspan(size, step_size));
        // Text that is ready is returned before more input is read, because that read could block on an idle pipe.
        else if (size != 0 || !refill())
            break;
    }
    if (size == 0 && is_failure(status_))
        throw_decompression_error(format_.name, status_);
    return size;
}

/// Skips the zero bytes after a stream. The first other byte must be the start of another stream.
void sequential_reader::skip_padding() {
    std::size_t const zeros = std::min(unread_.find_first_not_of('\0'), unread_.size());
    unread_.remove_prefix(zeros);
    padding_bytes_ += zeros;
    if (unread_.empty())
        return; // The padding may continue in the next block.
    if (!is_padding_valid())
        status_ = decompression_status::corrupt;
    padding_bytes_ = 0;
}

bool sequential_reader::is_padding_valid() const noexcept {
    return padding_bytes_ == 0 || (format_.padding_unit != 0 && padding_bytes_ % format_.padding_unit == 0);
}

/// Calls the decompressor once, and returns the number of bytes produced. After a failure it returns 0, because a
/// library may then report bytes that it has not really written.
std::size_t sequential_reader::step(std::span<char> buffer) {
    std::span<char> free_space = buffer;
    try {
        if (!stream_)
            stream_ = format_.start_stream();
        status_ = stream_->run(unread_, free_space);
    } catch (std::bad_alloc const&) {
        status_ = decompression_status::out_of_memory;
    }
    if (status_ == decompression_status::ended)
        stream_.reset();
    may_have_pending_output_ = stream_ && free_space.empty();
    return is_failure(status_) ? 0 : buffer.size() - free_space.size();
}

/// Reads compressed bytes until the 64 KB block is full, or until a slow pipe has delayed that by about 200 ms.
/// Returns false at the end of the input.
bool sequential_reader::refill() {
    using clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds max_wait(200);
    std::size_t const begin = block_filled_ %= block_size;
    auto const read_more = [this] {
        std::size_t const size = compressed_.bytes.read(std::span(block_).subspan(block_filled_));
        block_filled_ += size;
        return size != 0;
    };
    if (!read_more()) {
        if (stream_)
            status_ = decompression_status::truncated;
        else if (!is_padding_valid())
            status_ = decompression_status::corrupt;
        return false;
    }
    try {
        clock::time_point const deadline = clock::now() + max_wait;
        for (bool more = true; more && block_filled_ != block_size;)
            more = clock::now() < deadline && compressed_.is_readable_within(max_wait) && read_more();
    } catch (ridley::read_error const&) {
        // The source throws this error again after the bytes before the error have been decompressed.
    }
    unread_ = {block_.data() + begin, block_filled_ - begin};
    return true;
}

} // namespace cli

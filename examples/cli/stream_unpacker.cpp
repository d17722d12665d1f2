// Feeds one decompressor after another. What a library makes of damage depends on how its input and its room are
// cut, so both are cut by the file alone, and not by the reader's buffer or a pipe's portions.

#include "stream_unpacker.hpp"

namespace cli {
namespace {

constexpr std::size_t block_size = 65536, step_size = 65536;

} // namespace

stream_unpacker::stream_unpacker(stream_format const& format, packed_source packed)
    : format_(format), packed_(std::move(packed)), block_(block_size), text_(step_size) {}

std::size_t stream_unpacker::read(std::span<char> buffer) {
    if (unread_text_.empty() && buffer.size() >= step_size)
        return unpack(buffer);
    if (unread_text_.empty())
        unread_text_ = {text_.data(), unpack(text_)};
    return move_front(unread_text_, buffer);
}

std::size_t stream_unpacker::unpack(std::span<char> buffer) {
    std::size_t size = 0;
    while (!is_failure(status_) && buffer.size() - size >= step_size) {
        // Zeros may pad the end of a stream. Anything else has to be another one.
        if (!stream_)
            unread_.remove_prefix(std::min(unread_.find_first_not_of('\0'), unread_.size()));
        if (!unread_.empty() || may_hold_text_)
            size += step(buffer.subspan(size, step_size));
        else if (size != 0 || !refill()) // Text must not wait for a quiet pipe.
            break;
    }
    if (size == 0 && is_failure(status_))
        fail_unpacking(format_.name, status_);
    return size;
}

/// A step that fails gives nothing, since a library may then count bytes that it has not written.
std::size_t stream_unpacker::step(std::span<char> buffer) {
    std::span<char> room = buffer;
    try {
        if (!stream_)
            stream_ = format_.start_stream();
        status_ = stream_->run(unread_, room);
    } catch (std::bad_alloc const&) {
        status_ = unpacking_status::out_of_memory;
    }
    if (status_ == unpacking_status::ended)
        stream_.reset();
    may_hold_text_ = stream_ && room.empty();
    return is_failure(status_) ? 0 : buffer.size() - room.size();
}

/// Reads to the end of the block, unless a slow pipe would keep what has come waiting.
bool stream_unpacker::refill() {
    using clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds patience(200);
    std::size_t const begin = block_filled_ %= block_size;
    auto const read_more = [this] {
        std::size_t const size = packed_.bytes.read(std::span(block_).subspan(block_filled_));
        block_filled_ += size;
        return size != 0;
    };
    if (!read_more()) {
        if (stream_)
            status_ = unpacking_status::cut_off;
        return false;
    }
    try {
        clock::time_point const deadline = clock::now() + patience;
        for (bool more = true; more && block_filled_ != block_size;)
            more = clock::now() < deadline && packed_.has_more_within(patience) && read_more();
    } catch (ridley::read_error const&) {
        // The source throws it again, when the bytes before it have been unpacked.
    }
    unread_ = {block_.data() + begin, block_filled_ - begin};
    return true;
}

} // namespace cli

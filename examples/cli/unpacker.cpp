// Feeds one decompressor after another, and puts their failures into words.

#include "unpacker.hpp"

namespace cli {
namespace {

/// Empty for what is no failure.
std::string_view reason_for(decompressor::status outcome) {
    using status = decompressor::status;
    switch (outcome) {
    case status::more:
    case status::ended: break;
    case status::corrupt: return "is corrupt";
    case status::out_of_memory: return "cannot be unpacked: out of memory";
    case status::needs_dictionary: return "needs a dictionary; unpack it with 'zstd -d -D DICTIONARY'";
    case status::may_need_dictionary: return "is corrupt, or needs a dictionary that it does not name";
    case status::unsupported_options: return "uses unsupported options";
    case status::window_too_large: return "needs a larger window than is supported";
    }
    return "";
}

} // namespace

unpacker::unpacker(compression const& format, read_function packed)
    : format_(format), packed_(std::move(packed)), block_(65536) {}

std::size_t unpacker::read(std::span<char> buffer) {
    for (std::span<char> room = buffer;;) {
        bool const has_input = refill();
        if (!stream_) {
            if (!has_input)
                return 0;
            // Zeros may pad the end of a stream. Anything else has to be another one.
            unread_.remove_prefix(std::min(unread_.find_first_not_of('\0'), unread_.size()));
            if (unread_.empty())
                continue;
        }
        decompressor::status const outcome = step(room);
        if (std::string_view const reason = reason_for(outcome); !reason.empty())
            fail(reason);
        if (outcome == decompressor::status::ended)
            stream_.reset();
        if (room.size() != buffer.size())
            return buffer.size() - room.size();
        if (stream_ && !has_input)
            fail("is cut off");
    }
}

bool unpacker::refill() {
    if (unread_.empty())
        unread_ = {block_.data(), packed_(block_)};
    return !unread_.empty();
}

decompressor::status unpacker::step(std::span<char>& room) try {
    if (!stream_)
        stream_ = format_.start_stream();
    return stream_->run(unread_, room);
} catch (std::bad_alloc const&) {
    return decompressor::status::out_of_memory;
}

void unpacker::fail(std::string_view reason) const {
    throw ridley::read_error("the " + std::string(format_.name) + " data " + std::string(reason));
}

} // namespace cli

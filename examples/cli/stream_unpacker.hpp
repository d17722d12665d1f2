#pragma once

// Unpacks a format that can only be read from front to back.

#include "decompressor.hpp"
#include "unpacker.hpp"

namespace cli {

class stream_unpacker final : public unpacker {
public:
    stream_unpacker(stream_format const& format, packed_source packed);

    std::size_t read(std::span<char> buffer) override;

private:
    std::size_t unpack(std::span<char> buffer);
    std::size_t step(std::span<char> buffer);
    bool refill();

    stream_format const& format_;
    packed_source packed_;
    std::unique_ptr<decompressor> stream_; // Null between streams.
    unpacking_status status_ = unpacking_status::more;
    bool may_hold_text_ = false; // The last step ran out of room.

    std::vector<char> block_, text_;
    std::size_t block_filled_ = 0;
    std::string_view unread_, unread_text_;
};

} // namespace cli

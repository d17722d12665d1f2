#pragma once

// Buffers a part of a file and gives access to it by bit position. The most significant bit of a byte comes first.

#include "peekable_source.hpp"

namespace cli {

/// All positions are numbers of bits from the start of the file, not from the start of the buffer.
class bit_window {
public:
    explicit bit_window(peekable_source& source) noexcept : source_(source) {}

    std::uint64_t begin() const noexcept { return discarded_bytes_ * 8; }
    std::uint64_t end() const noexcept { return begin() + bytes_.size() * 8; }
    std::string_view bytes() const noexcept { return bytes_; }

    /// Appends the result of one read to the buffer. Returns false at the end of the file. Throws
    /// ridley::read_error.
    bool extend() {
        std::size_t const size = source_.read(block_);
        bytes_.append(block_.data(), size);
        return size != 0;
    }

    /// Reads until the buffer reaches `position`. Returns false if the file ends before that position.
    bool extend_to(std::uint64_t position) {
        while (end() < position)
            if (!extend())
                return false;
        return true;
    }

    /// Allows the bytes before `position` to be discarded. They are only discarded once they make up half of the
    /// buffer, so that the remaining bytes are rarely moved.
    void release_before(std::uint64_t position) {
        auto const unused_bytes = static_cast<std::size_t>((std::max(position, begin()) - begin()) / 8);
        if (unused_bytes < bytes_.size() / 2)
            return;
        bytes_.erase(0, unused_bytes);
        discarded_bytes_ += unused_bytes;
    }

    /// Returns `bits` bits, starting at `position`, as a number. There may be at most 56, and all of them must
    /// already be in the buffer.
    std::uint64_t number_at(std::uint64_t position, unsigned bits) const noexcept {
        std::uint64_t number = 0, next = position / 8 * 8;
        for (; next < position + bits; next += 8)
            number = number << 8 | byte_containing(next);
        return number >> (next - position - bits) & ((std::uint64_t{1} << bits) - 1);
    }

    /// Returns the buffered bits from `position` on, shifted so that the first bit starts a byte. The result has
    /// only whole bytes, and at most `max_bytes` of them.
    std::string bytes_at(std::uint64_t position, std::uint64_t max_bytes) const {
        std::string shifted(bytes_, index_of(position),
                            static_cast<std::size_t>(std::min(max_bytes, (end() - position) / 8)));
        if (auto const shift = static_cast<unsigned>(position % 8); shift != 0)
            for (char& byte : shifted) {
                position += 8;
                byte = static_cast<char>(byte_containing(position - 8) << shift |
                                         byte_containing(position) >> (8 - shift));
            }
        return shifted;
    }

private:
    std::size_t index_of(std::uint64_t position) const noexcept {
        return static_cast<std::size_t>(position / 8 - discarded_bytes_);
    }
    unsigned byte_containing(std::uint64_t position) const noexcept {
        return static_cast<unsigned char>(bytes_[index_of(position)]);
    }

    peekable_source& source_;
    std::vector<char> block_ = std::vector<char>(65536);
    std::string bytes_;
    std::uint64_t discarded_bytes_ = 0;
};

} // namespace cli

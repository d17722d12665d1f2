#pragma once

// The stretch of a file that is at hand, addressed by the bit. A byte's highest bit is its first.

#include "peekable_source.hpp"

namespace cli {

/// Positions count from the start of the file.
class bit_window {
public:
    explicit bit_window(peekable_source& source) noexcept : source_(source) {}

    std::uint64_t begin() const noexcept { return discarded_bytes_ * 8; }
    std::uint64_t end() const noexcept { return begin() + bytes_.size() * 8; }
    std::string_view bytes() const noexcept { return bytes_; }

    /// Reads once more. False at the end of the file. Throws ridley::read_error.
    bool extend() {
        std::size_t const size = source_.read(block_);
        bytes_.append(block_.data(), size);
        return size != 0;
    }

    /// False if the file ends before the position.
    bool extend_to(std::uint64_t position) {
        while (end() < position)
            if (!extend())
                return false;
        return true;
    }

    /// Lets go of what comes before a position, once that is worth moving the rest for.
    void release_before(std::uint64_t position) {
        auto const unused_bytes = static_cast<std::size_t>((std::max(position, begin()) - begin()) / 8);
        if (unused_bytes < bytes_.size() / 2)
            return;
        bytes_.erase(0, unused_bytes);
        discarded_bytes_ += unused_bytes;
    }

    /// At most 56 bits, all of them at hand.
    std::uint64_t number_at(std::uint64_t position, unsigned bits) const noexcept {
        std::uint64_t number = 0, next = position / 8 * 8;
        for (; next < position + bits; next += 8)
            number = number << 8 | byte_containing(next);
        return number >> (next - position - bits) & ((std::uint64_t{1} << bits) - 1);
    }

    /// The bits from a position on, moved up to start a byte: as many whole bytes as are at hand, up to
    /// `max_bytes`.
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

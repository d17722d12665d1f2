#pragma once

// The lines that start within a byte range of a source that can seek.

#include <ridley/core/attempt/checkpoint.hpp>
#include <ridley/core/read/source.hpp>

namespace ridley {

/// A source that also has `seek(std::uint64_t offset)`, from its start, and `size()`. They may throw `read_error`.
template <class T>
concept seekable_source = byte_source<T> && requires(T& source, std::uint64_t offset) {
    source.seek(offset);
    { source.size() } -> std::convertible_to<std::uint64_t>;
};

namespace detail {

/// The start of the first line that starts at or after an offset. Only LF counts, since a CR can be inside a line.
template <seekable_source Source>
std::uint64_t next_line_start(Source& in, std::uint64_t offset, std::uint64_t size) {
    if (offset == 0 || offset >= size)
        return std::min(offset, size);
    std::array<char, 4096> block{};
    in.seek(offset - 1);
    for (std::uint64_t at = offset - 1;;) {
        std::string_view const text(block.data(), in.read(block));
        if (std::size_t const found = text.find('\n'); found != std::string_view::npos)
            return at + found + 1;
        if (text.empty())
            return at;
        at += text.size();
    }
}

template <seekable_source Source>
std::uint64_t count_lines_before(Source& in, std::uint64_t offset) {
    std::vector<char> block(65536);
    locator place;
    in.seek(0);
    while (place.where.offset < offset) {
        auto const wanted =
            static_cast<std::size_t>(std::min<std::uint64_t>(block.size(), offset - place.where.offset));
        std::size_t const size = in.read({block.data(), wanted});
        if (size == 0)
            break;
        place.at = block.data();
        place.advance(block.data() + size);
    }
    return place.where.line - 1;
}

/// Knows which bytes those are, and how far they have been read. Adjoining ranges have each line once.
class line_range {
public:
    /// Leaves the source at the first line.
    template <seekable_source Source>
    line_range(Source& in, byte_span range) {
        std::uint64_t const size = in.size();
        std::array<char, 2> bom{};
        in.seek(0);
        std::size_t bom_size = in.read(bom);
        bom_size += bom_size == 1 ? in.read(std::span(bom).subspan(1)) : 0;
        // UTF-16 cannot be entered in the middle, so it all belongs to its first byte.
        bool const is_utf16 = encoding_by_mark({bom.data(), bom_size}) != encoding::utf8;
        auto const boundary = [&](std::uint64_t at) {
            return is_utf16 && at != 0 ? size : next_line_start(in, at, size);
        };
        end_ = boundary(std::max(range.begin, range.end));
        next_ = start_ = std::min(boundary(range.begin), end_);
        in.seek(start_);
    }

    std::uint64_t start() const noexcept { return start_; }
    std::uint64_t next() const noexcept { return next_; }

    /// The source must be at `next`.
    template <byte_source Source>
    std::size_t read(Source& in, std::span<char> buffer) {
        auto const wanted = static_cast<std::size_t>(std::min<std::uint64_t>(buffer.size(), end_ - next_));
        std::size_t const size = wanted != 0 ? in.read(buffer.first(wanted)) : 0;
        if (size == 0 && wanted != 0)
            throw read_error("cannot read: the input has become shorter");
        next_ += size;
        return size;
    }

    /// Moves a checkpoint to the first line. The lines before it are counted only if a position is needed.
    void move_to_start(checkpoint& place, std::function<std::uint64_t()> count_lines) const {
        place.location.where.offset = start_;
        place.location.uncounted_lines = std::move(count_lines);
        place.progress.starts_midway = start_ != 0;
    }

private:
    std::uint64_t start_ = 0;
    std::uint64_t next_ = 0;
    std::uint64_t end_ = 0;
};

} // namespace detail
} // namespace ridley

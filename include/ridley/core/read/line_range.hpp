#pragma once

// Finds and reads the lines that start within a byte range of a seekable source.

#include <ridley/core/attempt/checkpoint.hpp>
#include <ridley/core/read/source.hpp>

namespace ridley {

/// A `byte_source` that also has `size()` and `seek(std::uint64_t offset)`, where the offset counts from the start
/// of the source. Both functions may throw `read_error`.
template <class T>
concept seekable_source = byte_source<T> && requires(T& source, std::uint64_t offset) {
    source.seek(offset);
    { source.size() } -> std::convertible_to<std::uint64_t>;
};

namespace detail {

/// Returns the offset of the first line that starts at or after `offset`. Only LF counts as a line end here,
/// because a CR can occur inside a line.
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

/// Holds the bytes of the lines that start within a byte range, and how many of them have been read. If a file is
/// divided into adjacent ranges, every line belongs to exactly one range.
class line_range {
public:
    /// Finds the first and last lines of the range, and seeks the source to the first line.
    template <seekable_source Source>
    line_range(Source& in, byte_span range) {
        std::uint64_t const size = in.size();
        std::array<char, 2> bom{};
        in.seek(0);
        std::size_t bom_size = in.read(bom);
        bom_size += bom_size == 1 ? in.read(std::span(bom).subspan(1)) : 0;
        // Parsing cannot start in the middle of UTF-16 text, so the range that starts at offset 0 gets the whole
        // file.
        bool const is_utf16 = encoding_from_bom({bom.data(), bom_size}) != encoding::utf8;
        auto const boundary = [&](std::uint64_t at) {
            return is_utf16 && at != 0 ? size : next_line_start(in, at, size);
        };
        end_ = boundary(std::max(range.begin, range.end));
        next_ = start_ = std::min(boundary(range.begin), end_);
        in.seek(start_);
    }

    std::uint64_t start() const noexcept { return start_; }
    std::uint64_t next() const noexcept { return next_; }

    /// Reads the next bytes of the range, and returns 0 at its end. The source must be at the offset `next()`.
    template <byte_source Source>
    std::size_t read(Source& in, std::span<char> buffer) {
        auto const wanted = static_cast<std::size_t>(std::min<std::uint64_t>(buffer.size(), end_ - next_));
        std::size_t const size = wanted != 0 ? in.read(buffer.first(wanted)) : 0;
        if (size == 0 && wanted != 0)
            throw_exception<read_error>("cannot read: the input has become shorter");
        next_ += size;
        return size;
    }

    /// Moves a checkpoint to the first line of the range. `count_lines` counts the lines before the range, and is
    /// called only if a line number is needed.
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

#pragma once

// A file, a pipe or a byte range of a file as a source.

#include <ridley/attempt/checkpoint.hpp>
#include <ridley/read/descriptor.hpp>
#include <ridley/read/file_iri.hpp>

namespace ridley {
namespace detail {

/// The start of the first line that starts at or after an offset. Only LF counts, since a CR can be inside a line.
inline std::uint64_t next_line_start(descriptor const& in, std::uint64_t offset, std::uint64_t size) {
    if (offset == 0 || offset >= size)
        return std::min(offset, size);
    std::array<char, 4096> block{};
    for (std::uint64_t at = in.seek(offset - 1);;) {
        std::string_view const text(block.data(), in.read(block));
        if (std::size_t const found = text.find('\n'); found != std::string_view::npos || text.empty())
            return at + found + 1;
        at += text.size();
    }
}

inline std::uint64_t count_lines_before(std::filesystem::path const& path, std::uint64_t offset) {
    descriptor const in(path);
    std::vector<char> block(65536);
    locator place;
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

} // namespace detail

/// A file or a named pipe as input. It gives the defaults for the base and the source name.
///
///     ridley::parse<ridley::turtle>(ridley::file("data.ttl"), sink);
///
/// It is opened when it is first read, so that a failure is in the result. It is read once, by one thread at a
/// time.
class file {
public:
    explicit file(std::filesystem::path path) : path_(std::move(path)) {}

    /// For the line formats: the lines that start within a byte range. Adjoining ranges yield each line once.
    file(std::filesystem::path path, byte_span range) : path_(std::move(path)), range_(range) {}

    static file standard_input() {
        file in{std::filesystem::path()};
        in.in_ = std::make_unique<detail::descriptor>(0);
#ifdef _WIN32
        ::_setmode(0, _O_BINARY);
#endif
        return in;
    }

    std::size_t read(std::span<char> buffer) {
        open();
        std::size_t const size =
            in_->read(buffer.first(static_cast<std::size_t>(std::min<std::uint64_t>(buffer.size(), left_))));
        if (range_ && size == 0 && left_ != 0)
            throw read_error("cannot read: the file has become shorter");
        left_ -= size;
        return size;
    }

    void set_defaults(options& settings) const {
        if (settings.source_name.empty())
            settings.source_name = path_.empty() ? "<stdin>" : detail::utf8_of(path_.u8string());
        if (settings.base.empty() && !path_.empty()) {
            settings.base = file_iri(path_);
            settings.base.is_default = true;
        }
    }

private:
    void open() {
        if (in_)
            return;
        in_ = std::make_unique<detail::descriptor>(path_);
        if (!range_)
            return;
        std::array<char, 2> mark{};
        bool const is_utf16 = detail::encoding_by_mark({mark.data(), in_->read(mark)}) != detail::encoding::utf8;
        std::uint64_t const size = in_->seek(0, SEEK_END);
        // UTF-16 cannot be entered in the middle, so it all belongs to its first byte.
        auto const boundary = [&](std::uint64_t at) {
            return is_utf16 && at != 0 ? size : next_line_start(*in_, at, size);
        };
        std::uint64_t const end = boundary(std::max(range_->begin, range_->end));
        start_ = in_->seek(boundary(range_->begin));
        left_ = end - start_;
    }

    /// What moves a checkpoint to the first line of the range; empty if there is no range.
    friend std::function<void(detail::checkpoint&)> range_start(file& source) {
        if (!source.range_)
            return nullptr;
        return [&source](detail::checkpoint& place) {
            source.open();
            place.behind.where.offset = source.start_;
            place.behind.uncounted_lines = [path = source.path_, start = source.start_] {
                return detail::count_lines_before(path, start);
            };
            place.progress.starts_midway = source.start_ != 0;
        };
    }

    std::filesystem::path path_;
    std::optional<byte_span> range_;
    std::unique_ptr<detail::descriptor> in_;
    std::uint64_t start_ = 0;
    std::uint64_t left_ = ~std::uint64_t{0};
};

} // namespace ridley

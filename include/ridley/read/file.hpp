#pragma once

#include <ridley/read/feed.hpp>

#include <filesystem>

#include <fcntl.h>
#ifdef _WIN32
#include <io.h>
#else
#include <poll.h>
#include <unistd.h>
#endif

namespace ridley {
namespace detail {

inline std::string utf8_of(std::u8string const& text) { return {text.begin(), text.end()}; }

/// An open file. Unlike stdio, it returns what a pipe has without waiting for more.
class descriptor {
public:
    explicit descriptor(int borrowed) noexcept : number_(borrowed), owned_(false) {}

    explicit descriptor(std::filesystem::path const& path) {
#ifdef _WIN32
        number_ = ::_wopen(path.c_str(), _O_RDONLY | _O_BINARY);
#else
        number_ = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
#endif
        if (number_ < 0)
            fail("cannot open: ");
    }

    descriptor(descriptor const&) = delete;
    descriptor& operator=(descriptor const&) = delete;

    ~descriptor() {
        if (owned_)
            ::close(number_);
    }

    std::size_t read(std::span<char> buffer) const {
        for (;;) {
            auto const size = ::read(number_, buffer.data(),
                                     static_cast<unsigned>(std::min<std::size_t>(buffer.size(), 1U << 30)));
            if (size >= 0)
                return static_cast<std::size_t>(size);
#ifndef _WIN32
            // Whoever shares a pipe may have made it non-blocking, and it is not ours to change back.
            pollfd readable{number_, POLLIN, 0};
            if ((errno == EAGAIN || errno == EWOULDBLOCK) && ::poll(&readable, 1, -1) >= 0)
                continue;
#endif
            if (errno != EINTR)
                fail("cannot read: ");
        }
    }

    std::uint64_t seek(std::uint64_t offset, int whence = SEEK_SET) const {
#ifdef _WIN32
        auto const reached = ::_lseeki64(number_, static_cast<std::int64_t>(offset), whence);
#else
        auto const reached = ::lseek(number_, static_cast<off_t>(offset), whence);
#endif
        if (reached < 0)
            fail("cannot read a byte range: ");
        return static_cast<std::uint64_t>(reached);
    }

private:
    [[noreturn]] static void fail(char const* action) {
        throw read_error(action + std::generic_category().message(errno));
    }

    int number_ = -1;
    bool owned_ = true;
};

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
    std::vector<char> block(feed::block);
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

/// A path without `.` and `..` for the same file. A `..` after a link leaves the link's target, not the link.
inline std::filesystem::path without_dot_segments(std::filesystem::path const& path) {
    std::filesystem::path walked;
    for (std::filesystem::path const& segment : path) {
        if (segment == "..") {
            std::error_code failure;
            std::filesystem::path const left = (walked / "").lexically_normal().parent_path();
            if (std::filesystem::is_symlink(left, failure))
                if (std::filesystem::path target = std::filesystem::canonical(left, failure); !failure)
                    walked = std::move(target);
        }
        walked /= segment;
    }
    return walked.lexically_normal();
}

} // namespace detail

/// The `file:` IRI of a path, made absolute, with all but plain ASCII percent-encoded. A symbolic link is resolved
/// only where `..` follows it.
inline std::string file_iri(std::filesystem::path const& path) {
    std::error_code ignored; // Without a working directory, the path stands as it is.
    std::filesystem::path const full = std::filesystem::absolute(path, ignored);
    std::string const text =
        detail::utf8_of(detail::without_dot_segments(full.empty() ? path : full).generic_u8string());
    std::string iri = text.starts_with('/') ? "file://" : "file:///";
    for (char const c : text)
        if (detail::iri_plain<detail::bytes<'/'>, detail::bytes<':'>, detail::bytes<'@'>>::contains(c))
            iri += c;
        else
            iri += detail::percent_encoded(c);
    return iri;
}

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
        if (settings.base.empty() && !path_.empty())
            settings.base = file_iri(path_);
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

    // The lines before a range are counted only if a position in it is needed.
    friend void place_within_file(file& source, detail::engine& statements) {
        if (!source.range_)
            return;
        if (!statements.is_line_based())
            return statements.refuse(diagnostic_code::invalid_option,
                                     {"only a line format can be read by byte ranges"});
        source.open();
        statements.embed(source.start_, [path = source.path_, start = source.start_,
                                         lines = std::optional<std::uint64_t>()](position& where) mutable {
            if (!lines)
                lines = detail::count_lines_before(path, start);
            where.line += *lines;
        });
    }

    std::filesystem::path path_;
    std::optional<byte_span> range_;
    std::unique_ptr<detail::descriptor> in_;
    std::uint64_t start_ = 0;
    std::uint64_t left_ = ~std::uint64_t{0};
};

} // namespace ridley

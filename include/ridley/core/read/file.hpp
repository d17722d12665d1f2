#pragma once

// A source that reads a file, a pipe, or a byte range of a file.

#include <ridley/core/read/descriptor.hpp>
#include <ridley/core/read/file_iri.hpp>
#include <ridley/core/read/line_range.hpp>

namespace ridley {

/// Reads a file or a named pipe. If the options have no base or no source name, the file supplies its IRI and its
/// path.
///
///     ridley::parse<ridley::turtle>(ridley::file("data.ttl"), sink);
///
/// The file is opened at the first read, so a failure to open it is an error in the result of the parse. A `file`
/// object can be parsed only once, and by one thread at a time.
class file {
public:
    /// Reads the whole file.
    explicit file(std::filesystem::path path) : path_(std::move(path)) {}

    /// Reads only the lines that start within a byte range. This works only for line formats, such as N-Triples. If
    /// a file is divided into adjacent ranges, every line is read exactly once.
    file(std::filesystem::path path, byte_span range) : path_(std::move(path)), range_(range) {}

    /// Returns a source that reads standard input. That source supplies no base IRI, and does not close standard
    /// input.
    static file standard_input() {
        file in{std::filesystem::path()};
        in.in_ = std::make_unique<detail::descriptor>(0);
#ifdef _WIN32
        ::_setmode(0, _O_BINARY);
#endif
        return in;
    }

    /// Reads bytes into the buffer and returns their number, which is 0 at the end. Throws `read_error` on failure.
    std::size_t read(std::span<char> buffer) {
        open();
        return lines_ ? lines_->read(*in_, buffer) : in_->read(buffer);
    }

    /// Sets the source name and the base in `settings`, if they are empty.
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
        if (!in_)
            in_ = std::make_unique<detail::descriptor>(path_);
        if (range_ && !lines_)
            lines_.emplace(*in_, *range_);
    }

    /// Returns a function that moves a checkpoint to the first line of the byte range. The function is empty if the
    /// whole file is read.
    friend std::function<void(detail::checkpoint&)> range_start(file& source) {
        if (!source.range_)
            return nullptr;
        return [&source](detail::checkpoint& place) {
            source.open();
            source.lines_->move_to_start(place, [path = source.path_, start = source.lines_->start()] {
                // The file is opened again, because another thread may be reading from `in_`.
                detail::descriptor second_descriptor(path);
                return detail::count_lines_before(second_descriptor, start);
            });
        };
    }

    std::filesystem::path path_;
    std::optional<byte_span> range_;
    std::unique_ptr<detail::descriptor> in_;
    std::optional<detail::line_range> lines_;
};

} // namespace ridley

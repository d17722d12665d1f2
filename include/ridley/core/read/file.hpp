#pragma once

// A file, a pipe or a byte range of a file as a source.

#include <ridley/core/read/descriptor.hpp>
#include <ridley/core/read/file_iri.hpp>
#include <ridley/core/read/line_range.hpp>

namespace ridley {

/// A file or a named pipe as input. It gives the defaults for the base and the source name.
///
///     ridley::parse<ridley::turtle>(ridley::file("data.ttl"), sink);
///
/// It is opened when it is first read, so that a failure is in the result. It is read once, by one thread at a
/// time.
class file {
public:
    /// The whole file.
    explicit file(std::filesystem::path path) : path_(std::move(path)) {}

    /// For the line formats: the lines that start within a byte range. Adjoining ranges yield each line once.
    file(std::filesystem::path path, byte_span range) : path_(std::move(path)), range_(range) {}

    /// It has no base, and is not closed.
    static file standard_input() {
        file in{std::filesystem::path()};
        in.in_ = std::make_unique<detail::descriptor>(0);
#ifdef _WIN32
        ::_setmode(0, _O_BINARY);
#endif
        return in;
    }

    /// Gives 0 at the end. Throws `read_error`.
    std::size_t read(std::span<char> buffer) {
        open();
        return lines_ ? lines_->read(*in_, buffer) : in_->read(buffer);
    }

    /// Fills in the source name and the base, if they are empty.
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

    /// What moves a checkpoint to the first line of the range; empty if there is no range.
    friend std::function<void(detail::checkpoint&)> range_start(file& source) {
        if (!source.range_)
            return nullptr;
        return [&source](detail::checkpoint& place) {
            source.open();
            source.lines_->move_to_start(place, [path = source.path_, start = source.lines_->start()] {
                detail::descriptor second_descriptor(path); // Another thread may be reading the first.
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

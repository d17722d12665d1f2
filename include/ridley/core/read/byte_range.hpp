#pragma once

// A source that reads a byte range of another source, which the caller supplies.

#include <ridley/core/read/line_range.hpp>

#include <memory>
#include <mutex>

namespace ridley {

/// Reads the lines of a seekable source that start within a byte range. This works only for line formats, such as
/// N-Triples. If a source is divided into adjacent ranges, every line is read exactly once.
///
///     ridley::parse<ridley::nquads>(ridley::byte_range(my_source, {begin, end}), sink);
///
/// A source that is passed as an lvalue must outlive the `byte_range`, and an rvalue is moved into it. Nothing else
/// may use the source during the parse. The source is called by one thread at a time, and its read errors are
/// reported in the result. A `byte_range` can be parsed only once.
template <class Source>
requires seekable_source<std::remove_reference_t<Source>>
class byte_range {
public:
    /// Stores the source and the range. The source is not used until parsing starts.
    byte_range(Source&& source, byte_span range)
        : state_(std::make_unique<state>(std::forward<Source>(source), range)) {}

    /// These members make the range a `byte_source`. The default name and base are those of the underlying source,
    /// if it supplies any.
    std::size_t read(std::span<char> buffer) {
        std::scoped_lock const lock(state_->mutex);
        return state_->open().read(state_->source, buffer);
    }
    void set_defaults(options& settings) const { settings = detail::with_defaults(settings, state_->source); }

private:
    struct state {
        Source source;
        byte_span range;
        std::optional<detail::line_range> lines;
        std::mutex mutex; // One thread may count lines while another thread reads the range.

        state(Source&& whole, byte_span wanted) : source(std::forward<Source>(whole)), range(wanted) {}

        detail::line_range& open() { return lines ? *lines : lines.emplace(source, range); }

        std::uint64_t count_lines() {
            std::scoped_lock const lock(mutex);
            std::uint64_t const count = detail::count_lines_before(source, open().start());
            source.seek(open().next());
            return count;
        }
    };

    friend std::function<void(detail::checkpoint&)> range_start(byte_range& range) {
        return [&shared = *range.state_](detail::checkpoint& place) {
            shared.open().move_to_start(place, [&shared] { return shared.count_lines(); });
        };
    }

    std::unique_ptr<state> state_;
};

template <class Source>
byte_range(Source&&, byte_span) -> byte_range<Source>;

} // namespace ridley

#pragma once

// What a document can be read from, and the sources for text in memory and for streams.

#include <ridley/core/engine/options.hpp>

#include <cerrno>
#include <istream>
#include <span>
#include <stdexcept>

namespace ridley {

/// What a source throws when it cannot read. The parser turns it into a `read_failure` in the result.
struct read_error : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Anything with `std::size_t read(std::span<char>)`, which gives at least one byte, or none at the end. It may
/// also have `void set_defaults(options&) const`, to fill in a name and a base.
template <class T>
concept byte_source = std::same_as<decltype(std::declval<T&>().read(std::span<char>{})), std::size_t>;

/// What a document can be read from: text in memory, a std::istream, or a source such as `file`.
template <class T>
concept input = std::convertible_to<T, std::string_view> ||
    std::derived_from<std::remove_cvref_t<T>, std::istream> || byte_source<std::remove_reference_t<T>>;

namespace detail {

class memory_source {
public:
    explicit memory_source(std::string_view text) noexcept : rest_(text) {}

    std::string_view rest() const noexcept { return rest_; }

    std::size_t read(std::span<char> buffer) noexcept {
        std::string_view const part = rest_.substr(0, buffer.size());
        copy(part, buffer.data());
        rest_.remove_prefix(part.size());
        return part.size();
    }

private:
    std::string_view rest_;
};

/// Reads through the stream's buffer, so that the end of the input is no failure whatever exceptions are enabled.
class stream_source {
public:
    explicit stream_source(std::istream& stream) noexcept : stream_(&stream) {}

    std::size_t read(std::span<char> buffer) {
        if (stream_->fail())
            throw read_error("cannot read: the stream is not open, or has already failed");
        std::streamsize size = 0;
        errno = 0;
        try {
            size = stream_->rdbuf()->sgetn(buffer.data(), static_cast<std::streamsize>(buffer.size()));
        } catch (std::exception const& failure) {
            throw read_error(std::string("cannot read: ") + failure.what());
        }
        // Buffers over C files report an error as the end.
        if (size == 0 && (stream_->bad() || errno == EIO || errno == EISDIR || errno == EBADF))
            throw read_error("cannot read: the stream reported an error");
        return static_cast<std::size_t>(size);
    }

private:
    std::istream* stream_;
};

template <input Input>
decltype(auto) as_source(Input& from) {
    if constexpr (std::convertible_to<Input&, std::string_view>)
        return memory_source(from);
    else if constexpr (byte_source<Input>)
        return (from);
    else
        return stream_source(from);
}

template <byte_source Source>
decltype(auto) with_defaults(options const& settings, Source const& source) {
    if constexpr (requires(options & completed) { source.set_defaults(completed); }) {
        options completed = settings;
        source.set_defaults(completed);
        completed.base.is_default = completed.base.is_default || settings.base.empty();
        return completed;
    } else {
        return (settings);
    }
}

} // namespace detail
} // namespace ridley

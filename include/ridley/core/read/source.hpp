#pragma once

// The concepts for input, and the sources that read from memory and from a std::istream.

#include <ridley/core/engine/options.hpp>
#include <ridley/core/model/throw_exception.hpp>

#include <cerrno>
#include <istream>
#include <span>

namespace ridley {

/// The exception that a source throws when it cannot read. The parser catches it, and reports a `read_failure`
/// error in the result.
struct RIDLEY_VISIBLE read_error : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A type with a member `std::size_t read(std::span<char>)`, which stores bytes in the span and returns their
/// number. It returns 0 only at the end of the input. The type may also have `void set_defaults(options&) const`,
/// to supply a source name and a base.
template <class T>
concept byte_source = std::same_as<decltype(std::declval<T&>().read(std::span<char>{})), std::size_t>;

/// A type from which a document can be read: text in memory, a std::istream, or a `byte_source` such as `file`.
template <class T>
concept input = std::convertible_to<T, std::string_view> ||
    std::derived_from<std::remove_cvref_t<T>, std::istream> || byte_source<std::remove_reference_t<T>>;

class file;

namespace detail {

/// Calls `function`. If it throws an `Exception`, returns the message of that exception.
template <std::derived_from<std::exception> Exception = read_error, std::invocable Function>
std::optional<std::string> failure_of(Function const& function) {
#ifdef __cpp_exceptions
    try {
        function();
    } catch (Exception const& failure) {
        return failure.what();
    }
#else
    function();
#endif
    return std::nullopt;
}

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

/// Reads directly from the stream's buffer. Reaching the end of the input therefore throws nothing, even if the
/// caller has enabled exceptions on the stream.
class stream_source {
public:
    explicit stream_source(std::istream& stream) noexcept : stream_(&stream) {}

    std::size_t read(std::span<char> buffer) {
        std::size_t size = 0;
        if (std::optional<std::string> const failure = try_read(buffer, size))
            throw_exception<read_error>(*failure);
        return size;
    }

    /// Does what `read` does, but returns the message of a failure, so that it also works without exceptions.
    std::optional<std::string> try_read(std::span<char> buffer, std::size_t& size) {
        if (stream_->fail())
            return "cannot read: the stream is not open, or has already failed";
        errno = 0;
        if (auto const failure = failure_of<std::exception>([&] { size = read_bytes(buffer); }))
            return "cannot read: " + *failure;
        // A stream buffer that wraps a C `FILE` reports a read error as the end of the input, so errno is checked
        // too.
        if (size == 0 && (stream_->bad() || errno == EIO || errno == EISDIR || errno == EBADF))
            return "cannot read: the stream reported an error";
        return std::nullopt;
    }

private:
    std::size_t read_bytes(std::span<char> buffer) {
        auto const wanted = static_cast<std::streamsize>(buffer.size());
        if constexpr (has_exceptions) {
            return static_cast<std::size_t>(stream_->rdbuf()->sgetn(buffer.data(), wanted));
        } else {
            // The buffer of a file stream throws on a read error, and only the stream itself can catch that here.
            stream_->read(buffer.data(), wanted);
            stream_->clear(stream_->rdstate() & std::ios::badbit);
            return static_cast<std::size_t>(stream_->gcount());
        }
    }

    std::istream* stream_;
};

/// Reads from a source, and stores the number of bytes in `size`. Returns the message of a read error, if any.
template <byte_source Source>
std::optional<std::string> read_into(std::span<char> buffer, std::size_t& size, Source& source) {
    static_assert(
        has_exceptions || !std::same_as<Source, file>,
        "ridley: ridley::file needs exceptions to report a read error; use a std::ifstream or a push parser");
    if constexpr (std::same_as<Source, stream_source>)
        return source.try_read(buffer, size);
    else
        return failure_of([&] { size = source.read(buffer); });
}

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

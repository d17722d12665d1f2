#pragma once

// The writers' destination, options, exception type and output buffer.

#include <ridley/core/model/arena.hpp>
#include <ridley/core/model/term_view.hpp>
#include <ridley/core/scan/characters.hpp>

#include <functional>
#include <ostream>
#include <stdexcept>
#include <utility>

namespace ridley {

/// The exception that a writer throws. Like any exception from a sink, it passes through the parser to the caller.
class RIDLEY_VISIBLE write_error : public std::runtime_error {
public:
    /// The reason why the exception was thrown.
    enum class cause : std::uint8_t {
        output_failed,   ///< The stream did not accept the bytes.
        unwritable_term, ///< The syntax cannot express a term, or does not allow it in its position.
        named_graph,     ///< A writer of N-Triples or Turtle was given a quad in a named graph.
    };

    /// `why()` returns the cause, and `what()` returns the message.
    write_error(cause why, std::string const& message) : std::runtime_error(message), why_(why) {}
    cause why() const noexcept { return why_; }

private:
    cause why_;
};

/// The options of all writers. A writer copies the strings when it is constructed, and throws
/// `std::invalid_argument` if one of them is malformed.
struct writer_options {
    /// Escapes every character outside ASCII, as the media type `text/plain` requires of N-Triples.
    bool ascii_only = false;
    /// Writes every quad to the default graph.
    bool merge_graphs = false;
    /// Allows any term in any position, such as a literal as a subject. The output is then not valid RDF.
    bool generalised = false;
    /// A function that returns the text for a custom term of a dialect, such as `?x`. The writer copies that text
    /// to the output unchanged, in any position. If the text is empty or not printable, the writer refuses the
    /// term.
    std::string (*spell_custom)(term_view const& term) = nullptr;
    /// Writes the comments that the parser reports.
    bool keep_comments = false;
    /// An absolute IRI, or empty. If it is given, each blank node is written as an IRI that starts with this base
    /// and ends with the node's label.
    std::string_view skolem_base{};
    /// For Turtle and TriG: the spaces or tabs of one level of indentation.
    std::string_view indent = "\t";
    /// For Turtle and TriG: writes `PREFIX`, `BASE` and `VERSION` instead of `@prefix`, `@base` and `@version`.
    bool sparql_directives = false;
    /// For Turtle and TriG: copies each `@base` to the output, and writes IRIs under the base as relative
    /// references. An IRI is still written in full where other parsers are known to misread the reference.
    bool relative = false;
    /// For `relative`: the base IRI that the output will be read with. No directive is written for this base.
    std::string_view base{};
};

/// The place where a writer sends its bytes: a stream, a string to append to, or a function that takes a
/// `std::string_view` and throws if it fails. A stream or a string must outlive the writer.
class destination {
public:
    /// These convert implicitly. A stream is flushed after each block of bytes that it is sent.
    destination(std::ostream& stream)
        : write_([&stream](std::string_view bytes) {
              if (!stream.write(bytes.data(), static_cast<std::streamsize>(bytes.size())).flush())
                  detail::throw_exception<write_error>(write_error::cause::output_failed,
                                                       "cannot write: the stream has failed");
          }) {}

    destination(std::string& text) : write_([&text](std::string_view bytes) { text.append(bytes); }) {}

    template <std::invocable<std::string_view> Function>
    destination(Function function) : write_(std::move(function)) {}

    /// Sends the bytes. It throws `write_error` if a stream fails, and lets an exception from a function pass
    /// through.
    void write(std::string_view bytes) const { write_(bytes); }

private:
    std::function<void(std::string_view)> write_;
};

namespace detail {

/// Returns a destination that discards all bytes.
inline destination null_destination() {
    return [](std::string_view /*bytes*/) {};
}

/// A writer's output buffer. The buffer is flushed only between quads, so that the text of a refused quad can be
/// removed again with `truncate`.
class output {
public:
    explicit output(destination to) : to_(std::move(to)) {}
    output(output&& other) noexcept
        : to_(std::move(other.to_)), block_(std::move(other.block_)), top_(std::exchange(other.top_, nullptr)),
          limit_(std::exchange(other.limit_, nullptr)), flushed_(other.flushed_) {}
    output& operator=(output&&) = delete;
    ~output() = default;

    std::size_t size() const noexcept { return distance(block_.data(), top_); }
    std::string_view contents() const noexcept { return {block_.data(), size()}; }
    /// Returns the number of bytes written so far, including those that have been flushed.
    std::uint64_t total() const noexcept { return flushed_ + size(); }
    void truncate(std::size_t size) noexcept { top_ = block_.data() + size; }

    RIDLEY_INLINE void put(char c) { *extend(1) = c; }
    RIDLEY_INLINE void put(std::string_view text) { copy(text, extend(text.size())); }

    RIDLEY_INLINE void put(char open, std::string_view text, char close) {
        char* const start = extend(text.size() + 2);
        *start = open;
        *copy(text, start + 1) = close;
    }

    RIDLEY_INLINE void flush_if_full() {
        if (size() >= flush_threshold) [[unlikely]]
            flush();
    }

    void flush() {
        std::string_view const bytes = contents();
        flushed_ += bytes.size();
        truncate(0);
        if (!bytes.empty())
            to_.write(bytes);
    }

private:
    static constexpr std::size_t flush_threshold = 65536;

    /// Makes the buffer `more` bytes longer, and returns the start of the new bytes.
    RIDLEY_INLINE char* extend(std::size_t more) {
        if (more > distance(top_, limit_)) [[unlikely]]
            grow(more);
        return std::exchange(top_, top_ + more);
    }

    RIDLEY_COLD void grow(std::size_t more) {
        byte_block larger(std::max<std::size_t>(2 * size() + more, 1024));
        top_ = copy(contents(), larger.data());
        limit_ = larger.data() + larger.size();
        block_ = std::move(larger);
    }

    destination to_;
    byte_block block_;
    char* top_ = nullptr;
    char* limit_ = nullptr;
    std::uint64_t flushed_ = 0;
};

/// The parser calls a sink's `on_trailing_comment` just before `on_comment` if the comment follows other text on
/// its line. A writer keeps that fact here between the two calls.
class trailing_comment_flag {
public:
    void set() noexcept { is_set_ = true; }

    /// Returns whether the current comment is a trailing one, and clears the flag for the next comment.
    bool take() noexcept { return std::exchange(is_set_, false); }

private:
    bool is_set_ = false;
};

/// Finishes a writer and ignores any exception. Destructors use this, because they cannot report a failure.
template <class Writer>
void finish_quietly(Writer& writer) noexcept {
#ifdef __cpp_exceptions
    try {
        writer.finish();
    } catch (...) {
    }
#else
    writer.finish();
#endif
}

} // namespace detail
} // namespace ridley

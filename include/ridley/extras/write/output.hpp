#pragma once

// Where a writer sends its bytes, its options, and what it throws.

#include <ridley/core/model/arena.hpp>
#include <ridley/core/model/term_view.hpp>
#include <ridley/core/scan/characters.hpp>

#include <functional>
#include <ostream>
#include <stdexcept>
#include <utility>

namespace ridley {

/// What a writer throws. It passes through the parser, like any exception from a sink.
class write_error : public std::runtime_error {
public:
    /// Why it was thrown.
    enum class cause : std::uint8_t {
        output_failed,   ///< The stream would not take the bytes.
        unwritable_term, ///< The syntax has no way to say a term, or not in its position.
        named_graph,     ///< A syntax for triples was given a quad in a named graph.
    };

    /// `what()` gives the message.
    write_error(cause why, std::string const& message) : std::runtime_error(message), why_(why) {}
    cause why() const noexcept { return why_; }

private:
    cause why_;
};

/// What a writer may do, and how it spells. A writer copies the texts when it is made, and throws
/// `std::invalid_argument` for one that is malformed.
struct writer_options {
    /// Escape everything outside ASCII, as `text/plain` requires of N-Triples.
    bool ascii_only = false;
    /// Write every quad to the default graph.
    bool merge_graphs = false;
    /// Write any term in any place, such as a literal as a subject. The result is then not RDF.
    bool generalised = false;
    /// Spells a term of a dialect's own kind, such as `?x`. The text is written as it is, in any place. An empty
    /// one refuses the term, as does one that is not printable.
    std::string (*spell_custom)(term_view const& term) = nullptr;
    /// Write the comments that the parser reports.
    bool keep_comments = false;
    /// If not empty, an absolute IRI. Each blank node is written as an IRI under it, which ends with its label.
    std::string_view skolem_base{};
    /// Turtle and TriG: the spaces or tabs of one level.
    std::string_view indent = "\t";
    /// Turtle and TriG: write `PREFIX`, `BASE` and `VERSION`, and not their forms with `@`.
    bool sparql_directives = false;
    /// Turtle and TriG: carry `@base` over, and write the IRIs under the base as references.
    bool relative = false;
    /// For `relative`: the base that the output will be read with. It is not written.
    std::string_view base{};
};

/// Where a writer's bytes go: a stream, the end of a string, or a function that throws if it fails. A stream or a
/// string must outlive the writer.
class destination {
public:
    /// A stream is flushed after each lot of bytes.
    destination(std::ostream& stream)
        : write_([&stream](std::string_view bytes) {
              if (!stream.write(bytes.data(), static_cast<std::streamsize>(bytes.size())).flush())
                  throw write_error(write_error::cause::output_failed, "cannot write: the stream has failed");
          }) {}

    destination(std::string& text) : write_([&text](std::string_view bytes) { text.append(bytes); }) {}

    template <std::invocable<std::string_view> Function>
    destination(Function function) : write_(std::move(function)) {}

    /// Throws `write_error` if the stream fails, and passes on what a function throws.
    void write(std::string_view bytes) const { write_(bytes); }

private:
    std::function<void(std::string_view)> write_;
};

namespace detail {

/// Returns a destination that discards all bytes.
inline destination null_destination() {
    return [](std::string_view /*bytes*/) {};
}

/// A buffer that is emptied only between quads, so that one that is refused can be taken back.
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

/// For destructors, which have no way to report a failure.
template <class Writer>
void finish_quietly(Writer& writer) noexcept {
    try {
        writer.finish();
    } catch (...) {
    }
}

} // namespace detail
} // namespace ridley

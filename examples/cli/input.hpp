#pragma once

// Declares the parser's source: a file or a descriptor, which is decompressed if it starts with a known signature.

#include <ridley/file.hpp>

#include "arguments.hpp"
#include "console.hpp"
#include "decompressing_reader.hpp"
#include "raw_input.hpp"

namespace cli {

/// This is thrown if the input is a tar archive. If the archive were read as text, the header of each member would
/// make the member's first statement invalid or hide it.
struct tar_archive {};

/// Returns how many bytes will be read from the named input, before decompression. The result is empty if that
/// cannot be known, as for a pipe.
std::optional<std::uint64_t> raw_size(std::string const& name, std::optional<part> const& selected_part);

/// Tells an input how many threads the run may use, and how to find out that the parse has ended.
struct input_threads {
    unsigned count = 1;
    /// This returns true once no more input is needed. It must be safe to call from any thread.
    std::function<bool()> is_parse_over = [] { return false; };
};

/// A byte source that can be passed to `ridley::parse` and the other parsing functions.
class input {
public:
    /// The name "-" means standard input.
    input(std::string const& name, std::optional<part> const& selected_part, console& progress,
          input_threads threads = {});
    input(input const&) = delete;
    input& operator=(input const&) = delete;
    ~input() { whole_file_.cancel(); }

    /// Reads decompressed bytes, and returns 0 at the end. Throws ridley::read_error or `tar_archive`.
    std::size_t read(std::span<char> buffer);
    void set_defaults(ridley::options& settings) const { file_.set_defaults(settings); }

    /// Whether the input is a tar archive, either uncompressed or compressed.
    bool is_tar();

    /// Returns how many threads should parse. This can be fewer than were given, if some of them decompress.
    unsigned parser_threads();

    /// Call this after a syntax error at `error_offset`. It decompresses more of the input, and throws
    /// ridley::read_error if the compressed data is corrupt, which would explain the syntax error.
    void verify_rest(std::uint64_t error_offset);

    friend auto range_start(input& source) { return range_start(source.file_); }

private:
    input(std::string const& name, std::optional<int> descriptor, std::optional<part> const& selected_part,
          console& progress, input_threads threads);

    ridley::file part_of(std::string const& name, part const& selected_part) const;
    template <ridley::byte_source Source>
    peekable_source counting(Source& source);
    peekable_source& contents();
    peekable_source& checked_contents();

    console& console_;
    unsigned threads_;
    bool has_compressed_extension_;
    // This supplies the default base and source name. It is only read from if `--part` is given.
    ridley::file file_;
    raw_input whole_file_;
    std::atomic<std::uint64_t> raw_bytes_ = 0; // This is atomic because the decompressing thread updates it.
    std::uint64_t text_bytes_ = 0;
    peekable_source raw_;
    std::unique_ptr<decompressing_reader> reader_;
    std::optional<peekable_source> decompressed_;
    // This points to `raw_` or `decompressed_`. It is null until the first `read` has checked the start of the
    // input, except with `--part`, where `part_of` has already made that check.
    peekable_source* text_;
};

} // namespace cli

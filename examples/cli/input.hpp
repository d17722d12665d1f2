#pragma once

// Where the data comes from: a file or a descriptor, decompressed if its first bytes ask for it.

#include <ridley/file.hpp>

#include "arguments.hpp"
#include "console.hpp"
#include "decompressing_reader.hpp"
#include "raw_input.hpp"

namespace cli {

/// Thrown for a tar archive. Read as text, its headers would swallow the first statement of each member.
struct tar_archive {};

/// How many bytes reading a name will take, before any unpacking. None for a pipe or the like.
std::optional<std::uint64_t> raw_size(std::string const& name, std::optional<part> const& selected_part);

/// What the threads of a run mean for its input.
struct input_threads {
    unsigned count = 1;
    /// Any thread may ask it.
    std::function<bool()> is_parse_over = [] { return false; };
};

/// A source for the parser.
class input {
public:
    /// "-" is standard input.
    input(std::string const& name, std::optional<part> const& selected_part, console& progress,
          input_threads threads = {});
    input(input const&) = delete;
    input& operator=(input const&) = delete;
    ~input() { whole_file_.cancel(); }

    /// Throws ridley::read_error or `tar_archive`.
    std::size_t read(std::span<char> buffer);
    void set_defaults(ridley::options& settings) const { file_.set_defaults(settings); }

    /// Whether it is a tar archive, plain or compressed.
    bool is_tar();

    /// How many of the threads should parse.
    unsigned parser_threads();

    /// Throws ridley::read_error if the rest of an archive is corrupt, which would explain a syntax error at that
    /// offset.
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
    ridley::file file_; // Gives the defaults, and is read only for a part.
    raw_input whole_file_;
    std::atomic<std::uint64_t> raw_bytes_ = 0; // The thread that unpacks counts them.
    std::uint64_t text_bytes_ = 0;
    peekable_source raw_;
    std::unique_ptr<decompressing_reader> reader_;
    std::optional<peekable_source> decompressed_;
    peekable_source*
        text_; // One of those two, once the start has been checked. A part is checked when it is chosen.
};

} // namespace cli

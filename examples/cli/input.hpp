#pragma once

// Where the data comes from: a file or a descriptor, decompressed if its first bytes ask for it.

#include <ridley/file.hpp>

#include "arguments.hpp"
#include "console.hpp"
#include "stored_file.hpp"
#include "unpacker.hpp"

namespace cli {

/// Thrown for a tar archive. Read as text, its headers would swallow the first statement of each member.
struct tar_archive {};

/// How many bytes reading a name will take, before any unpacking. None for a pipe or the like.
std::optional<std::uint64_t> stored_size(std::string const& name, std::optional<part> const& wanted);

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
    input(std::string const& name, std::optional<part> const& wanted, console& progress,
          input_threads threads = {});
    input(input const&) = delete;
    input& operator=(input const&) = delete;
    ~input() { whole_.abandon(); }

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
    input(std::string const& name, std::optional<int> given, std::optional<part> const& wanted, console& progress,
          input_threads threads);

    ridley::file part_of(std::string const& name, part const& wanted) const;
    template <ridley::byte_source Source>
    lookahead counting(Source& source);
    lookahead& contents();
    lookahead& checked_contents();

    console& console_;
    unsigned threads_;
    bool named_as_archive_;
    ridley::file file_; // Gives the defaults, and is read only for a part.
    stored_file whole_;
    std::atomic<std::uint64_t> stored_bytes_ = 0; // The thread that unpacks counts them.
    std::uint64_t text_bytes_ = 0;
    lookahead stored_;
    std::unique_ptr<unpacker> unpacker_;
    std::optional<lookahead> unpacked_;
    lookahead* text_; // One of those two, once the start has been checked. A part is checked when it is chosen.
};

} // namespace cli

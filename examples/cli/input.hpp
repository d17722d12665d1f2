#pragma once

// Where the data comes from: a file or a descriptor, decompressed if its first bytes ask for it.

#include <ridley/file.hpp>

#include "arguments.hpp"
#include "console.hpp"
#include "unpacker.hpp"

namespace cli {

/// Thrown for a tar archive. Read as text, its headers would swallow the first statement of each member.
struct tar_archive {};

/// A source for the parser.
class input {
public:
    /// "-" is standard input.
    input(std::string const& name, std::optional<part> const& wanted, console& progress);
    input(input const&) = delete;
    input& operator=(input const&) = delete;

    /// Throws ridley::read_error or `tar_archive`.
    std::size_t read(std::span<char> buffer);
    void set_defaults(ridley::options& settings) const { file_.set_defaults(settings); }

    /// Whether it is a tar archive, plain or compressed.
    bool is_tar();

    /// Throws ridley::read_error if the rest of an archive is corrupt, which would explain a syntax error.
    void verify_rest();

    friend auto range_start(input& source) { return range_start(source.file_); }

private:
    ridley::file part_of(std::string const& name, part const& wanted) const;
    lookahead& contents();
    void check_start();

    console& console_;
    bool is_start_checked_; // That of a part's file is checked when the part is chosen.
    bool named_as_archive_;
    ridley::file file_;
    std::optional<ridley::detail::descriptor> descriptor_; // Read in place of the file, if the name stands for one.
    lookahead stored_;
    std::optional<unpacker> unpacker_;
    std::optional<lookahead> unpacked_;
};

} // namespace cli

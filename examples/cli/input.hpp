#pragma once

#include <ridley/file.hpp>

#include "arguments.hpp"
#include "console.hpp"
#include "decompressor.hpp"

namespace cli {

bool is_named_as_archive(std::filesystem::path const& name);

/// A file or standard input, decompressed if its first bytes ask for it. It is a source for the parser.
class input {
public:
    input(std::string const& name, std::optional<part> const& wanted, console& progress);

    std::size_t read(std::span<char> buffer);
    void set_defaults(ridley::options& settings) const { file_.set_defaults(settings); }

    /// Throws ridley::read_error if the rest of an archive is corrupt, which would explain a syntax error.
    void verify_rest();

    friend void place_within_file(input& source, auto& parser) { place_within_file(source.file_, parser); }

private:
    void recognise();
    bool refill();
    std::size_t decompress(std::span<char> buffer);

    ridley::file file_;
    console& console_;
    bool recognised_;
    bool named_as_archive_;
    std::string compression_;
    std::unique_ptr<decompressor> stream_; // Null between streams.
    std::vector<char> block_;
    std::span<char> unread_;
};

} // namespace cli

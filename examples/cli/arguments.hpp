#pragma once

// The command line, as values.

#include <ridley/engine/options.hpp>
#include <ridley/tool/conventions.hpp>

#include <span>
#include <variant>

namespace cli {

using ridley::detail::exit_status;

enum class strictness { pedantic, strict, lenient };

struct part {
    std::uint64_t number = 1; // From 1.
    std::uint64_t of = 1;
};

struct arguments {
    std::vector<std::string> files;
    std::string input_syntax;                    // Empty to go by the extension.
    std::optional<ridley::syntax> output_syntax; // N-Quads if none is given.
    std::string output_file;
    ridley::options reading;
    cli::strictness strictness = strictness::strict;
    std::optional<cli::part> part;
    unsigned threads = 1;
    std::uint64_t max_messages = 100; // 0 for all.
    bool check = false;
    bool count = false;
    bool grammar = false;
    bool ascii = false;
    bool merge_graphs = false;
    bool json = false;

    bool writes_quads() const noexcept { return !check && !count; }
};

/// Takes the words after the program's name. Gives a text if that is all that is asked for, as by --help. Throws
/// std::runtime_error for wrong usage.
std::variant<arguments, std::string> parse_arguments(std::span<char const* const> typed);

} // namespace cli

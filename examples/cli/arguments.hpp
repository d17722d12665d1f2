#pragma once

// The command line, as values.

#include <ridley/core/engine/options.hpp>
#include <ridley/extras/tool/conventions.hpp>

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
    std::string prefixes_file;
    ridley::options reading;
    std::string skolem_base;
    std::string indent = "\t";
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
    bool sort = false;
    bool relative = false;
    bool keep_comments = false;
    bool sparql_directives = false;

    bool writes_quads() const noexcept { return !check && !count; }
    bool writes_turtle_or_trig() const noexcept {
        return output_syntax == ridley::syntax::turtle || output_syntax == ridley::syntax::trig;
    }
};

/// Takes the words after the program's name. Gives a text if that is all that is asked for, as by --help. Throws
/// std::runtime_error for wrong usage.
std::variant<arguments, std::string> parse_arguments(std::span<char const* const> command_line);

} // namespace cli

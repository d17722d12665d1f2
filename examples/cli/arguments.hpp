#pragma once

// Defines the structure that holds the parsed command line, and the function that fills it.

#include <ridley/core/engine/options.hpp>
#include <ridley/extras/tool/conventions.hpp>

#include <span>
#include <variant>
#include <vector>

namespace cli {

using ridley::detail::exit_status;

enum class strictness { pedantic, strict, lenient };

struct part {
    std::uint64_t number = 1; // The first part has the number 1.
    std::uint64_t of = 1;
};

struct arguments {
    std::vector<std::string> files;
    std::string input_syntax;                    // If this is empty, each file's extension decides.
    std::optional<ridley::syntax> output_syntax; // The default is N-Quads.
    std::string output_file;
    std::string prefixes_file;
    ridley::options reading;
    std::string skolem_base;
    std::string indent = "\t";
    cli::strictness strictness = strictness::strict;
    std::optional<cli::part> part;
    unsigned threads = 1;
    std::uint64_t max_messages = 100; // 0 means that there is no limit.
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

/// Parses the arguments that follow the program's name. If they only ask for a text, as `--help` and `--version`
/// do, the result is that text. Throws std::runtime_error for wrong usage.
std::variant<arguments, std::string> parse_arguments(std::span<char const* const> command_line);

} // namespace cli

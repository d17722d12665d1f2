#pragma once

#include <ridley/read/options.hpp>

#include <variant>

namespace cli {

enum exit_status { valid = 0, invalid_input = 1, trouble = 2 };

enum class strictness { pedantic, strict, lenient };

struct part {
    std::uint64_t number = 1; // From 1.
    std::uint64_t of = 1;
};

struct arguments {
    std::vector<std::string> files;
    std::string input_syntax; // Empty to go by the extension.
    ridley::syntax output_syntax = ridley::syntax::nquads;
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
};

/// An exit status if there is no more to do: help was printed, or the usage was wrong.
std::variant<arguments, exit_status> parse_arguments(int argc, char const* const* argv);

} // namespace cli

#pragma once

// Parses the command line of a tool that is built with `run_tool`.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/engine/options.hpp>
#include <ridley/extras/tool/conventions.hpp>
#include <ridley/extras/tool/option_parser.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace ridley::detail {

inline constexpr std::string_view tool_help = R"( [OPTIONS] [FILE...]

Reads each FILE, or standard input, and writes its quads.

  -o, --output-syntax NAME       nquads (default), ntriples, turtle, trig
      --base IRI                 default: the file's own file: IRI
      --strictness NAME          pedantic, strict (default), lenient
      --keep-going               report a bad statement, skip it and go on
      --check                    write no data
      --count                    write only the number of quads
      --max-depth N              how deeply brackets may nest
      --max-statement-bytes N    the memory for one statement
      --grammar                  print the grammar
  -h, --help                     print this

Exit status: 0 valid, 1 invalid input, 2 wrong usage or a failure to read or write.
)";

/// Holds the settings from a tool's command line. The constructor throws `std::runtime_error` for wrong usage.
class command_line {
public:
    std::vector<std::string> files;
    options reading;
    syntax output = syntax::nquads;
    std::string_view strictness = "strict";
    bool check = false;
    bool count = false;
    bool grammar = false;
    bool help = false;

    /// `words` are the arguments after the program's name. `defaults` gives the parser options that apply unless an
    /// argument overrides them.
    command_line(std::span<char const* const> words, options defaults) : reading(std::move(defaults)) {
        using text = std::string_view;
        option_parser parser(operand_kind::files);
        parser.add_flag("--check", check);
        parser.add_flag("--count", count);
        parser.add_flag("--keep-going", reading.keep_going);
        parser.add_flag("--grammar", grammar);
        parser.add_flag("--help", help);
        parser.add_flag("-h", help);
        parser.add_option("--base", [this](text /*name*/, text value) { reading.base = value; });
        parser.add_option("--max-depth",
                          [this](text name, text value) { reading.limits.max_depth = parse_size(value, name); });
        parser.add_option("--max-statement-bytes", [this](text name, text value) {
            reading.limits.max_statement_bytes = parse_size(value, name);
        });
        parser.add_option("--strictness", [this](text name, text value) {
            strictness = require_one_of({"pedantic", "strict", "lenient"}, value, name);
        });
        for (text const spelling : {"--output-syntax", "-o"})
            parser.add_option(spelling, [this](text name, text value) {
                output = syntax_from_name(require_one_of({"nquads", "ntriples", "turtle", "trig"}, value, name))
                             .value_or(output);
            });
        files = parser.parse(words);
        if (files.empty())
            files.emplace_back("-");
    }

private:
    static std::size_t parse_size(std::string_view text, std::string_view option) {
        if (std::optional<std::size_t> const size = number_in<std::size_t>(text))
            return *size;
        option_parser::throw_usage_error({option, " takes a whole number, not ", quote(text)});
    }

    static std::string_view require_one_of(std::initializer_list<std::string_view> known, std::string_view text,
                                           std::string_view option) {
        if (std::find(known.begin(), known.end(), text) == known.end())
            option_parser::throw_usage_error({option, " does not take ", quote(text)});
        return text;
    }
};

} // namespace ridley::detail

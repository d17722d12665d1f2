#pragma once

// The arguments of a dialect's tool, as values.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/engine/options.hpp>
#include <ridley/extras/tool/conventions.hpp>

#include <algorithm>
#include <span>
#include <stdexcept>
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

/// The constructor throws std::runtime_error for wrong usage.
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

    /// Takes the words after the program's name, and what holds unless they say otherwise.
    command_line(std::span<char const* const> words, options defaults)
        : reading(std::move(defaults)), words_(words) {
        for (bool are_files = false; !words_.empty();) {
            std::string_view const word = take_word();
            if (are_files || word == "-" || !word.starts_with('-'))
                files.emplace_back(word);
            else if (word == "--")
                are_files = true;
            else
                take_option(word);
        }
        if (files.empty())
            files.emplace_back("-");
    }

private:
    [[noreturn]] static void refuse(message words) {
        throw std::runtime_error(to_text({to_text(words), "; see --help"}));
    }

    std::string_view take_word() noexcept { return std::exchange(words_, words_.subspan(1)).front(); }

    void take_option(std::string_view word) {
        bool* const flag = word == "--check"                  ? &check
                           : word == "--count"                ? &count
                           : word == "--keep-going"           ? &reading.keep_going
                           : word == "--grammar"              ? &grammar
                           : word == "--help" || word == "-h" ? &help
                                                              : nullptr;
        std::string_view const name = word.substr(0, word.find('='));
        auto const value = [&] {
            if (name == word && words_.empty())
                refuse({name, " needs a value"});
            return name == word ? take_word() : word.substr(name.size() + 1);
        };
        if (flag != nullptr)
            *flag = true;
        else if (name == "--base")
            reading.base = value();
        else if (name == "--max-depth")
            reading.limits.max_depth = size_in(value(), name);
        else if (name == "--max-statement-bytes")
            reading.limits.max_statement_bytes = size_in(value(), name);
        else if (name == "--strictness")
            strictness = one_of({"pedantic", "strict", "lenient"}, value(), name);
        else if (name == "--output-syntax" || name == "-o")
            output =
                syntax_from_name(one_of({"nquads", "ntriples", "turtle", "trig"}, value(), name)).value_or(output);
        else
            refuse({quote(word), " is not an option"});
    }

    static std::size_t size_in(std::string_view text, std::string_view option) {
        if (std::optional<std::size_t> const size = number_in<std::size_t>(text))
            return *size;
        refuse({option, " takes a whole number, not ", quote(text)});
    }

    static std::string_view one_of(std::initializer_list<std::string_view> known, std::string_view text,
                                   std::string_view option) {
        if (std::find(known.begin(), known.end(), text) == known.end())
            refuse({option, " does not take ", quote(text)});
        return text;
    }

    std::span<char const* const> words_;
};

} // namespace ridley::detail

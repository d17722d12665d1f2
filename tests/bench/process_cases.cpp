#include "bench.hpp"
#include "processes.hpp"

#include <fstream>
#include <iostream>

namespace bench {
namespace {

/// Writes the document, repeated to 200 MB, to a temporary file, and returns the quoted path. Only the file for the
/// latest document is kept.
std::string large_file(document const& input) {
    static scratch_file const scratch("large");
    static document const* cached_input = nullptr;
    if (cached_input != &input &&
        !(std::ofstream(scratch.path, std::ios::binary) << repeated(input, 200'000'000) << std::flush))
        throw std::runtime_error("cannot write " + scratch.path.string());
    cached_input = &input;
    return in_quotes(scratch.path);
}

std::string input_option(document const& input) { return " -i " + std::string(to_string(input.syntax)) + ' '; }

} // namespace

void add_other_tools(document const& input) {
    if (input.path.empty())
        return;
    std::string const arguments = input_option(input) + in_quotes(input.path) + ' ' + base + " > /dev/null 2>&1";
    for (auto const& [name, program] : {std::pair{"serdi", "serdi -b -o nquads"}, {"rapper", "rapper -q -c"}})
        if (std::string const command = program + arguments; succeeds(command))
            add_case(
                input, name, [command] { run_command(command); }, true);
}

void add_conversions(document const& input) {
    for (auto const& [name, program] : {std::pair<char const*, std::string>{"serdi -b", "serdi -b"},
                                        {"tool", in_quotes(RIDLEY_TOOL)},
                                        {"tool on 2", in_quotes(RIDLEY_TOOL) + " --threads 2"}})
        add_case(
            input, name,
            [&input, program = program] {
                run_command(program + " -o nquads" + input_option(input) + large_file(input) + " > /dev/null");
            },
            true);
}

void print_peak_memory() {
    struct stream {
        char const *name, *syntax, *opening, *line, *closing;
    };
    char const* const turtle = R"(:s :p "a literal of some length"@en, [ :q 1.5 ] .)";
    std::cout << "\n| 2 GB through a pipe | The tool's peak memory |\n|---|--:|\n";
    for (stream const& next :
         {stream{"N-Triples", "ntriples", "", R"(<http://example.org/s> <http://example.org/p> "a literal" .)", ""},
          {"Turtle", "turtle", "PREFIX : <a:>", turtle, ""},
          {"One TriG graph", "trig", "PREFIX : <a:> :g {", turtle, "}"},
          {"Comments", "turtle", "<a:s> <a:p> <a:o> .", "# nothing but a comment, again and again", ""}}) {
        std::string const lines = std::to_string(2'000'000'000 / (std::string_view(next.line).size() + 1));
        run_command(std::string("(echo '") + next.opening + "'; yes '" + next.line + "' | head -n " + lines +
                    "; echo '" + next.closing + "') | /usr/bin/time -f '| " + next.name + " | %M KB |' " +
                    in_quotes(RIDLEY_TOOL) + " -i " + next.syntax + " 2>&1 > /dev/null");
    }
}

} // namespace bench

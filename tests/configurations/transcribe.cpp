// Prints what several dialects and policies make of each file that is named on the command line. compare.sh builds
// this program with the headers alone and without exceptions, where each parse has only the parts that were
// selected for it. The output must be the same as with separate compilation, where every parse has all parts.

#include <ridley/ridley.hpp>

#include <fstream>
#include <iostream>
#include <sstream>

namespace {

struct printer {
    void operator()(ridley::quad_view const& quad) const { std::cout << quad << '\n'; }
    static void on_diagnostic(ridley::diagnostic const& report) {
        std::cout << ridley::render(report) << report.span.begin << ' ' << report.span.end << '\n';
    }
};

/// Parses the text from memory and from chunks, and once more with limits that most documents exceed.
template <class Dialect, class... Policies>
void transcribe(std::string_view text, bool keep_going) {
    ridley::options settings{.base = "http://example.org/", .keep_going = keep_going};
    ridley::parse<Dialect, Policies...>(text, printer{}, settings);
    auto parser = ridley::make_push_parser<Dialect, Policies...>(printer{}, settings);
    for (std::size_t at = 0; at < text.size(); at += 37)
        parser.write(text.substr(at, 37));
    std::cout << parser.finish().error_count() << '\n';
    settings.limits = {.max_depth = 1, .max_statement_bytes = 400};
    ridley::parse<Dialect, Policies...>(text, printer{}, settings);
}

} // namespace

int main(int argc, char** argv) {
    using namespace ridley;
    for (char const* const name : std::span(argv, static_cast<std::size_t>(argc)).subspan(1)) {
        std::ostringstream contents;
        contents << std::ifstream(name, std::ios::binary).rdbuf();
        std::string const text = contents.str();
        std::cout << name << '\n';
        transcribe<turtle>(text, true);
        transcribe<ntriples>(text, true);
        transcribe<trig, terse>(text, false);
        transcribe<nquads, terse, lenient>(text, true);
    }
    // A folder can be opened as a stream, but not read.
    std::ifstream folder("."), missing("no such file");
    std::cout << to_string(parse<ntriples>(folder, counter{}).error().code) << '\n';
    std::cout << parse_html<turtle>(missing, counter{}).error() << '\n';
}

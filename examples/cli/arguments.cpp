#include "arguments.hpp"

#include <ridley/version.hpp>

#include <CLI/CLI.hpp>

#include <charconv>

#include "text.hpp"

namespace cli {
namespace {

// A level takes well under a kilobyte, and the usual stack has eight megabytes.
constexpr std::uint64_t deepest_for_the_stack = 10000;

constexpr char const* examples = R"(Examples:
  ridley data.ttl                           write N-Quads to standard output
  ridley -o turtle --output all.ttl *.nt    merge files as Turtle
  ridley --check --strictness pedantic *.ttl
  ridley --strictness lenient --keep-going --threads 4 dump.nt.gz
  ridley --count --part 2/8 dump.nq
  ridley --grammar -i trig

Exit status: 0 valid, 1 invalid input, 2 wrong usage or a failure to read or write.)";

std::optional<std::uint64_t> number_in(std::string_view text) {
    std::uint64_t value = 0;
    auto const [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    return failure == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

part part_from(std::string_view text) {
    auto const number = number_in(text.substr(0, text.find('/')));
    auto const of = number_in(text.substr(text.find('/') + 1));
    if (text.find('/') == std::string_view::npos || !number || !of || *number == 0 || *number > *of ||
        *of >> 32 != 0)
        throw CLI::ValidationError("--part", "give K/N with K from 1 to N, as in 2/8");
    return {*number, *of};
}

/// CLI11 would wrap a negative number around, and saturate a large one.
template <std::unsigned_integral Number>
CLI::Option* add_number(CLI::App& app, std::string const& name, Number& target, std::string const& help,
                        std::uint64_t most = std::numeric_limits<Number>::max()) {
    auto const store = [&target, name, most](std::string const& text) {
        auto const value = number_in(text);
        if (!value || *value > most)
            throw CLI::ValidationError(name, "give a whole number from 0 to " + std::to_string(most));
        target = static_cast<Number>(*value);
    };
    return app.add_option_function<std::string>(name, store, help + " (default " + std::to_string(target) + ")")
        ->type_name("N");
}

/// Stores the index of the name given.
template <class Target>
CLI::Option* add_choice(CLI::App& app, std::string const& name, Target& target,
                        std::vector<std::string> const& names, std::string const& help) {
    auto const store = [&target, names](std::string const& given) {
        target = static_cast<Target>(std::find(names.begin(), names.end(), given) - names.begin());
    };
    return app.add_option_function<std::string>(name, store, help)
        ->transform(CLI::IsMember(names, CLI::ignore_case).description(""))
        ->type_name("NAME");
}

void add_reading(CLI::App& app, arguments& given) {
    std::vector<std::string> names;
    for (int index = 0; index <= static_cast<int>(ridley::syntax::ntriples_2013); ++index)
        names.emplace_back(to_string(static_cast<ridley::syntax>(index)));
    names.insert(names.end(), {"html", "xhtml"});
    app.add_option("FILE", given.files, "Plain, gzip, bzip2, xz or zstd. None, or -, is standard input")
        ->type_name("");
    app.add_option("-i,--input-syntax", given.input_syntax,
                   "ntriples, nquads, turtle, trig, each also with -1.1;\nturtle-2008, turtle-2011, trig-2013, "
                   "ntriples-2013; html, xhtml\n(default: by extension; trig on standard input)")
        ->transform(CLI::IsMember(names, CLI::ignore_case).description(""))
        ->type_name("NAME");
    app.add_option_function<std::string>(
           "--base", [&given](std::string const& iri) { given.reading.base = iri; },
           "The base for relative IRIs (default: the file's own)")
        ->type_name("IRI");
    auto const declare = [&given](std::vector<std::string> const& pairs) {
        for (std::string const& pair : pairs) {
            std::size_t const equals = pair.find('=');
            if (equals == std::string::npos)
                throw CLI::ValidationError("--prefix", "give NAME=IRI");
            given.reading.prefixes[pair.substr(0, equals)] = pair.substr(equals + 1);
        }
    };
    app.add_option_function<std::vector<std::string>>("--prefix", declare, "Declare a prefix, for input and output")
        ->allow_extra_args(false)
        ->type_name("NAME=IRI");
    add_choice(app, "--strictness", given.strictness, {"pedantic", "strict", "lenient"},
               "pedantic, strict (default), lenient");
    app.add_flag("--keep-going", given.reading.keep_going, "Report a bad statement, skip it and go on");
    add_number(app, "--max-depth", given.reading.limits.max_depth, "How deeply brackets may nest",
               deepest_for_the_stack);
    add_number(app, "--max-statement-bytes", given.reading.limits.max_statement_bytes,
               "The memory for one statement");
    add_number(app, "--threads", given.threads, "Threads to read with; 0 is one for each core", 1024);
    app.add_option_function<std::string>(
           "--part", [&given](std::string const& text) { given.part = part_from(text); },
           "Read the Kth of N byte ranges of a line format")
        ->type_name("K/N");
}

void add_writing(CLI::App& app, arguments& given) {
    add_choice(app, "-o,--output-syntax", given.output_syntax, {"ntriples", "nquads", "turtle", "trig"},
               "nquads (default), ntriples, turtle, trig");
    app.add_option("--output", given.output_file, "Write to a file, which is replaced only on success")
        ->type_name("FILE");
    app.add_flag("--ascii", given.ascii, "Escape everything outside ASCII");
    app.add_flag("--merge-graphs", given.merge_graphs, "Write every quad to the default graph");
    CLI::Option* const check = app.add_flag("--check", given.check, "Write no data")->excludes("--output");
    CLI::Option* const count =
        app.add_flag("--count", given.count, "Write only the number of quads")->excludes(check);
    app.add_flag("--grammar", given.grammar, "Write the input syntax's grammar as EBNF")
        ->excludes(check, count, "FILE");
    add_choice(app, "--diagnostics", given.json, {"text", "json"},
               "text (default), or json with an object on each line");
    add_number(app, "--max-messages", given.max_messages, "Diagnostics to show; 0 is all, as is usual for json");
}

} // namespace

std::variant<arguments, exit_status> parse_arguments(int argc, char const* const* argv) {
    arguments given;
    CLI::App app("Reads, checks and converts Turtle, TriG, N-Triples and N-Quads.", "ridley");
    app.footer(examples);
    app.set_version_flag("--version", "ridley " + std::to_string(RIDLEY_VERSION_MAJOR) + '.' +
                                          std::to_string(RIDLEY_VERSION_MINOR) + '.' +
                                          std::to_string(RIDLEY_VERSION_PATCH));
    add_reading(app, given);
    add_writing(app, given);
    try {
        app.parse(argc, argv);
    } catch (CLI::Success const& done) {
        app.exit(done);
        return std::cout.flush() ? valid : trouble;
    } catch (CLI::ParseError const& wrong) {
        std::cerr << "ridley: error: " << printable(wrong.what()) << "; see ridley --help\n";
        return trouble;
    }
    if (given.json && app.count("--max-messages") == 0)
        given.max_messages = 0;
    if (given.files.empty())
        given.files.emplace_back("-");
    return given;
}

} // namespace cli

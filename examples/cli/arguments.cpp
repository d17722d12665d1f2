// Declares the command-line options to the CLI11 library, and validates their values.

#include "arguments.hpp"

#include <ridley/core/model/iri_syntax.hpp>
#include <ridley/version.hpp>

#include <CLI/CLI.hpp>

#include "argument_escaping.hpp"
#include "text.hpp"

namespace cli {
namespace {

// This is the largest value of `--max-depth`. The parser uses well under a kilobyte of stack for each level of
// nesting, and the usual stack has eight megabytes.
constexpr std::uint64_t max_depth_for_stack = 10000;

constexpr char const* examples = R"(Examples:
  ridley data.ttl                           write N-Quads to standard output
  ridley -o turtle --output all.ttl *.nt    merge files as Turtle
  ridley -o turtle --sort --relative --keep-comments --output a.ttl a.ttl
  ridley --check --strictness pedantic *.ttl
  ridley --strictness lenient --keep-going --threads 4 dump.nt.gz
  ridley --count --part 2/8 dump.nq
  ridley --grammar -i trig

Exit status: 0 valid, 1 invalid input, 2 wrong usage or a failure to read or write.)";

part part_from(std::string_view text) {
    auto const number = number_in(text.substr(0, text.find('/')));
    auto const of = number_in(text.substr(text.find('/') + 1));
    if (text.find('/') == std::string_view::npos || !number || !of || *number == 0 || *number > *of ||
        *of >> 32 != 0)
        throw CLI::ValidationError("--part", "give K/N with K from 1 to N, as in 2/8");
    return {*number, *of};
}

/// Adds an option that takes one value. Every option with a value must be added through this function or
/// `add_values`, because they remove the marker that `escape_values` has put before the value.
template <std::invocable<std::string> Store>
CLI::Option* add_value(CLI::App& app, std::string const& name, std::string const& type, Store const& store,
                       std::string const& help) {
    return app
        .add_option_function<std::string>(
            name, [store](std::string const& word) { store(unescape_argument(word)); }, help)
        ->type_name(type);
}

template <std::invocable<std::string> Store>
CLI::Option* add_values(CLI::App& app, std::string const& name, std::string const& type, Store const& store,
                        std::string const& help) {
    auto const store_each = [store](std::vector<std::string> const& words) {
        for (std::string const& word : words)
            store(unescape_argument(word));
    };
    return app.add_option_function<std::vector<std::string>>(name, store_each, help)->type_name(type);
}

/// Adds an option that takes a whole number. The number is parsed here because CLI11 would silently wrap a negative
/// number around, and would replace a number that is too large by the maximum.
template <std::unsigned_integral Number>
CLI::Option* add_number(CLI::App& app, std::string const& name, Number& target, std::string const& help,
                        std::uint64_t max_value = std::numeric_limits<Number>::max()) {
    auto const store = [&target, name, max_value](std::string const& text) {
        auto const value = number_in(text);
        if (!value || *value > max_value)
            throw CLI::ValidationError(name, "give a whole number from 0 to " + std::to_string(max_value));
        target = static_cast<Number>(*value);
    };
    return add_value(app, name, "N", store, help + " (default " + std::to_string(target) + ")");
}

/// Adds an option whose value must be one of `names`, in any letter case. `store` receives the index of that name.
template <std::invocable<std::size_t> Store>
CLI::Option* add_choice(CLI::App& app, std::string const& name, std::vector<std::string> const& names,
                        Store const& store, std::string const& help) {
    auto const choose = [=](std::string const& given) {
        std::string known;
        for (std::size_t index = 0; index < names.size(); ++index) {
            if (equal_ignoring_case(given, names[index]))
                return store(index);
            known.append(index == 0 ? "" : ",").append(names[index]);
        }
        throw CLI::ValidationError(name.substr(name.find("--")), "'" + given + "' not in {" + known + '}');
    };
    return add_value(app, name, "NAME", choose, help);
}

/// Adds an option whose value is stored in `target` if it is not empty and `is_valid` accepts it. Otherwise the
/// error message is `advice`.
template <std::predicate<std::string> Test>
CLI::Option* add_checked(CLI::App& app, std::string const& name, std::string const& type, std::string& target,
                         Test const& is_valid, std::string const& advice, std::string const& help) {
    auto const store = [=, &target](std::string const& text) {
        if (text.empty() || !is_valid(text))
            throw CLI::ValidationError(name, advice);
        target = text;
    };
    return add_value(app, name, type, store, help);
}

CLI::Option* add_iri(CLI::App& app, std::string const& name, std::string& target, std::string const& help) {
    return add_checked(app, name, "IRI", target, ridley::detail::is_absolute_iriref,
                       "give an absolute IRI, without brackets", help);
}

void add_identifier_options(CLI::App& app, arguments& args) {
    using namespace ridley::detail;
    add_checked(
        app, "--blank-scope", "NAME", args.reading.blank_scope,
        [](std::string const& name) { return consists_of<any_of<letters, digits>>(name); },
        "give ASCII letters and digits", "Put NAME before blank node labels, to keep runs apart");
    add_iri(app, "--skolemize", args.skolem_base, "Write blank nodes as IRIs under this one");
    add_iri(app, "--graph", args.reading.default_graph, "The graph of triples that have none");
}

void add_layout_options(CLI::App& app, arguments& args) {
    app.add_flag("--sort", args.sort, "Hold all in memory, and write it in order");
    app.add_flag("--keep-comments", args.keep_comments, "Write the comments too");
    app.add_flag("--relative", args.relative, "Write IRIs under the base as references, and keep @base");
    auto const indent = [&args](std::string const& text) {
        std::optional<std::uint64_t> const spaces = number_in(text);
        if (text != "tab" && (!spaces || *spaces > 16))
            throw CLI::ValidationError("--indent", "give a number of spaces up to 16, or tab");
        args.indent = spaces ? std::string(static_cast<std::size_t>(*spaces), ' ') : "\t";
    };
    add_value(app, "--indent", "N", indent, "Spaces for each level, or tab (default)");
    add_choice(
        app, "--prefix-style", {"turtle", "sparql"},
        [&args](std::size_t index) { args.sparql_directives = index == 1; },
        "turtle (default) for @prefix, or sparql for PREFIX");
}

void add_input_options(CLI::App& app, arguments& args) {
    std::vector<std::string> names(ridley::detail::syntax_names.begin(), ridley::detail::syntax_names.end());
    names.insert(names.end(), {"html", "xhtml"});
    add_values(
        app, "FILE", "", [&args](std::string const& name) { args.files.push_back(name); },
        "Plain, gzip, bzip2, xz or zstd. None, or -, is standard input");
    add_choice(
        app, "-i,--input-syntax", names, [&args, names](std::size_t index) { args.input_syntax = names[index]; },
        "ntriples, nquads, turtle, trig, each also with -1.1;\nturtle-2008, turtle-2011, trig-2007, trig-2013,\n"
        "ntriples-2013; html, xhtml\n(default: by extension; trig on standard input)");
    add_value(
        app, "--base", "IRI", [&args](std::string const& iri) { args.reading.base = iri; },
        "The base for relative IRIs (default: the file's own)");
    auto const declare = [&args](std::string const& pair) {
        std::size_t const equals = pair.find('=');
        if (equals == std::string::npos)
            throw CLI::ValidationError("--prefix", "give NAME=IRI");
        args.reading.prefixes[pair.substr(0, equals)] = pair.substr(equals + 1);
    };
    add_values(app, "--prefix", "NAME=IRI", declare, "Declare a prefix, for input and output")
        ->allow_extra_args(false);
    add_checked(
        app, "--prefixes", "FILE", args.prefixes_file, [](std::string const&) { return true; }, "give a file",
        "Declare the prefixes of a Turtle file");
    add_choice(
        app, "--strictness", {"pedantic", "strict", "lenient"},
        [&args](std::size_t index) { args.strictness = static_cast<strictness>(index); },
        "pedantic, strict (default), lenient");
    app.add_flag("--keep-going", args.reading.keep_going, "Report a bad statement, skip it and go on");
    add_number(app, "--max-depth", args.reading.limits.max_depth, "How deeply brackets may nest",
               max_depth_for_stack);
    add_number(app, "--max-statement-bytes", args.reading.limits.max_statement_bytes,
               "The memory for one statement");
    add_number(app, "--threads", args.threads, "Threads to read with; 0 is one for each core", 1024);
    add_value(
        app, "--part", "K/N", [&args](std::string const& text) { args.part = part_from(text); },
        "Read the Kth of N byte ranges of a line format");
}

void add_output_options(CLI::App& app, arguments& args) {
    add_choice(
        app, "-o,--output-syntax", {"ntriples", "nquads", "turtle", "trig"},
        [&args](std::size_t index) { args.output_syntax = static_cast<ridley::syntax>(index); },
        "nquads (default), ntriples, turtle, trig");
    add_value(
        app, "--output", "FILE", [&args](std::string const& name) { args.output_file = name; },
        "Write to a file, which is replaced only on success,\nand compressed if named .gz, .bz2, .xz or .zst");
    app.add_flag("--ascii", args.ascii, "Escape everything outside ASCII");
    app.add_flag("--merge-graphs", args.merge_graphs, "Write every quad to the default graph");
    CLI::Option* const check = app.add_flag("--check", args.check, "Write no data")->excludes("--output");
    CLI::Option* const count =
        app.add_flag("--count", args.count, "Write only the number of quads")->excludes(check);
    app.add_flag("--grammar", args.grammar, "Write the input syntax's grammar as EBNF")
        ->excludes(check, count, "FILE");
    add_choice(
        app, "--diagnostics", {"text", "json"}, [&args](std::size_t index) { args.json = index == 1; },
        "text (default), or json with an object on each line");
    add_number(app, "--max-messages", args.max_messages, "Diagnostics to show; 0 is all, as is usual for json");
}

} // namespace

std::variant<arguments, std::string> parse_arguments(std::span<char const* const> command_line) {
    arguments args;
    CLI::App app("Reads, checks and converts Turtle, TriG, N-Triples and N-Quads.", "ridley");
    app.footer(examples);
    app.set_version_flag("--version", "ridley " + std::to_string(RIDLEY_VERSION_MAJOR) + '.' +
                                          std::to_string(RIDLEY_VERSION_MINOR) + '.' +
                                          std::to_string(RIDLEY_VERSION_PATCH));
    add_input_options(app, args);
    add_identifier_options(app, args);
    add_output_options(app, args);
    add_layout_options(app, args);
    try {
        app.parse(escape_values(command_line, [&app](std::string const& name) {
            CLI::Option const* const option = app.get_option_no_throw(name);
            return option != nullptr && option->get_items_expected_max() != 0;
        }));
    } catch (CLI::CallForVersion const& version) {
        return version.what() + std::string("\n");
    } catch (CLI::Success const&) {
        return app.help();
    } catch (CLI::ParseError const& error) {
        throw std::runtime_error(error.what() + std::string("; see ridley --help"));
    }
    for (std::string const name : {"--relative", "--indent", "--prefix-style"})
        if (app.count(name) != 0 && args.writes_quads() && !args.writes_turtle_or_trig())
            throw std::runtime_error(name + " is for Turtle and TriG; give -o turtle or -o trig");
    if (args.json && app.count("--max-messages") == 0)
        args.max_messages = 0;
    if (args.files.empty())
        args.files.emplace_back("-");
    if (args.prefixes_file == "-" && std::count(args.files.begin(), args.files.end(), "-") != 0)
        throw std::runtime_error("--prefixes: standard input cannot be both that file and the data");
    return args;
}

} // namespace cli

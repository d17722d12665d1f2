#pragma once

// Runs a whole test of another parser, and implements the command line of `fuzz::run_against`.

#include <ridley/extras/against/differential_fuzzer.hpp>
#include <ridley/extras/against/report.hpp>
#include <ridley/extras/against/signals.hpp>
#include <ridley/extras/tool/conventions.hpp>
#include <ridley/extras/tool/option_parser.hpp>

#include <iostream>

namespace ridley::detail::comparison {

/// Holds what the test needs to know about a dialect as run-time values, so that the test code is not a template.
struct erased_dialect {
    description const& grammar;
    generation::reference_parser reference;
    dialect_traits traits;
};

/// Runs the fuzzer and returns the causes that it found. The findings folder is rewritten after each new cause, so
/// little is lost if the process is killed.
inline std::vector<fuzz::cause> run_and_save(differential_fuzzer& fuzzer, findings_folder& folder,
                                             differential_fuzzer::progress_callback const& should_continue) {
    fuzzer.run([&, written = std::size_t{0}](differential_fuzzer const& progress) mutable {
        if (std::exchange(written, progress.causes().size()) != progress.causes().size())
            folder.write(progress.causes());
        return should_continue(progress);
    });
    folder.write(fuzzer.causes());
    return fuzzer.causes();
}

inline constexpr std::string_view against_help = R"( [OPTIONS] -- COMMAND...

Tests a parser. The command reads a document on standard input, or from the file that {} stands for, and prints
N-Quads. Any status but 0 is a refusal.

  --seconds N          how long to look (default 60)
  --documents N        end after so many, if that is sooner
  --seed N             the default is random
  --findings FOLDER    for the inputs, report.txt and manifest.ttl (default ridley-findings)
  --timeout N          the seconds after which an answer is a hang (default 5)
  --no-near-misses     try only valid documents
  --disputed           also try forms on which sound parsers may differ

Exit status: 0 no finding, 1 findings, 2 wrong usage or a failure. A run that a signal interrupts before
any finding gives 128 plus the number of the signal.
)";

/// Holds the settings from the command line. The constructor throws `std::runtime_error` for wrong usage.
struct against_arguments {
    fuzz::against_options options;
    std::vector<std::string> command;
    bool help = false;

    against_arguments(std::span<char const* const> words, fuzz::against_options defaults)
        : options(std::move(defaults)) {
        options.seed = static_cast<std::uint64_t>(std::chrono::system_clock::now().time_since_epoch().count()) /
                       1000 % 1000000;
        options.findings = options.findings.empty() ? "ridley-findings" : options.findings;
        using text = std::string_view;
        option_parser parser(operand_kind::command);
        parser.add_flag("--help", help);
        parser.add_flag("-h", help);
        parser.add_flag("--no-near-misses", options.near_misses, false);
        parser.add_flag("--disputed", options.disputed);
        parser.add_option("--findings", [this](text /*name*/, text value) { options.findings = value; });
        parser.add_option("--documents", [this](text name, text value) {
            options.documents = whole_number(name, value, 1, ~std::uint64_t{0});
        });
        parser.add_option("--seed", [this](text name, text value) {
            options.seed = whole_number(name, value, 0, ~std::uint64_t{0});
        });
        parser.add_option("--seconds",
                          [this](text name, text value) { options.seconds = parse_seconds(name, value); });
        parser.add_option("--timeout",
                          [this](text name, text value) { options.timeout = parse_seconds(name, value); });
        command = parser.parse(words);
        if (command.empty() && !help)
            option_parser::throw_usage_error({"give the parser's command after --"});
    }

private:
    static double parse_seconds(std::string_view option, std::string_view text) {
        return static_cast<double>(whole_number(option, text, 1, 1000000));
    }

    static std::uint64_t whole_number(std::string_view option, std::string_view text, std::uint64_t least,
                                      std::uint64_t most) {
        if (std::optional<std::uint64_t> const value = number_in(text); value && *value >= least && *value <= most)
            return *value;
        throw std::runtime_error(to_text(
            {option, " takes a whole number from ", number(least), " to ", number(most), ", not ", quote(text)}));
    }
};

inline std::string summary_of(differential_fuzzer const& fuzzer) {
    return to_text({number(fuzzer.causes().size()), fuzzer.causes().size() == 1 ? " cause" : " causes", " in ",
                    number(fuzzer.runs()), " runs and ", number(static_cast<std::uint64_t>(fuzzer.elapsed())),
                    " s"});
}

/// Runs the command on one document. A signal that is sent to the whole process tree also kills the command, and
/// that must not be reported as a fault of the parser. So if an interrupt arrives during a run that fails, the
/// document is run once more.
inline parser_response run_despite_interrupt(external_parser& parser, std::string_view document,
                                             seconds time_limit) {
    bool const was_interrupted = interrupt_handler::received() != 0;
    parser_response response = parser(document, time_limit);
    if (response.kind != response_kind::dataset && !was_interrupted && interrupt_handler::received() != 0)
        return parser(document, time_limit);
    return response;
}

/// Tests the command, prints the report and returns the exit status. An interrupted run never returns 0.
inline int test_command(erased_dialect const& dialect, against_arguments const& arguments) {
    interrupt_handler const interrupts;
    findings_folder folder(arguments.options, dialect.traits);
    external_parser parser(arguments.command, folder.extension());
    differential_fuzzer fuzzer(dialect.grammar, dialect.reference,
                               std::bind_front(run_despite_interrupt, std::ref(parser)), arguments.options, true);
    bool const shows_progress = ::isatty(STDERR_FILENO) != 0;
    std::vector<fuzz::cause> const causes =
        run_and_save(fuzzer, folder, [&, shown = -1.0](differential_fuzzer const& progress) mutable {
            if (shows_progress && progress.elapsed() > shown + 0.2) {
                shown = progress.elapsed();
                std::cerr << '\r' + summary_of(progress) + "\x1B[K";
            }
            return interrupt_handler::received() == 0;
        });
    std::cerr << (shows_progress ? "\r\x1B[K" : "");
    std::cout << folder.report_of(causes) << summary_of(fuzzer) << ", with --seed " << arguments.options.seed
              << (causes.empty() ? "" : "; see " + printable(arguments.options.findings.string())) << '\n';
    int const signal = interrupt_handler::received();
    if (signal != 0)
        std::cout << "The run was interrupted by signal " << signal << ", so this report is incomplete.\n";
    if (fuzzer.passes() == 0)
        std::cout << "No document was read correctly. Does the command read this dialect, and print N-Quads?\n";
    if (!std::cout.flush())
        throw std::runtime_error("cannot write the report");
    if (!causes.empty())
        return static_cast<int>(exit_status::invalid_input);
    return signal != 0 ? 128 + signal : static_cast<int>(exit_status::valid);
}

/// Implements `fuzz::run_against`. `words` is the whole command line, starting with the program's name.
inline int run_program(erased_dialect const& dialect, std::span<char const* const> words,
                       fuzz::against_options const& defaults) {
    std::string_view const path = words.empty() ? "" : words.front();
    std::string const name = printable(path.substr(path.rfind('/') + 1));
    try {
        against_arguments const arguments(words.subspan(words.empty() ? 0 : 1), defaults);
        if (!arguments.help)
            return test_command(dialect, arguments);
        std::cout << "Usage: " << name << against_help;
        return 0;
    } catch (std::exception const& failure) {
        std::cerr << name << ": error: " << printable(failure.what()) << '\n';
    }
    return static_cast<int>(exit_status::trouble);
}

} // namespace ridley::detail::comparison

// Contains the entry point of the ridley command, which turns every failure into a message and an exit status.

#include "convert.hpp"

#include <ridley/extras/write/output.hpp>

#include <unistd.h>

#include <csignal>

namespace cli {
namespace {

void run(arguments const& args, console& messages) {
    output out(args.output_file);
    if (args.grammar)
        out.write(grammar_of(args));
    else
        convert(args, messages, out);
    if (args.count && (messages.status() == exit_status::valid ||
                       (messages.status() == exit_status::invalid_input && args.reading.keep_going)))
        out.write(std::to_string(messages.quads()) + '\n');
    if (messages.status() != exit_status::valid && out.is_atomic())
        return messages.note(args.output_file +
                             " was not written; to keep what was read, redirect standard output");
    out.finish();
    for (std::string const& warning : out.commit())
        messages.warn(warning);
}

template <std::invocable Work>
exit_status run_and_report_errors(console& messages, Work const& work) {
    try {
        work();
    } catch (closed_pipe const&) {
        return messages.status();
    } catch (ridley::write_error const& failure) {
        bool const can_merge = failure.why() == ridley::write_error::cause::named_graph;
        messages.fail(failure.what() + std::string(can_merge ? " with --merge-graphs" : ""));
    } catch (std::bad_alloc const&) {
        messages.fail("out of memory");
    } catch (std::exception const& failure) {
        messages.fail(failure.what());
    }
    messages.summarise();
    return messages.status();
}

exit_status run_command(std::span<char const* const> command_line) {
    // With these signals ignored, a closed pipe or a file size limit makes `write` fail instead of killing the
    // tool.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));

    std::optional<arguments> args;
    console before_options(arguments{});
    exit_status const status = run_and_report_errors(before_options, [&] {
        reserve_standard_descriptors();
        auto parsed = parse_arguments(command_line);
        if (auto const* const answer = std::get_if<std::string>(&parsed))
            output("-").write(*answer);
        else
            args = std::get<arguments>(std::move(parsed));
    });
    if (!args)
        return status;
    console messages(*args);
    return run_and_report_errors(messages, [&] { run(*args, messages); });
}

} // namespace
} // namespace cli

int main(int argc, char** argv) try {
    return static_cast<int>(cli::run_command({argv + std::min(argc, 1), argv + argc}));
} catch (...) { // There was not even enough memory to build an error message.
    cli::write_all(STDERR_FILENO, "ridley: error: out of memory\n");
    return static_cast<int>(cli::exit_status::trouble);
}

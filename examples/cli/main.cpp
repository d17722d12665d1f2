// The ridley command: runs what the arguments ask for, and turns every failure into a message and an exit status.

#include "convert.hpp"

#include <ridley/extras/write/output.hpp>

#include <unistd.h>

#include <csignal>

namespace cli {
namespace {

void run(arguments const& given, console& messages) {
    output out(given.output_file);
    if (given.grammar)
        out.write(grammar_of(given));
    else
        convert(given, messages, out);
    if (given.count && (messages.status() == exit_status::valid ||
                        (messages.status() == exit_status::invalid_input && given.reading.keep_going)))
        out.write(std::to_string(messages.quads()) + '\n');
    if (messages.status() != exit_status::valid && out.is_provisional())
        return messages.note(given.output_file +
                             " was not written; to keep what was read, redirect standard output");
    out.finish();
    for (std::string const& warning : out.commit())
        messages.warn(warning);
}

template <std::invocable Work>
exit_status reporting_to(console& messages, Work const& work) {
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

exit_status run_command(std::span<char const* const> typed) {
    // Both then come back as errors from write.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));

    std::optional<arguments> given;
    console before_options(arguments{});
    exit_status const status = reporting_to(before_options, [&] {
        reserve_standard_descriptors();
        auto parsed = parse_arguments(typed);
        if (auto const* const answer = std::get_if<std::string>(&parsed))
            output("-").write(*answer);
        else
            given = std::get<arguments>(std::move(parsed));
    });
    if (!given)
        return status;
    console messages(*given);
    return reporting_to(messages, [&] { run(*given, messages); });
}

} // namespace
} // namespace cli

int main(int argc, char** argv) try {
    return static_cast<int>(cli::run_command({argv + std::min(argc, 1), argv + argc}));
} catch (...) { // Even the message could not be put together.
    cli::write_all(STDERR_FILENO, "ridley: error: out of memory\n");
    return static_cast<int>(cli::exit_status::trouble);
}

#include "convert.hpp"

#include <ridley/write/output.hpp>

namespace cli {
namespace {

void run(arguments const& given, console& messages) {
    output out(given.output_file);
    if (given.grammar)
        out.write(grammar_of(given));
    else
        convert(given, messages, out);
    if (given.count &&
        (messages.status() == valid || (messages.status() == invalid_input && given.reading.keep_going)))
        out.write(std::to_string(messages.quads()) + '\n');
    if (messages.status() == valid)
        out.commit();
    else if (out.is_provisional())
        messages.note(given.output_file + " was not written; to keep what was read, redirect standard output");
}

exit_status run_and_report(arguments const& given) {
    console messages(given);
    try {
        run(given, messages);
    } catch (closed_pipe const&) {
        return messages.status();
    } catch (ridley::write_error const& failure) {
        bool const can_merge = failure.why() == ridley::write_error::cause::named_graph;
        messages.fail(failure.what() + std::string(can_merge ? " with --merge-graphs" : ""));
    } catch (std::exception const& failure) {
        messages.fail(failure.what());
    }
    messages.summarise();
    return messages.status();
}

} // namespace
} // namespace cli

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape): only if reporting itself runs out of memory.
    auto const parsed = cli::parse_arguments(argc, argv);
    if (auto const* const given = std::get_if<cli::arguments>(&parsed))
        return cli::run_and_report(*given);
    return std::get<cli::exit_status>(parsed);
}

#pragma once

// Reads the files that a command line names, in one dialect, and turns every failure into a message and a status.

#include <ridley/core/read/file.hpp>
#include <ridley/core/read/parse.hpp>
#include <ridley/extras/tool/tool_sink.hpp>
#include <ridley/grammar/describe/ebnf.hpp>

namespace ridley {
namespace detail {

template <dialect Dialect>
void read_files(command_line const& given, tool_sink& sink) {
    options settings = given.reading;
    for (std::size_t index = 0; index < given.files.size(); ++index) {
        if (sink.status != exit_status::valid && !given.check && !settings.keep_going)
            return;
        if (given.files.size() > 1)
            settings.blank_scope = to_text({"f", number(index + 1)});
        file in = given.files[index] == "-" ? file::standard_input() : file(given.files[index]);
        if (given.strictness == "pedantic")
            parse<Dialect, pedantic>(in, sink, settings);
        else if (given.strictness == "lenient")
            parse<Dialect, lenient>(in, sink, settings);
        else
            parse<Dialect>(in, sink, settings);
    }
}

} // namespace detail

/// The whole of `main` for a tool that checks and converts a dialect, with the messages and the exit status of the
/// `ridley` command.
///
///     int main(int argc, char** argv) { return ridley::run_tool<my_dialect>(argc, argv); }
///
/// `writing` teaches the writer the dialect's terms. `reading` holds unless the command line says otherwise.
template <dialect Dialect>
int run_tool(int argc, char const* const* argv, writer_options const& writing = {}, options const& reading = {}) {
    using detail::exit_status;
    std::string_view const path = argc > 0 ? argv[0] : "";
    std::string const name = detail::printable(path.substr(path.find_last_of("/\\") + 1));
    try {
        detail::command_line const given({argv + std::min(argc, 1), argv + argc}, reading);
        detail::tool_sink sink(given, writing);
        if (given.help)
            std::cout << "Usage: " << name << detail::tool_help;
        else if (given.grammar)
            std::cout << grammar::ebnf<Dialect>();
        else
            detail::read_files<Dialect>(given, sink);
        bool const has_total = sink.status == exit_status::valid ||
                               (sink.status == exit_status::invalid_input && given.reading.keep_going);
        if (given.count && has_total && !given.help && !given.grammar)
            std::cout << sink.quads << '\n';
        if (!std::cout.flush())
            throw std::runtime_error("cannot write: the stream has failed");
        return static_cast<int>(sink.status);
    } catch (std::bad_alloc const&) {
        std::cerr << name << ": error: out of memory\n";
    } catch (std::exception const& failure) {
        std::cerr << name << ": error: " << detail::printable(failure.what()) << '\n';
    }
    return static_cast<int>(exit_status::trouble);
}

} // namespace ridley

#pragma once

// Implements `run_tool`: parses the files on the command line, and turns failures into messages and an exit status.

#include <ridley/core/read/file.hpp>
#include <ridley/core/read/parse.hpp>
#include <ridley/extras/tool/tool_sink.hpp>
#include <ridley/grammar/describe/ebnf.hpp>

namespace ridley {
namespace detail {

template <dialect Dialect>
void read_files(command_line const& arguments, tool_sink& sink) {
    options settings = arguments.reading;
    for (std::size_t index = 0; index < arguments.files.size(); ++index) {
        if (sink.status != exit_status::valid && !arguments.check && !settings.keep_going)
            return;
        if (arguments.files.size() > 1)
            settings.blank_scope = to_text({"f", number(index + 1)});
        file in = arguments.files[index] == "-" ? file::standard_input() : file(arguments.files[index]);
        if (arguments.strictness == "pedantic")
            parse<Dialect, pedantic>(in, sink, settings);
        else if (arguments.strictness == "lenient")
            parse<Dialect, lenient>(in, sink, settings);
        else
            parse<Dialect>(in, sink, settings);
    }
}

} // namespace detail

/// Implements `main` for a tool that checks documents of a dialect and converts them to standard RDF syntaxes. The
/// tool has the same messages and exit statuses as the `ridley` command.
///
///     int main(int argc, char** argv) { return ridley::run_tool<my_dialect>(argc, argv); }
///
/// `writing` is passed to the writer, and can tell it how to write the dialect's own kinds of term. `reading` gives
/// the parser options that apply unless the command line overrides them.
template <dialect Dialect>
int run_tool(int argc, char const* const* argv, writer_options const& writing = {}, options const& reading = {}) {
    using detail::exit_status;
    std::string_view const path = argc > 0 ? argv[0] : "";
    std::string const name = detail::printable(path.substr(path.find_last_of("/\\") + 1));
    try {
        detail::command_line const arguments({argv + std::min(argc, 1), argv + argc}, reading);
        detail::tool_sink sink(arguments, writing);
        if (arguments.help)
            std::cout << "Usage: " << name << detail::tool_help;
        else if (arguments.grammar)
            std::cout << grammar::ebnf<Dialect>();
        else
            detail::read_files<Dialect>(arguments, sink);
        bool const has_total = sink.status == exit_status::valid ||
                               (sink.status == exit_status::invalid_input && arguments.reading.keep_going);
        if (arguments.count && has_total && !arguments.help && !arguments.grammar)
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

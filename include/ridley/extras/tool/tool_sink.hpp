#pragma once

// The sink that `run_tool` uses. It writes quads to standard output and diagnostics to standard error.

#include <ridley/core/diagnostic/render.hpp>
#include <ridley/core/policy/sink.hpp>
#include <ridley/extras/tool/command_line.hpp>
#include <ridley/extras/write/line_writer.hpp>
#include <ridley/extras/write/turtle_writer.hpp>

#include <iostream>
#include <variant>

namespace ridley::detail {

class tool_sink {
public:
    exit_status status = exit_status::valid;
    std::uint64_t quads = 0;

    tool_sink(command_line const& arguments, writer_options const& writing) {
        if (arguments.check || arguments.count)
            return;
        switch (arguments.output) {
        case syntax::ntriples: writer_.emplace<ntriples_writer>(std::cout, writing); break;
        case syntax::turtle: writer_.emplace<turtle_writer>(std::cout, writing); break;
        case syntax::trig: writer_.emplace<trig_writer>(std::cout, writing); break;
        default: writer_.emplace<nquads_writer>(std::cout, writing);
        }
    }

    void operator()(quad_view const& quad) {
        ++quads;
        std::visit([&quad](auto& writer) { writer(quad); }, writer_);
    }

    void on_prefix(std::string_view name, std::string_view iri) { forward<on_prefix_hook>(name, iri); }
    void on_version(std::string_view version) { forward<on_version_hook>(version); }
    void on_statement_begin() { forward<on_statement_begin_hook>(); }
    void on_statement_end() { forward<on_statement_end_hook>(); }
    void on_end() { forward<on_end_hook>(); }

    void on_diagnostic(diagnostic const& report) {
        status = std::max(status, status_after(report));
        std::cerr << render(report);
    }

private:
    template <class Hook, class... Arguments>
    void forward(Arguments const&... arguments) {
        std::visit([&](auto& writer) { Hook::call(writer, arguments...); }, writer_);
    }

    std::variant<counter, nquads_writer, ntriples_writer, turtle_writer, trig_writer> writer_;
};

} // namespace ridley::detail

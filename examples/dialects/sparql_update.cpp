// This program reads a SPARQL update from standard input, and prints the quads that the update adds and removes.
// With --count, it prints only the number of those quads.
#include "sparql_update.hpp"

#include <ridley/file.hpp>

#include <iostream>

using example::update::operation;

struct change_printer {
    bool is_quiet = false;
    operation current = operation::none;
    std::uint64_t changes = 0;

    void on_event(operation const& next) { current = next; }

    void operator()(ridley::quad_view const& quad) {
        ++changes;
        if (!is_quiet)
            std::cout << (current == operation::insert_data ? "+ " : "- ") << quad << '\n';
    }

    static void on_diagnostic(ridley::diagnostic const& report) { std::cerr << render(report); }
};

int main(int argc, char** argv) {
    change_printer printer{.is_quiet = argc > 1 && argv[1] == std::string_view("--count")};
    auto const result = ridley::parse<example::update::sparql_update>(ridley::file::standard_input(), printer);
    std::cout << printer.changes << " changes\n";
    return result ? 0 : 1;
}

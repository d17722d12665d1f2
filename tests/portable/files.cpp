// Tests what depends on the platform: file names, large files and byte order. The program parses the TriG files
// that are named on its command line and prints their data and diagnostics. tests/portability.sh compares that
// output between platforms.
#include <ridley/file.hpp>
#include <ridley/nquads.hpp>
#include <ridley/terms.hpp>
#include <ridley/trig.hpp>
#include <ridley/writers.hpp>

#include <fstream>
#include <iostream>

namespace {

/// Parses a file whose name is not ASCII, with interned storage. Checks the file's IRI, and that `file_path`
/// converts the IRI back to the path.
bool reads_a_name_outside_ascii() {
    std::filesystem::path const path(u8"m\u00E9sange \u9CE5.trig");
    std::ofstream(path, std::ios::binary) << "<> <a:p> 1.5, 1.5 .\r\n";
    ridley::interned terms;
    ridley::collector<ridley::id_quad> all;
    if (!ridley::parse<ridley::trig, ridley::lenient>(ridley::file(path), all, {}, terms) || terms.size() != 3)
        return false;
    ridley::quad_view const first = terms[all.quads[0]];
    return first.subject.value().ends_with("/m%C3%A9sange%20%E9%B3%A5.trig") &&
           ridley::file_path(first.subject.value()) == std::filesystem::absolute(path) &&
           ridley::value_as<double>(first.object) == 1.5;
}

/// Parses a file that has `lines` valid lines of 1,024 bytes each, followed by an invalid line. The file is read
/// once whole, and once as a byte range that starts three lines before the invalid one.
bool reads_a_large_file(char const* name, std::uint64_t lines) {
    ridley::counter whole;
    ridley::counter last;
    ridley::result const all = ridley::parse<ridley::nquads>(ridley::file(name), whole);
    ridley::result const part =
        ridley::parse<ridley::nquads>(ridley::file(name, {(lines - 3) * 1024, ~std::uint64_t{0}}), last);
    return whole.count == lines && last.count == 3 && !all && !part && all.error() == part.error() &&
           all.error().span.begin == lines * 1024 && all.error().line == lines + 1;
}

} // namespace

int main(int argc, char** argv) {
    std::vector<std::string> const words(argv + 1, argv + argc);
    if (words.size() == 3 && words[0] == "--large")
        return reads_a_large_file(words[1].c_str(), std::stoull(words[2])) ? 0 : 1;
    struct printer : ridley::trig_writer {
        using trig_writer::trig_writer;
        static void on_diagnostic(ridley::diagnostic const& report) { std::cout << ridley::render(report); }
    };
    for (std::string const& name : words)
        ridley::parse<ridley::trig, ridley::lenient>(ridley::file(name), printer(std::cout),
                                                     {.base = "a:/", .keep_going = true});
    return reads_a_name_outside_ascii() ? 0 : 1;
}

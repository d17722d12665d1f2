// Compares the tool's time on a compressed dump with the time of the fastest program that only decompresses the
// dump.
#include "bench.hpp"
#include "processes.hpp"

#include <algorithm>
#include <fstream>
#include <random>

namespace bench {
namespace {

/// Writes copies of the document until `bytes` are written. The digits are permuted in each copy, so that a
/// compressor cannot encode it as a repeat of the previous copy.
void write_varied(document const& input, std::size_t bytes, std::ostream& out) {
    constexpr std::size_t longest_escape = 10;
    std::string digits = "0123456789";
    std::minstd_rand random; // The default seed gives the same text in every run.
    for (std::size_t written = 0; written < bytes; written += input.text.size() + 1) {
        std::string copy = input.text;
        for (std::size_t at = 0; at < copy.size(); at += copy[at] == '\\' ? longest_escape : 1)
            if (copy[at] >= '0' && copy[at] <= '9')
                copy[at] = digits[static_cast<std::size_t>(copy[at] - '0')];
        out << copy << '\n';
        std::shuffle(digits.begin(), digits.end(), random);
    }
}

/// Makes 170 MB of text from the document, compresses it into a temporary file with the command `compressor`, and
/// returns the quoted path. Only the latest file is kept.
std::string compressed_dump(document const& input, std::string const& compressor) {
    static scratch_file const uncompressed("plain"), compressed("packed");
    static std::string cached_input;
    if (std::string const wanted = input.path.string() + compressor; cached_input != wanted) {
        std::ofstream out(uncompressed.path, std::ios::binary);
        write_varied(input, 170'000'000, out);
        if (!out.flush())
            throw std::runtime_error("cannot write " + uncompressed.path.string());
        run_command(compressor + " < " + in_quotes(uncompressed.path) + " > " + in_quotes(compressed.path));
        // If the uncompressed file stayed, the system would write it to disk during the measurement.
        std::filesystem::remove(uncompressed.path);
        cached_input = wanted;
    }
    return in_quotes(compressed.path);
}

} // namespace

void add_unpacking(document const& input) {
    if (input.syntax != ridley::syntax::ntriples || input.path.empty())
        return;
    struct format {
        std::string name, compressor, decompressor;
        bool is_slow;
    };
    std::string const tool = in_quotes(RIDLEY_TOOL) + " --count --threads 2 -i ntriples";
    for (format const& next : {format{"bzip2", "lbzip2", "lbzip2 -n2 -dc", true},
                               {"gzip", "gzip", "igzip -dc", false},
                               {"zstd", "zstd", "zstd -dc", false}}) {
        if (!succeeds("echo | " + next.compressor + " | " + next.decompressor + " > /dev/null"))
            continue;
        for (auto const& [what, program] :
             {std::pair{next.decompressor, next.decompressor}, {"tool on " + next.name, tool}})
            add_case(
                input, what,
                [&input, compressor = next.compressor, program = program] {
                    run_command(program + " < " + compressed_dump(input, compressor) + " > /dev/null");
                },
                next.is_slow);
    }
}

} // namespace bench

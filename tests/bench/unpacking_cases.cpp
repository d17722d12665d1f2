// The tool on a compressed dump, against the fastest program that only unpacks it.
#include "bench.hpp"
#include "processes.hpp"

#include <algorithm>
#include <fstream>
#include <random>

namespace bench {
namespace {

/// Each copy has other digits, so that no compressor finds it in the one before.
void write_varied(document const& input, std::size_t bytes, std::ostream& out) {
    constexpr std::size_t longest_escape = 10;
    std::string digits = "0123456789";
    std::minstd_rand random; // The same in every run.
    for (std::size_t written = 0; written < bytes; written += input.text.size() + 1) {
        std::string copy = input.text;
        for (std::size_t at = 0; at < copy.size(); at += copy[at] == '\\' ? longest_escape : 1)
            if (copy[at] >= '0' && copy[at] <= '9')
                copy[at] = digits[static_cast<std::size_t>(copy[at] - '0')];
        out << copy << '\n';
        std::shuffle(digits.begin(), digits.end(), random);
    }
}

/// 170 MB made of a document, packed by a command, on disk; one at a time.
std::string packed_dump(document const& input, std::string const& packer) {
    static scratch_file const plain("plain"), packed("packed");
    static std::string holds;
    if (std::string const wanted = input.path.string() + packer; holds != wanted) {
        std::ofstream out(plain.path, std::ios::binary);
        write_varied(input, 170'000'000, out);
        if (!out.flush())
            throw std::runtime_error("cannot write " + plain.path.string());
        run_command(packer + " < " + in_quotes(plain.path) + " > " + in_quotes(packed.path));
        std::filesystem::remove(plain.path); // Or it would be written to disk during the timing.
        holds = wanted;
    }
    return in_quotes(packed.path);
}

} // namespace

void add_unpacking(document const& input) {
    if (input.syntax != ridley::syntax::ntriples || input.path.empty())
        return;
    struct format {
        std::string name, packer, unpacker;
        bool is_slow;
    };
    std::string const tool = in_quotes(RIDLEY_TOOL) + " --count --threads 2 -i ntriples";
    for (format const& next : {format{"bzip2", "lbzip2", "lbzip2 -n2 -dc", true},
                               {"gzip", "gzip", "igzip -dc", false},
                               {"zstd", "zstd", "zstd -dc", false}}) {
        if (!succeeds("echo | " + next.packer + " | " + next.unpacker + " > /dev/null"))
            continue;
        for (auto const& [what, program] :
             {std::pair{next.unpacker, next.unpacker}, {"tool on " + next.name, tool}})
            add_case(
                input, what,
                [&input, packer = next.packer, program = program] {
                    run_command(program + " < " + packed_dump(input, packer) + " > /dev/null");
                },
                next.is_slow);
    }
}

} // namespace bench

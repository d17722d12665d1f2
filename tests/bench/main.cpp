// The benchmark program. Usage: ridley-bench [--large] [--chart=FILE] [--benchmark_...] FILE...
#include "bench.hpp"

#include <benchmark/benchmark.h>

#include <fstream>
#include <iostream>
#include <sstream>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace bench {
namespace {

constexpr char const* small_document = R"(@prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix ex: <http://example.org/things/> .

ex:report a foaf:Document ;
    foaf:name "Quarterly report"@en ;
    ex:pages 42 ;
    foaf:topic ex:budget, ex:forecast ;
    foaf:maker [ foaf:name "Planning" ; foaf:homepage <http://example.org/plan> ] .
)";

/// Records the shortest time of each case. Other work on the machine can only add time, so the shortest run is the
/// best estimate.
class shortest_times : public benchmark::BenchmarkReporter {
public:
    timings times;

    bool ReportContext(Context const& context) override {
        PrintBasicContext(&std::cerr, context);
        return true;
    }

    void ReportRuns(std::vector<Run> const& runs) override {
        for (Run const& run : runs) {
            if (run.run_type != Run::RT_Iteration)
                continue;
            std::string const& name = run.run_name.function_name;
            double const seconds = run.real_accumulated_time / static_cast<double>(run.iterations);
            auto const [known, is_new] =
                times[name.substr(0, name.find('/'))].try_emplace(name.substr(name.find('/') + 1), seconds);
            known->second = std::min(known->second, seconds);
        }
    }
};

document load(std::filesystem::path const& path) {
    std::ifstream in(path, std::ios::binary);
    std::optional<ridley::syntax> const syntax = ridley::syntax_from_extension(path.string());
    std::ostringstream text;
    if (!syntax || !(text << in.rdbuf()))
        throw std::runtime_error("cannot read " + path.string() + " as .nt, .nq, .ttl or .trig");
    return {path.filename().string(), path, *syntax, text.str()};
}

int run(std::vector<std::string_view> const& words) {
    bool const large = std::find(words.begin(), words.end(), "--large") != words.end();
    std::string_view chart;
    std::vector<document> inputs;
    for (std::string_view const word : words) {
        if (word.starts_with("--chart="))
            chart = word.substr(word.find('=') + 1);
        else if (word != "--large")
            inputs.push_back(load(word));
    }
    std::vector<document> const synthetic = large ? std::vector<document>() : synthetic_documents();
    if (!large)
        inputs.push_back({"300 bytes", {}, ridley::syntax::turtle, small_document});
    for (document const& input : inputs)
        for (auto const add : large ? std::vector{add_conversions, add_threads, add_unpacking}
                                    : std::vector{add_ridley, add_variants, add_serd, add_other_tools})
            add(input);
    for (document const& input : synthetic) {
        add_ridley(input);
        add_serd(input);
    }

    shortest_times reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    print_tables(inputs, reporter.times);
    print_synthetic(synthetic, reporter.times);
    if (!chart.empty())
        draw_chart(inputs, reporter.times, chart);
    if (large)
        print_peak_memory();
    return 0;
}

} // namespace

void add_case(document const& input, std::string const& what, std::function<void()> work, bool once) {
    auto* const registered = benchmark::RegisterBenchmark((input.name + '/' + what).c_str(),
                                                          [work = std::move(work)](benchmark::State& state) {
                                                              while (state.KeepRunning())
                                                                  work();
                                                          });
    registered->UseRealTime();
    once ? registered->Iterations(1)->Repetitions(3) : registered->MinTime(0.01)->Repetitions(15);
}

void add_case_with_fresh_memory([[maybe_unused]] document const& input, [[maybe_unused]] std::string const& what,
                                [[maybe_unused]] std::function<void()> const& work) {
#ifdef __GLIBC__
    auto const trimmed = [work](benchmark::State& state) {
        while (state.KeepRunning()) {
            state.PauseTiming();
            malloc_trim(0);
            state.ResumeTiming();
            work();
        }
    };
    benchmark::RegisterBenchmark((input.name + '/' + what).c_str(), trimmed)
        ->UseRealTime()
        ->Iterations(1)
        ->Repetitions(15);
#endif
}

std::string repeated(document const& input, std::size_t bytes) {
    std::string text;
    text.reserve(bytes + input.text.size() + 1);
    while (text.size() < bytes)
        text.append(input.text).append("\n");
    return text;
}

} // namespace bench

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    try {
        return bench::run({argv + 1, argv + argc});
    } catch (std::exception const& failure) {
        std::cerr << "ridley-bench: " << failure.what() << '\n';
        return 2;
    }
}

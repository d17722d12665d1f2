#pragma once

#include <ridley/core/model/syntax.hpp>

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace bench {

struct document {
    std::string name;
    std::filesystem::path path; // The path is empty for a document that exists only in memory.
    ridley::syntax syntax;
    std::string text;

    bool is_line_based() const { return syntax == ridley::syntax::ntriples || syntax == ridley::syntax::nquads; }
};

inline constexpr char const* base = "http://example.org/";

/// Maps a document's name, and then a case's name, to the shortest measured time in seconds.
using timings = std::map<std::string, std::map<std::string, double>>;

/// Registers a benchmark case called `what` for a document. If `once` is true, each repetition runs `work` a single
/// time, which suits slow cases.
void add_case(document const& input, std::string const& what, std::function<void()> work, bool once = false);

/// Registers a case in which the allocator returns its free memory to the system before each run, so that the time
/// includes page faults. It needs glibc, and registers nothing elsewhere.
void add_case_with_fresh_memory(document const& input, std::string const& what, std::function<void()> const& work);

/// Repeats the text of a document until the result is at least `bytes` long.
std::string repeated(document const& input, std::size_t bytes);

/// Generates one document for each style of text that is common in published files.
std::vector<document> synthetic_documents();

void add_ridley(document const& input);
void add_variants(document const& input);
void add_threads(document const& input);
void add_serd(document const& input);
void add_other_tools(document const& input);
void add_conversions(document const& input);
void add_unpacking(document const& input);
void print_peak_memory();

void print_tables(std::vector<document> const& inputs, timings const& times);
void print_synthetic(std::vector<document> const& inputs, timings const& times);
void draw_chart(std::vector<document> const& inputs, timings const& times, std::filesystem::path const& path);

} // namespace bench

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
    std::filesystem::path path; // Empty if it is only in memory.
    ridley::syntax syntax;
    std::string text;

    bool is_line_based() const { return syntax == ridley::syntax::ntriples || syntax == ridley::syntax::nquads; }
};

inline constexpr char const* base = "http://example.org/";

/// The shortest time in seconds, by document and then by case.
using timings = std::map<std::string, std::map<std::string, double>>;

/// Registers the case `what` for a document. `once` runs the work a single time in each repetition.
void add_case(document const& input, std::string const& what, std::function<void()> work, bool once = false);

/// Before each run, the allocator gives the memory that it has kept back to the system. Only with glibc.
void add_case_with_fresh_memory(document const& input, std::string const& what, std::function<void()> const& work);

/// At least `bytes` of a document, by repeating it.
std::string repeated(document const& input, std::size_t bytes);

/// One generated document for each habit of published files.
std::vector<document> habit_documents();

void add_ridley(document const& input);
void add_variants(document const& input);
void add_threads(document const& input);
void add_serd(document const& input);
void add_other_tools(document const& input);
void add_conversions(document const& input);
void add_unpacking(document const& input);
void print_peak_memory();

void print_tables(std::vector<document> const& inputs, timings const& times);
void print_habits(std::vector<document> const& inputs, timings const& times);
void draw_chart(std::vector<document> const& inputs, timings const& times, std::filesystem::path const& path);

} // namespace bench

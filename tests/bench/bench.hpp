#pragma once

#include <ridley/model/syntax.hpp>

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

/// At least `bytes` of a document, by repeating it.
std::string repeated(document const& input, std::size_t bytes);

void add_ridley(document const& input);
void add_threads(document const& input);
void add_serd(document const& input);
void add_other_tools(document const& input);
void add_conversions(document const& input);
void print_peak_memory();

void print_tables(std::vector<document> const& inputs, timings const& times);
void draw_chart(std::vector<document> const& inputs, timings const& times, std::filesystem::path const& path);

} // namespace bench

#include "bench.hpp"

#include <cmath>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <sstream>

namespace bench {
namespace {

using row = std::map<std::string, double>;

std::string fixed(double value, int digits) {
    std::ostringstream text;
    text << std::fixed << std::setprecision(digits) << value;
    return text.str();
}

/// Returns the time of the case `what`, or NaN if that case did not run.
double seconds(row const& times, std::string const& what) {
    return times.contains(what) ? times.at(what) : std::nan("");
}

struct column {
    std::string title;
    std::function<double(row const&, double bytes)> value;
    int digits;
    char const* unit;
};

column speed(std::string const& what) {
    return {what, [what](row const& times, double bytes) { return bytes / seconds(times, what) / 1e6; }, 0, ""};
}

column ratio(std::string const& title, std::string const& numerator, std::string const& denominator,
             int digits = 2) {
    return {title,
            [numerator, denominator](row const& times, double /*bytes*/) {
                return seconds(times, numerator) / seconds(times, denominator);
            },
            digits, "×"};
}

void print_table(std::string const& title, std::vector<column> const& columns, std::vector<document> const& inputs,
                 timings const& times) {
    std::string head = "\n| " + title + " |";
    std::string rule = "|---|";
    for (column const& each : columns) {
        head += ' ' + each.title + " |";
        rule += "--:|";
    }
    std::string body;
    for (document const& input : inputs) {
        std::string line = "| " + input.name + " |";
        bool any = false;
        for (column const& each : columns) {
            double const value = times.contains(input.name)
                                     ? each.value(times.at(input.name), static_cast<double>(input.text.size()))
                                     : std::nan("");
            line += std::isnan(value) ? " |" : ' ' + fixed(value, each.digits) + each.unit + " |";
            any = any || !std::isnan(value);
        }
        body += any ? line + '\n' : "";
    }
    if (!body.empty())
        std::cout << head << '\n' << rule << '\n' << body;
}

std::vector<column> against_serd() {
    return {speed("ridley"),
            speed("libserd"),
            ratio("ridley / libserd", "libserd", "ridley", 1),
            ratio("AVX2 only", "libserd", "AVX2", 1),
            ratio("SSE2 only", "libserd", "SSE2", 1),
            ratio("fresh memory", "libserd", "fresh memory", 1)};
}

std::string as_xml_text(std::string_view text) {
    std::string escaped;
    for (char const c : text)
        escaped += c == '<' ? "&lt;" : c == '&' ? "&amp;" : std::string(1, c);
    return escaped;
}

} // namespace

void print_tables(std::vector<document> const& inputs, timings const& times) {
    std::vector<column> speeds = against_serd();
    speeds.insert(speeds.end(), {speed("serdi"), speed("rapper"), speed("memchr")});
    print_table("MB/s", speeds, inputs, times);
    column const file{"file, minus reading",
                      [](row const& of, double /*bytes*/) {
                          return (seconds(of, "file") - seconds(of, "reading")) / seconds(of, "ridley");
                      },
                      2, "×"};
    print_table("Time, against strict in memory",
                {ratio("lenient", "lenient", "ridley"), ratio("pedantic", "pedantic", "ridley"),
                 ratio("interned", "interned", "ridley"), ratio("triple patterns", "patterns", "ridley"), file,
                 ratio("ten times the input", "ten times", "ridley", 1),
                 ratio("a bad line in ten", "dirty", "ridley", 1)},
                inputs, times);
    print_table("X3's own operators, MB/s", {speed("on X3"), ratio("gain of rewriting", "on X3", "ridley")}, inputs,
                times);
    print_table("Whole processes",
                {ratio("tool / serdi -b", "serdi -b", "tool", 1), ratio("tool, 2 threads", "tool", "tool on 2")},
                inputs, times);
    std::vector<column> gains;
    for (std::string const work : {"counting", "converting", "interning", "repairing", "skipping"})
        gains.push_back(ratio(work, work + " on 1", work + " on 2"));
    print_table("Two threads against one", gains, inputs, times);
    print_table("Time on 2 threads, against unpacking alone",
                {ratio("bzip2 / lbzip2 -n2", "tool on bzip2", "lbzip2 -n2 -dc"),
                 ratio("gzip / igzip", "tool on gzip", "igzip -dc"),
                 ratio("zstd / zstd", "tool on zstd", "zstd -dc")},
                inputs, times);
}

void print_synthetic(std::vector<document> const& inputs, timings const& times) {
    print_table("Style of text, MB/s", against_serd(), inputs, times);
}

void draw_chart(std::vector<document> const& inputs, timings const& times, std::filesystem::path const& path) {
    constexpr double longest = 20; // Bars are cut off at this ratio, so that the shorter bars stay easy to compare.
    constexpr double unit = 22;
    std::ofstream out(path);
    out << R"(<svg xmlns="http://www.w3.org/2000/svg" width="660" height=")" << 50 + 26 * inputs.size()
        << R"(" font-family="sans-serif" font-size="13">)" << '\n'
        << R"(<rect width="100%" height="100%" fill="white"/>)" << '\n'
        << R"svg(<text x="10" y="22" font-weight="bold">Ridley's speed as a multiple of libserd's (grey is 1×; bars end at 20×)</text>)svg"
        << '\n';
    int y = 38;
    for (document const& input : inputs) {
        double const factor = times.contains(input.name) ? seconds(times.at(input.name), "libserd") /
                                                               seconds(times.at(input.name), "ridley")
                                                         : std::nan("");
        if (std::isnan(factor))
            continue;
        double const width = unit * std::min(factor, longest);
        out << R"(<text x="140" y=")" << y + 14 << R"(" text-anchor="end">)" << as_xml_text(input.name)
            << "</text>";
        for (auto const& [size, colour] : {std::pair{width, "#2b6cb0"}, {unit, "#a0aec0"}})
            out << R"(<rect x="150" y=")" << y << R"(" height="18" width=")" << fixed(size, 0) << R"(" fill=")"
                << colour << R"("/>)";
        out << R"(<text x=")" << fixed(156 + width, 0) << R"(" y=")" << y + 14 << R"(">)" << fixed(factor, 1)
            << "×</text>\n";
        y += 26;
    }
    if (!(out << "</svg>\n" << std::flush))
        throw std::runtime_error("cannot write " + path.string());
}

} // namespace bench

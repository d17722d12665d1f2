#pragma once

#include "catch.hpp"
#include "dialects.hpp"

#include <ridley/extras/fuzz/isomorphism.hpp>
#include <ridley/extras/fuzz/transcript.hpp>
#include <ridley/file.hpp>

#include <fstream>
#include <numeric>
#include <sstream>

namespace test {

namespace fs = std::filesystem;
using code = ridley::diagnostic_code;
using ridley::detail::located_transcript;
using ridley::detail::transcript;

/// Short IRIs keep the cases readable: `:s` is `<a:s>`.
inline ridley::options short_names(bool keep_going = false) {
    return {.prefixes = {{"", "a:"}}, .keep_going = keep_going};
}

template <class Dialect, class Strictness = ridley::strict, class Transcript = transcript>
Transcript read(std::string_view text, ridley::options const& settings = short_names()) {
    Transcript heard;
    heard.close(ridley::parse<Dialect, Strictness>(text, heard, settings));
    return heard;
}

template <class Dialect, class Strictness = ridley::strict, class Transcript = transcript>
Transcript push(std::string_view text, std::size_t chunk, ridley::options const& settings = short_names()) {
    Transcript heard;
    auto parser = ridley::make_push_parser<Dialect, Strictness>(heard, settings);
    for (std::size_t at = 0; at < text.size(); at += chunk)
        parser.write(text.substr(at, chunk));
    heard.close(parser.finish());
    return heard;
}

/// The quads on one line, then the code of each diagnostic.
inline std::string summary(transcript const& heard) {
    std::string text;
    for (ridley::quad const& quad : heard.quads)
        text.append(text.empty() ? "" : " ").append(to_string(quad));
    for (ridley::diagnostic const& report : heard.diagnostics)
        text.append(text.empty() ? "" : " ")
            .append(to_string(report.severity))
            .append(":")
            .append(to_string(report.code));
    return text;
}

/// Every case must also hold byte by byte, where none of the quick paths run.
template <class Dialect, class Strictness = ridley::strict>
std::string outcome(std::string_view text, ridley::options const& settings = short_names()) {
    transcript const whole = read<Dialect, Strictness>(text, settings);
    CHECK((push<Dialect, Strictness>(text, 1, settings) == whole));
    return summary(whole);
}

template <class Dialect, class Strictness = ridley::strict>
bool accepts(std::string_view text) {
    return outcome<Dialect, Strictness>(text).find("error:") == std::string::npos;
}

template <class Dialect>
bool means(std::string_view text, std::string_view plain) {
    transcript const heard = read<Dialect>(text);
    transcript const expected = read<ridley::trig>(plain);
    return accepts<Dialect>(text) && expected.accepted && ridley::fuzz::isomorphic(heard.quads, expected.quads);
}

inline std::string repeat(std::string_view text, std::size_t times) {
    std::string whole;
    for (; times != 0; --times)
        whole += text;
    return whole;
}

inline std::string contents(fs::path const& path) {
    std::ifstream in(path, std::ios::binary);
    REQUIRE(in);
    std::ostringstream text;
    text << in.rdbuf();
    return text.str();
}

inline std::vector<fs::path> files_in(fs::path const& folder) {
    std::vector<fs::path> files(fs::directory_iterator(folder), fs::directory_iterator{});
    std::sort(files.begin(), files.end());
    return files;
}

/// An archive of the oldest kind, which has no signature, with one member.
inline std::string tar_of(std::string const& member) {
    using namespace std::string_literals;
    std::string header = member;
    header.resize(100);
    header += "0000644\0"s + "0000000\0"s + "0000000\0"s + "00000000024\0"s + "00000000000\0"s + "        ";
    header.resize(512);
    std::ostringstream checksum;
    checksum << std::oct << std::accumulate(header.begin(), header.end(), 0) << '\0';
    return header.replace(148, checksum.str().size(), checksum.str()) + "<a:s> <a:p> <a:o> .\n" +
           std::string(1516, '\0');
}

/// Gives its text, and then fails.
struct failing_source {
    std::string_view text;

    std::size_t read(std::span<char> buffer) {
        if (text.empty())
            throw ridley::read_error("the line went dead");
        return std::exchange(text, {}).copy(buffer.data(), buffer.size());
    }
};

/// A file that lasts as long as this object.
class temporary_file {
public:
    temporary_file(std::string const& name, std::string_view text)
        : path_(fs::temp_directory_path() / (std::to_string(ridley::detail::hash_seed()) + '-' + name)) {
        std::ofstream(path_, std::ios::binary) << text;
    }
    temporary_file(temporary_file const&) = delete;
    temporary_file& operator=(temporary_file const&) = delete;
    ~temporary_file() {
        std::error_code ignored;
        fs::remove(path_, ignored);
    }

    fs::path const& path() const { return path_; }

private:
    fs::path path_;
};

} // namespace test

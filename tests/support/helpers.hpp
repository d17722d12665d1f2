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

/// Returns options that declare the empty prefix as `a:`, so that a test can write `:s` for `<a:s>`.
inline ridley::options short_names(bool keep_going = false) {
    return {.prefixes = {{"", "a:"}}, .keep_going = keep_going};
}

template <class Dialect, class Strictness = ridley::strict, class Transcript = transcript>
Transcript read(std::string_view text, ridley::options const& settings = short_names()) {
    Transcript parsed;
    parsed.close(ridley::parse<Dialect, Strictness>(text, parsed, settings));
    return parsed;
}

/// Parses `text` with a push parser, `chunk` bytes at a time.
template <class Dialect, class Strictness = ridley::strict, class Transcript = transcript>
Transcript push(std::string_view text, std::size_t chunk, ridley::options const& settings = short_names()) {
    Transcript parsed;
    auto parser = ridley::make_push_parser<Dialect, Strictness>(parsed, settings);
    for (std::size_t at = 0; at < text.size(); at += chunk)
        parser.write(text.substr(at, chunk));
    parsed.close(parser.finish());
    return parsed;
}

/// Formats a parse as one line: the quads, followed by the severity and the code of each diagnostic.
inline std::string summary(transcript const& parsed) {
    std::string text;
    for (ridley::quad const& quad : parsed.quads)
        text.append(text.empty() ? "" : " ").append(to_string(quad));
    for (ridley::diagnostic const& report : parsed.diagnostics)
        text.append(text.empty() ? "" : " ")
            .append(to_string(report.severity))
            .append(":")
            .append(to_string(report.code));
    return text;
}

/// Parses `text` and returns its `summary`. It also checks that the result is the same when the text is fed one
/// byte at a time, which avoids the terminals' fast paths.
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

/// Tells whether `text`, parsed as `Dialect`, is the same dataset as `expected_trig`, apart from blank node labels.
template <class Dialect>
bool is_same_dataset(std::string_view text, std::string_view expected_trig) {
    transcript const parsed = read<Dialect>(text);
    transcript const expected = read<ridley::trig>(expected_trig);
    return accepts<Dialect>(text) && expected.accepted && ridley::fuzz::isomorphic(parsed.quads, expected.quads);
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

/// Returns a tar archive with one file called `member`. It uses the oldest tar format, which has no magic number.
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

/// A byte source that returns `text` on the first read, and throws `read_error` on the next.
struct failing_source {
    std::string_view text;

    std::size_t read(std::span<char> buffer) {
        if (text.empty())
            throw ridley::read_error("the line went dead");
        return std::exchange(text, {}).copy(buffer.data(), buffer.size());
    }
};

/// Creates a file in the temporary folder, and deletes the file in the destructor.
class temporary_file {
public:
    temporary_file(std::string const& name, std::string_view text)
        : path_(fs::temp_directory_path() / (std::to_string(ridley::detail::random_hash_seed()) + '-' + name)) {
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

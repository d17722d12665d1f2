// Checks the helpers for the authors of dialects: `run_tool`, tracing, `parse_term` and `fuzz::against`.

#include "../properties.hpp"

#include <ridley/against.hpp>
#include <ridley/grammar.hpp>
#include <ridley/tool.hpp>

#include <sstream>

using ridley::fuzz::require;

namespace {

/// Redirects `std::cout` and `std::cerr` into a string for as long as this object exists.
class stream_capture {
public:
    stream_capture() : output_(std::cout.rdbuf(text_.rdbuf())), errors_(std::cerr.rdbuf(text_.rdbuf())) {}
    stream_capture(stream_capture const&) = delete;
    stream_capture& operator=(stream_capture const&) = delete;
    ~stream_capture() {
        std::cout.rdbuf(output_);
        std::cerr.rdbuf(errors_);
    }

    std::string text() const { return text_.str(); }

private:
    std::ostringstream text_;
    std::streambuf* output_;
    std::streambuf* errors_;
};

/// Runs `run_tool` on a file that contains the input, with random other arguments.
void check_tool(std::string_view input, std::filesystem::path const& folder,
                ridley::detail::random_source& random) {
    std::string const file = (folder / "input.ttl").string();
    std::ofstream(file, std::ios::binary) << input;
    std::vector<char const*> arguments{"tool", file.c_str()};
    bool has_no_options = true;
    for (; random.one_in(2); has_no_options = false)
        arguments.push_back(random.pick<char const*>(
            {"--check", "--count", "--keep-going", "--grammar", "--help", "--base=a:", "-o", "trig",
             "--output-syntax=turtle", "--output-syntax=ntriples", "--strictness=lenient", "--strictness=pedantic",
             "--max-depth=2", "--max-depth=x", "--max-statement-bytes=99", "--", "--x\x1B", file.c_str()}));
    stream_capture const streams;
    int const status = ridley::run_tool<ridley::turtle>(static_cast<int>(arguments.size()), arguments.data());
    require(streams.text().find('\x1B') == std::string::npos, "a tool writes no control sequence");
    require(!has_no_options ||
                status == (ridley::parse<ridley::turtle>(ridley::file(file), ridley::counter()) ? 0 : 1),
            "a tool's status tells whether the input is valid");
}

void check_tracing(std::string_view input) {
    struct : ridley::counter {
        std::ptrdiff_t open = 0;
        void on_trace(ridley::trace_step const& step) {
            open += step.what == ridley::trace_step::outcome::entered ? 1 : -1;
        }
    } traced;
    ridley::counter untraced;
    require(static_cast<bool>(ridley::parse<ridley::nquads>(input, traced)) ==
                    static_cast<bool>(ridley::parse<ridley::nquads>(input, untraced)) &&
                traced.count == untraced.count && traced.open == 0,
            "tracing changes nothing, and leaves each rule that it enters");
}

void check_term(std::string_view input) {
    ridley::term_result const read = ridley::parse_term<ridley::turtle>(input, {.base = "a:/"});
    ridley::collector all;
    require(!read ||
                (ridley::parse<ridley::turtle>("<s> <p> " + std::string(input) + "\n.", all, {.base = "a:/"}) &&
                 all.quads.size() == 1 && all.quads[0].object.kind() == read.term.kind()),
            "a term is an object");
}

/// Runs `fuzz::against` on a parser with one planted fault. The fault occurs when the document, or the parser's
/// output, contains the character `trigger`.
void check_against(char trigger, std::filesystem::path const& folder, ridley::detail::random_source& random) {
    std::size_t const fault = random.below(5);
    auto const parser = [&](std::string_view document) -> std::optional<std::string> {
        std::string out;
        bool const is_valid =
            static_cast<bool>(ridley::parse<ridley::turtle>(document, ridley::nquads_writer(out)));
        bool const is_triggered = ridley::detail::is_one_of(trigger, fault < 3 ? document : out);
        if (is_triggered && fault == 0)
            throw std::runtime_error("planted");
        if (is_triggered && fault > 2)
            out = fault == 3 ? "" : "planted";
        return (is_triggered && fault == 1) || !(is_valid || (is_triggered && fault == 2)) ? std::nullopt
                                                                                           : std::optional(out);
    };
    ridley::fuzz::against_options const options{.seconds = 5,
                                                .documents = 30,
                                                .seed = random.below(1000),
                                                .findings = folder,
                                                .disputed = random.one_in(4),
                                                .timeout = 60,
                                                .isolated = fault != 0 && random.one_in(4)};
    for (ridley::fuzz::cause const& found : ridley::fuzz::against<ridley::turtle>(parser, options)) {
        require(found.is_valid == static_cast<bool>(ridley::parse<ridley::turtle>(found.input, ridley::counter())),
                "a finding is valid or not, as it says");
        require(fault > 2 || ridley::detail::is_one_of(trigger, found.input), "a finding shows the fault");
    }
    require(
        static_cast<bool>(ridley::parse<ridley::turtle>(ridley::file(folder / "manifest.ttl"), ridley::counter())),
        "the manifest is Turtle");
}

void check_against_program(std::filesystem::path const& folder, ridley::detail::random_source& random) {
    std::string const findings = "--findings=" + folder.string();
    char const* const option = random.pick<char const*>(
        {"--seed=1", "--seed=x", "--timeout=9", "--disputed", "--no-near-misses", "--help", "x"});
    std::array const arguments{
        "against", findings.c_str(), option, "--", random.one_in(2) ? "false" : "no such program", "{}"};
    stream_capture const streams;
    int const status = ridley::fuzz::run_against<ridley::turtle>(static_cast<int>(arguments.size()),
                                                                 arguments.data(), {.documents = 3});
    require(status != 0 || option == std::string_view("--help"), "a command that refuses all has findings");
}

} // namespace

void fuzzing::check_kits(std::string_view input) {
    std::filesystem::path const folder =
        std::filesystem::temp_directory_path() / ("ridley-fuzz-kits-" + std::to_string(::getpid()));
    std::filesystem::create_directories(folder);
    ridley::detail::random_source random(ridley::detail::stable_mix(0, input));
    check_tool(input, folder, random);
    check_term(input);
    check_tracing(input);
    // Each of the next two checks runs a whole search for faults, so they are run only on a few inputs.
    if (random.one_in(24) && !input.empty())
        check_against(input.front(), folder, random);
    if (random.one_in(48))
        check_against_program(folder, random);
    std::filesystem::remove_all(folder);
}

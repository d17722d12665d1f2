#pragma once

// Runs the parser under test, which is a function or an external command, and classifies its response.

#include <ridley/core/model/print.hpp>
#include <ridley/core/read/parse.hpp>
#include <ridley/dialect/nquads.hpp>
#include <ridley/extras/against/child_process.hpp>

#include <filesystem>
#include <fstream>

namespace ridley::detail::comparison {

using seconds = std::chrono::duration<double>;

enum class response_kind : std::uint8_t { dataset, refusal, crash, hang, not_nquads };

struct parser_response {
    response_kind kind = response_kind::dataset;
    /// For a dataset, this is the parser's output. For a failure, it holds the details, such as the exit status and
    /// the error message.
    std::string text{};
    std::vector<quad> quads{};
};

using parser_under_test = std::function<parser_response(std::string_view document, seconds time_limit)>;

inline parser_response make_response(std::optional<std::vector<quad>> quads) {
    if (!quads)
        return {response_kind::refusal};
    std::string text;
    for (quad const& each : *quads)
        append(text, {to_string(each), "\n"});
    return {response_kind::dataset, std::move(text), std::move(*quads)};
}

inline parser_response make_response(std::optional<std::string> output) {
    if (!output)
        return {response_kind::refusal};
    collector parsed;
    if (result const outcome = parse<nquads>(*output, parsed); !outcome)
        return {response_kind::not_nquads, to_text({outcome.error().message, "\n", outcome.error().excerpt})};
    return {response_kind::dataset, std::move(*output), std::move(parsed.quads)};
}

inline parser_response make_response(process_outcome outcome) {
    if (outcome.output.size() >= child_process::max_output_bytes)
        return {response_kind::not_nquads, "output without end"};
    if (!outcome.status)
        return {response_kind::hang, std::move(outcome.errors)};
    int const status = WIFEXITED(*outcome.status) ? WEXITSTATUS(*outcome.status) : 128 + WTERMSIG(*outcome.status);
    if (status == 0)
        return make_response(std::optional(std::move(outcome.output)));
    // A shell reports death by a signal as the status 128 plus the signal's number. A sanitizer exits with the same
    // kind of status as an ordinary refusal, so it is recognised by its message.
    bool const is_signal = status > 128 && status <= 128 + 64;
    bool const is_crash = is_signal || outcome.errors.find("Sanitizer: ") != std::string::npos;
    return {is_crash ? response_kind::crash : response_kind::refusal,
            to_text({is_signal ? "signal " : "status ",
                     number(static_cast<unsigned>(is_signal ? status - 128 : status)), "\n", outcome.errors})};
}

/// Wraps a function that is called in this process. An exception counts as a crash. The call cannot be interrupted,
/// so a call that returns after more than `timeout` counts as a hang.
template <std::invocable<std::string_view> Function>
parser_under_test in_process_parser(Function& function, seconds timeout) {
    return [&function, timeout](std::string_view document, seconds /*time_limit*/) -> parser_response {
        try {
            auto const start = std::chrono::steady_clock::now();
            parser_response response = make_response(function(document));
            return std::chrono::steady_clock::now() - start > timeout ? parser_response{response_kind::hang}
                                                                      : response;
        } catch (std::exception const& thrown) {
            return {response_kind::crash, to_text({"exception\n", thrown.what()})};
        } catch (...) {
            return {response_kind::crash, "exception"};
        }
    };
}

/// Wraps a function so that each call runs in a child process, where a real crash or hang can be detected.
inline parser_under_test isolated_parser(std::function<std::optional<std::string>(std::string_view)> function) {
    return [function = std::move(function)](std::string_view document, seconds time_limit) {
        // The lambda is `noexcept`, so an exception aborts the child process and is reported as a crash.
        auto const work = [&](int output) noexcept { // NOLINT(bugprone-exception-escape)
            ::dup2(STDERR_FILENO, STDOUT_FILENO);
            std::optional<std::string> const written = function(document);
            std::FILE* const out = ::fdopen(output, "w");
            bool const is_sent = written && out != nullptr &&
                                 std::fwrite(written->data(), 1, written->size(), out) == written->size() &&
                                 std::fflush(out) == 0;
            ::_exit(is_sent ? 0 : 1);
        };
        return make_response(child_process::run(work, time_limit));
    };
}

/// Runs a command on each document. The command gets the document on standard input, unless one of its arguments
/// contains `{}`. In that case, `{}` is replaced by the path of a temporary file that holds the document.
class external_parser {
public:
    external_parser(std::vector<std::string> arguments, std::string_view extension)
        : arguments_(std::move(arguments)) {
        std::string folder = (std::filesystem::temp_directory_path() / "ridley-against-XXXXXX").string();
        if (::mkdtemp(folder.data()) == nullptr)
            throw std::system_error(errno, std::generic_category(), "cannot make a temporary folder");
        file_ = std::filesystem::path(folder) / to_text({"input.", extension});
        std::string const name = file_.string();
        for (std::string& word : arguments_)
            for (std::size_t at = 0; (at = word.find("{}", at)) != std::string::npos; at += name.size()) {
                word.replace(at, 2, name);
                takes_file_ = true;
            }
    }
    external_parser(external_parser const&) = delete;
    external_parser& operator=(external_parser const&) = delete;
    ~external_parser() {
        std::error_code ignored;
        std::filesystem::remove_all(file_.parent_path(), ignored);
    }

    /// Runs the command on one document. Throws `std::runtime_error` if the temporary file cannot be written, or if
    /// the command cannot be started on the first call.
    parser_response operator()(std::string_view document, seconds time_limit) {
        if (!(std::ofstream(file_, std::ios::binary) << document << std::flush))
            throw std::runtime_error("cannot write " + file_.string());
        std::vector<char*> argv;
        for (std::string& word : arguments_)
            argv.push_back(word.data());
        argv.push_back(nullptr);
        process_outcome outcome = child_process::run(
            [&](int output) {
                char const* const input_path = takes_file_ ? "/dev/null" : file_.c_str();
                if (!open_as_standard_input(input_path)) {
                    std::perror(input_path);
                    ::_exit(not_found_status);
                }
                ::dup2(output, STDOUT_FILENO);
                ::execvp(argv[0], argv.data());
                std::perror(argv[0]);
                ::_exit(not_found_status);
            },
            time_limit);
        int const status = outcome.status && WIFEXITED(*outcome.status) ? WEXITSTATUS(*outcome.status) : 0;
        if (!std::exchange(has_run_, true) && (status == not_found_status || status == not_found_status - 1))
            throw std::runtime_error(to_text({"cannot run the command: ", trim(outcome.errors)}));
        parser_response response = make_response(std::move(outcome));
        for (std::size_t at = 0;
             response.kind != response_kind::dataset && (at = response.text.find(folder())) != std::string::npos;)
            response.text.erase(at, folder().size());
        return response;
    }

private:
    /// A shell exits with 127 if a command is not found, and with 126 if the file is not executable.
    static constexpr int not_found_status = 127;

    /// Makes a file the standard input of this process. If standard input was closed, `open` already returns
    /// descriptor 0, which must then stay open.
    static bool open_as_standard_input(char const* path) noexcept {
        int const file = ::open(path, O_RDONLY);
        return file == STDIN_FILENO || (file >= 0 && ::dup2(file, STDIN_FILENO) >= 0 && ::close(file) == 0);
    }

    std::string folder() const { return file_.parent_path().string() + '/'; }

    std::vector<std::string> arguments_;
    std::filesystem::path file_;
    bool takes_file_ = false;
    bool has_run_ = false;
};

} // namespace ridley::detail::comparison

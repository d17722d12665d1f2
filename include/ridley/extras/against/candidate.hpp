#pragma once

// The parser under test, as a command or a function, and what it answers.

#include <ridley/core/model/print.hpp>
#include <ridley/core/read/parse.hpp>
#include <ridley/dialect/nquads.hpp>
#include <ridley/extras/against/child_process.hpp>

#include <filesystem>
#include <fstream>

namespace ridley::detail::comparison {

using seconds = std::chrono::duration<double>;

struct answer {
    enum class kind : std::uint8_t { dataset, refusal, crash, hang, not_nquads };

    kind is = kind::dataset;
    std::string said{}; // Its output, or else what is known of its failure.
    std::vector<quad> quads{};
};

using candidate = std::function<answer(std::string_view document, seconds patience)>;

inline answer answer_from(std::optional<std::vector<quad>> quads) {
    if (!quads)
        return {answer::kind::refusal};
    std::string said;
    for (quad const& each : *quads)
        append(said, {to_string(each), "\n"});
    return {answer::kind::dataset, std::move(said), std::move(*quads)};
}

inline answer answer_from(std::optional<std::string> output) {
    if (!output)
        return {answer::kind::refusal};
    collector all;
    if (result const outcome = parse<nquads>(*output, all); !outcome)
        return {answer::kind::not_nquads, to_text({outcome.error().message, "\n", outcome.error().excerpt})};
    return {answer::kind::dataset, std::move(*output), std::move(all.quads)};
}

inline answer answer_from(process_outcome ended) {
    if (ended.output.size() >= child_process::most_output)
        return {answer::kind::not_nquads, "output without end"};
    if (!ended.status)
        return {answer::kind::hang, std::move(ended.errors)};
    int const status = WIFEXITED(*ended.status) ? WEXITSTATUS(*ended.status) : 128 + WTERMSIG(*ended.status);
    if (status == 0)
        return answer_from(std::optional(std::move(ended.output)));
    // A shell gives 128 and the signal's number. A sanitizer has a status like that of any refusal.
    bool const is_signal = status > 128 && status <= 128 + 64;
    bool const is_crash = is_signal || ended.errors.find("Sanitizer: ") != std::string::npos;
    return {is_crash ? answer::kind::crash : answer::kind::refusal,
            to_text({is_signal ? "signal " : "status ",
                     number(static_cast<unsigned>(is_signal ? status - 128 : status)), "\n", ended.errors})};
}

/// An exception counts as a crash, and an answer that comes too late as a hang.
template <std::invocable<std::string_view> Function>
candidate calling(Function& function, seconds timeout) {
    return [&function, timeout](std::string_view document, seconds /*patience*/) -> answer {
        try {
            auto const start = std::chrono::steady_clock::now();
            answer given = answer_from(function(document));
            return std::chrono::steady_clock::now() - start > timeout ? answer{answer::kind::hang} : given;
        } catch (std::exception const& thrown) {
            return {answer::kind::crash, to_text({"exception\n", thrown.what()})};
        } catch (...) {
            return {answer::kind::crash, "exception"};
        }
    };
}

inline candidate calling_in_child(std::function<std::optional<std::string>(std::string_view)> function) {
    return [function = std::move(function)](std::string_view document, seconds patience) {
        // An exception ends in `abort`.
        auto const work = [&](int output) noexcept { // NOLINT(bugprone-exception-escape)
            ::dup2(STDERR_FILENO, STDOUT_FILENO);
            std::optional<std::string> const written = function(document);
            std::FILE* const out = ::fdopen(output, "w");
            bool const is_sent = written && out != nullptr &&
                                 std::fwrite(written->data(), 1, written->size(), out) == written->size() &&
                                 std::fflush(out) == 0;
            ::_exit(is_sent ? 0 : 1);
        };
        return answer_from(child_process::run(work, patience));
    };
}

/// Gives each document to a program, as its standard input or as the file that `{}` stands for.
class command {
public:
    command(std::vector<std::string> words, std::string_view extension) : words_(std::move(words)) {
        std::string folder = (std::filesystem::temp_directory_path() / "ridley-against-XXXXXX").string();
        if (::mkdtemp(folder.data()) == nullptr)
            throw std::system_error(errno, std::generic_category(), "cannot make a temporary folder");
        file_ = std::filesystem::path(folder) / to_text({"input.", extension});
        std::string const name = file_.string();
        for (std::string& word : words_)
            for (std::size_t at = 0; (at = word.find("{}", at)) != std::string::npos; at += name.size()) {
                word.replace(at, 2, name);
                takes_file_ = true;
            }
    }
    command(command const&) = delete;
    command& operator=(command const&) = delete;
    ~command() {
        std::error_code ignored;
        std::filesystem::remove_all(file_.parent_path(), ignored);
    }

    /// Throws std::runtime_error if the program cannot be started.
    answer operator()(std::string_view document, seconds patience) {
        if (!(std::ofstream(file_, std::ios::binary) << document << std::flush))
            throw std::runtime_error("cannot write " + file_.string());
        std::vector<char*> arguments;
        for (std::string& word : words_)
            arguments.push_back(word.data());
        arguments.push_back(nullptr);
        process_outcome ended = child_process::run(
            [&](int output) {
                char const* const input_path = takes_file_ ? "/dev/null" : file_.c_str();
                if (!open_as_standard_input(input_path)) {
                    std::perror(input_path);
                    ::_exit(not_started);
                }
                ::dup2(output, STDOUT_FILENO);
                ::execvp(arguments[0], arguments.data());
                std::perror(arguments[0]);
                ::_exit(not_started);
            },
            patience);
        int const status = ended.status && WIFEXITED(*ended.status) ? WEXITSTATUS(*ended.status) : 0;
        if (!std::exchange(has_run_, true) && (status == not_started || status == not_started - 1))
            throw std::runtime_error(to_text({"cannot run the command: ", trim(ended.errors)}));
        answer given = answer_from(std::move(ended));
        for (std::size_t at = 0;
             given.is != answer::kind::dataset && (at = given.said.find(folder())) != std::string::npos;)
            given.said.erase(at, folder().size());
        return given;
    }

private:
    static constexpr int not_started = 127; // As a shell has it, with 126 for a file that is no program.

    static bool open_as_standard_input(char const* path) noexcept {
        int const file = ::open(path, O_RDONLY);
        return file == STDIN_FILENO || (file >= 0 && ::dup2(file, STDIN_FILENO) >= 0 && ::close(file) == 0);
    }

    std::string folder() const { return file_.parent_path().string() + '/'; }

    std::vector<std::string> words_;
    std::filesystem::path file_;
    bool takes_file_ = false;
    bool has_run_ = false;
};

} // namespace ridley::detail::comparison

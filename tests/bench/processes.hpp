#pragma once

// Helpers for running other programs, and for the temporary files that those programs read.

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <iostream>

namespace bench {

inline std::string in_quotes(std::filesystem::path const& path) {
    std::string text = "'";
    for (char const c : path.string())
        text += c == '\'' ? R"('\'')" : std::string(1, c);
    return text + '\'';
}

inline bool succeeds(std::string const& command) {
    std::cout.flush();
    return std::system(command.c_str()) == 0; // NOLINT(concurrency-mt-unsafe)
}

inline void run_command(std::string const& command) {
    if (!succeeds(command))
        throw std::runtime_error("this failed: " + command);
}

/// A path in the temporary folder. The destructor deletes the file at that path.
struct scratch_file {
    explicit scratch_file(std::string const& purpose)
        : path(std::filesystem::temp_directory_path() /
               ("ridley-bench-" + std::to_string(::getpid()) + '-' + purpose)) {}
    scratch_file(scratch_file const&) = delete;
    scratch_file& operator=(scratch_file const&) = delete;
    ~scratch_file() { ::unlink(path.c_str()); }

    std::filesystem::path path;
};

} // namespace bench

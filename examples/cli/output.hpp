#pragma once

#include <filesystem>
#include <string_view>

namespace cli {

/// Thrown when the reader of standard output has gone, which is no failure.
struct closed_pipe {};

/// Standard output, or a file that is written beside its place and moved there by `commit`.
class output {
public:
    explicit output(std::string const& name);
    output(output const&) = delete;
    output& operator=(output const&) = delete;
    ~output();

    /// These throw std::system_error.
    void write(std::string_view bytes) const;
    void commit();

    bool is_provisional() const noexcept { return !temporary_.empty(); }

private:
    [[noreturn]] void fail() const;

    std::string name_;
    std::filesystem::path target_;
    std::string temporary_;
    int descriptor_;
};

} // namespace cli

#pragma once

// Writes everything that goes to standard error: diagnostics, the progress line and the final summary.

#include <ridley/core/diagnostic/diagnostic.hpp>

#include "arguments.hpp"
#include "progress.hpp"

#include <atomic>
#include <chrono>
#include <mutex>

namespace cli {

/// Several threads may report messages to one console at the same time. The console also keeps the exit status.
class console {
public:
    explicit console(arguments const& args);

    void report(ridley::diagnostic const& found);
    /// These three print a message that has no position in the input. `fail` also sets the exit status to 2, and
    /// `note` prints nothing if the messages are JSON.
    void fail(std::string_view message);
    void warn(std::string_view message);
    void note(std::string_view message);

    void add_quads(std::uint64_t count) noexcept { quads_.fetch_add(count, std::memory_order_relaxed); }
    /// These two update the progress line, and only one thread at a time may call them. Raw bytes are the bytes of
    /// a file before decompression.
    void start_file(std::uint64_t raw_bytes_in_earlier_files, std::optional<std::uint64_t> raw_total) noexcept;
    void add_bytes(std::uint64_t count, std::uint64_t raw_bytes_in_this_file);
    std::uint64_t quads() const noexcept { return quads_; }

    /// Returns the number of errors that have ended the parse of a file.
    std::uint64_t fatal_errors() const noexcept { return fatal_errors_; }
    exit_status status() const noexcept { return status_; }
    void summarise();

private:
    using clock = std::chrono::steady_clock;
    using counts_by_code = std::map<ridley::diagnostic_code, std::uint64_t>;

    void print(std::string const& text);
    void print_without_position(std::string const& severity, std::string_view message);

    bool json_;
    bool keeps_going_;
    bool colour_;
    bool shows_progress_;
    std::uint64_t max_messages_;

    std::mutex mutex_;
    exit_status status_ = exit_status::valid;
    std::uint64_t messages_ = 0;
    counts_by_code repairs_, skipped_;
    std::atomic<std::uint64_t> fatal_errors_ = 0;

    std::atomic<std::uint64_t> quads_ = 0;
    progress progress_;
    clock::time_point start_ = clock::now();
    clock::time_point next_progress_ = start_ + std::chrono::milliseconds(500);
    bool progress_on_screen_ = false;
};

} // namespace cli

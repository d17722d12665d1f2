#pragma once

// Declares the data's destination: standard output or the `--output` file, compressed according to its extension.

#include "atomic_file.hpp"
#include "compressor.hpp"
#include "file_iri_watcher.hpp"

#include <atomic>

namespace cli {

/// This is thrown when the process that reads the output has closed the pipe. The tool treats that as success.
struct closed_pipe {};

/// A regular file is written under a temporary name, and `commit` moves it into place. A descriptor, a device or a
/// pipe is written directly. Only one thread at a time may write. Failures are thrown as exceptions whose message
/// includes the output's name.
class output {
public:
    /// An empty name, or "-", means standard output.
    explicit output(std::string const& name);

    void write(std::string_view bytes);
    /// Writes the end of the compressed stream, if the output is compressed.
    void finish();
    /// Moves the finished file into place. Returns the texts of any warnings, for example that the old file's owner
    /// could not be kept.
    std::vector<std::string> commit();

    /// Whether a write has failed. Any thread may call this.
    bool has_failed() const noexcept { return has_failed_; }
    bool is_atomic() const noexcept { return atomic_file_.has_value(); }
    /// Whether the named input is the file or pipe that is being written, so that the tool would read its own
    /// output.
    bool is_same_file_as(std::string const& input_name) const;

    /// The watcher sees everything that is passed to `write`, before compression.
    file_iri_watcher& file_iris() noexcept { return file_iris_; }

private:
    void open();
    void send(std::string_view bytes);

    template <std::invocable Action>
    auto with_name_in_errors(Action const& action) const;

    std::string name_;
    int descriptor_ = closed_descriptor;
    owned_descriptor opened_;
    std::optional<atomic_file> atomic_file_;
    std::unique_ptr<compressor> compressor_;
    file_iri_watcher file_iris_;
    std::atomic<bool> has_failed_ = false;
};

} // namespace cli

#pragma once

// Where the data goes: standard output, or what `--output` names, compressed as that name says.

#include "atomic_file.hpp"
#include "compressor.hpp"
#include "file_iri_watcher.hpp"

#include <atomic>

namespace cli {

/// Thrown when the reader of the output has gone, which is no failure.
struct closed_pipe {};

/// A regular file is replaced by `commit`. A descriptor, a device or a pipe is written as the data comes.
/// One thread at a time may use it. Failures are thrown with the name in their message.
class output {
public:
    /// An empty name, or "-", is standard output.
    explicit output(std::string const& name);

    void write(std::string_view bytes);
    /// Ends the compressed stream, if there is one.
    void finish();
    /// Gives a warning for each thing that the replaced file could not pass on.
    std::vector<std::string> commit();

    /// Any thread may ask.
    bool has_failed() const noexcept { return has_failed_; }
    bool is_atomic() const noexcept { return atomic_file_.has_value(); }
    /// Whether reading an input would come upon what is written here.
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

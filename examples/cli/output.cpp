// Decides whether the output is replaced atomically or written directly, and writes the bytes to it.

#include "output.hpp"

#include "extensions.hpp"
#include "links.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

namespace cli {

template <std::invocable Action>
auto output::with_name_in_errors(Action const& action) const {
    try {
        return action();
    } catch (std::runtime_error const& failure) {
        throw std::runtime_error("cannot write " + name_ + ": " + failure.what());
    }
}

output::output(std::string const& name) : name_(name) {
    if (name.empty() || name == "-") {
        name_ = "standard output";
        descriptor_ = inherited(STDOUT_FILENO);
        return;
    }
    with_name_in_errors([this] {
        open();
        compressor_ = compressor::make(compression_from_name(name_));
    });
}

void output::open() {
    link_target const target = follow_links(name_);
    if (std::optional<int> const descriptor = target.own_descriptor) {
        if ((checked(::fcntl(*descriptor, F_GETFL)) & O_ACCMODE) == O_RDONLY)
            throw std::runtime_error("it is open only for reading");
        descriptor_ = *descriptor;
        return;
    }
    struct stat existing {};
    int const found = ::stat(name_.c_str(), &existing);
    // The cause may be a loop of links, or a link that the system does not allow this user to follow.
    if (found != 0 && errno != ENOENT)
        checked(found);
    // A descriptor of another process is opened for appending. The tool cannot share that process's file offset, so
    // appending is the only way to avoid overwriting what the process has written.
    bool const appends = target.is_descriptor;
    if (appends || (found == 0 && !S_ISREG(existing.st_mode))) {
        opened_ = owned_descriptor(checked(::open(name_.c_str(), O_WRONLY | O_CLOEXEC | (appends ? O_APPEND : 0))));
        descriptor_ = opened_.number();
    } else {
        descriptor_ =
            atomic_file_.emplace(target.path, found == 0 ? std::optional(existing) : std::nullopt).descriptor();
    }
}

void output::write(std::string_view bytes) {
    file_iris_.scan(bytes);
    with_name_in_errors([&] {
        if (!compressor_)
            return send(bytes);
        while (!bytes.empty())
            send(compressor_->compress(bytes));
    });
}

void output::finish() {
    with_name_in_errors([this] {
        while (compressor_ && !compressor_->has_ended())
            send(compressor_->drain());
    });
}

void output::send(std::string_view bytes) {
    std::error_code const failure = write_all(descriptor_, bytes);
    if (failure)
        has_failed_ = true;
    if (failure == std::errc::broken_pipe)
        throw closed_pipe{};
    if (failure)
        throw std::system_error(failure);
}

std::vector<std::string> output::commit() {
    if (!atomic_file_)
        return {};
    std::vector<std::string> warnings = with_name_in_errors([this] { return atomic_file_->commit(); });
    for (std::string& problem : warnings)
        problem.insert(0, name_ + " was replaced, but ");
    return warnings;
}

bool output::is_same_file_as(std::string const& input_name) const {
    struct stat from {};
    struct stat to {};
    int const found = input_name == "-" ? ::fstat(STDIN_FILENO, &from) : ::stat(input_name.c_str(), &from);
    // Only regular files and pipes count. A terminal or a socket is often both input and output, which is harmless
    // because its two directions are separate.
    return !is_atomic() && found == 0 && (S_ISREG(from.st_mode) || S_ISFIFO(from.st_mode)) &&
           ::fstat(descriptor_, &to) == 0 && from.st_dev == to.st_dev && from.st_ino == to.st_ino;
}

} // namespace cli

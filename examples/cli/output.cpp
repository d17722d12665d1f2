#include "output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <utility>

namespace cli {
namespace {

std::atomic<char const*> unfinished = nullptr;

void remove_unfinished(int signal) {
    if (char const* const path = unfinished.load())
        ::unlink(path);
    static_cast<void>(std::signal(signal, SIG_DFL));
    static_cast<void>(std::raise(signal));
}

mode_t mode_for_new_files() {
    mode_t const mask = ::umask(0);
    ::umask(mask);
    return 0666 & ~mask;
}

} // namespace

output::output(std::string const& name) : name_(name), descriptor_(STDOUT_FILENO) {
    // Both then come back as errors from write.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    if (name.empty() || name == "-") {
        name_ = "standard output";
        return;
    }
    struct stat existing {};
    bool const exists = ::stat(name.c_str(), &existing) == 0;
    if (exists && !S_ISREG(existing.st_mode)) { // A device or a pipe cannot be replaced.
        descriptor_ = ::open(name.c_str(), O_WRONLY | O_CLOEXEC);
        if (descriptor_ < 0)
            fail();
        return;
    }
    target_ = std::filesystem::weakly_canonical(name);
    temporary_ = (target_.parent_path() / ".ridley-XXXXXX").string();
    descriptor_ = ::mkstemp(temporary_.data());
    if (descriptor_ < 0)
        fail();
    ::fchmod(descriptor_, exists ? existing.st_mode & 0777 : mode_for_new_files());
    unfinished = temporary_.c_str();
    for (int const signal : {SIGINT, SIGTERM, SIGHUP})
        if (std::signal(signal, remove_unfinished) == SIG_IGN)
            static_cast<void>(std::signal(signal, SIG_IGN));
}

output::~output() {
    if (descriptor_ >= 0 && descriptor_ != STDOUT_FILENO)
        ::close(descriptor_);
    if (char const* const path = unfinished.exchange(nullptr))
        ::unlink(path);
}

void output::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        ssize_t const size = ::write(descriptor_, bytes.data(), bytes.size());
        if (size >= 0)
            bytes.remove_prefix(static_cast<std::size_t>(size));
        else if (errno == EPIPE)
            throw closed_pipe{};
        else if (errno != EINTR)
            fail();
    }
}

void output::commit() {
    if (!is_provisional())
        return;
    if (::fsync(descriptor_) != 0 || ::close(std::exchange(descriptor_, -1)) != 0 ||
        ::rename(temporary_.c_str(), target_.c_str()) != 0)
        fail();
    unfinished = nullptr;
}

void output::fail() const { throw std::system_error(errno, std::generic_category(), "cannot write " + name_); }

} // namespace cli

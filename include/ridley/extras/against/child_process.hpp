#pragma once

// Runs a function in another process with a time limit, and afterwards kills every process that it started.

#include <ridley/extras/against/signals.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <functional>
#include <optional>
#include <string>
#include <system_error>
#include <utility>

namespace ridley::detail::comparison {

struct process_outcome {
    std::string output, errors;
    /// The status as `waitpid` reports it. There is no value if the process was killed before it ended, because it
    /// ran for too long or wrote too much output.
    std::optional<int> status;
};

/// Owns both ends of a pipe. The ends are closed on `exec`.
class unique_pipe {
public:
    unique_pipe() {
        if (::pipe(ends_.data()) != 0)
            throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
        // If standard input, output or error is closed, `pipe` returns descriptor 0, 1 or 2. The child process
        // would overwrite such a descriptor when it redirects its standard streams, so both ends are moved to 3 or
        // above.
        for (int& end : ends_) {
            int const original = std::exchange(end, ::fcntl(end, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
            ::close(original);
        }
        if (ends_[0] < 0 || ends_[1] < 0) {
            ::close(std::max(ends_[0], ends_[1]));
            throw std::system_error(EMFILE, std::generic_category(), "cannot make a pipe");
        }
    }
    unique_pipe(unique_pipe const&) = delete;
    unique_pipe& operator=(unique_pipe const&) = delete;
    ~unique_pipe() {
        ::close(ends_[0]);
        close_write_end();
    }

    int read_end() const noexcept { return ends_[0]; }
    int write_end() const noexcept { return ends_[1]; }
    void close_write_end() noexcept {
        if (ends_[1] >= 0)
            ::close(ends_[1]);
        ends_[1] = -1;
    }

private:
    std::array<int, 2> ends_{};
};

/// Runs a function in a worker process. A supervisor process stands between the caller and the worker.
///
/// The supervisor kills the worker's process group when the worker has ended, when the caller asks for it, and on
/// Linux also when the caller dies. On Linux the supervisor also adopts and kills descendants that have left the
/// worker's process group.
class child_process {
public:
    static constexpr std::size_t max_output_bytes = std::size_t{1} << 24;

    /// Runs `work` in the worker process, and returns its output and status. `work` receives the file descriptor to
    /// which it must write its output. It must not return, but must call `_exit` or `exec`.
    static process_outcome run(std::function<void(int output)> const& work,
                               std::chrono::duration<double> time_limit) {
        child_process process;
        // Without this flush, the child would inherit the caller's buffered output and write it a second time.
        static_cast<void>(std::fflush(nullptr));
        pid_t const parent = ::getpid();
        // The signals are blocked before the fork, so that the supervisor cannot miss one that arrives while it
        // starts.
        sigset_t const awaited = awaited_signals();
        sigset_t original_mask;
        ::pthread_sigmask(SIG_BLOCK, &awaited, &original_mask);
        pid_t const supervisor = ::fork();
        if (supervisor == 0)
            process.supervise(work, parent, awaited, original_mask);
        int const fork_error = errno;
        ::pthread_sigmask(SIG_SETMASK, &original_mask, nullptr);
        if (supervisor < 0)
            throw std::system_error(fork_error, std::generic_category(), "cannot start a process");
        return process.collect(supervisor, time_limit);
    }

private:
    /// The caller sends this signal to make the supervisor kill the worker. SIGTERM cannot be used, because SIGTERM
    /// must have no effect if the program was started with it ignored.
    static constexpr int stop_signal = SIGUSR1;

    /// Returns the signals that the supervisor waits for. Ignored interrupt signals are left out, because `sigwait`
    /// on Linux would receive them even though they are ignored.
    static sigset_t awaited_signals() noexcept {
        sigset_t signals;
        sigemptyset(&signals);
        sigaddset(&signals, SIGCHLD);
        sigaddset(&signals, stop_signal);
        for (int const each : interrupt_signals)
            if (!is_ignored(each))
                sigaddset(&signals, each);
        return signals;
    }

    /// The body of the supervisor process. It starts the worker, waits for the worker's end or for a signal, and
    /// kills all remaining descendants. If the worker ended by itself, the supervisor sends its status to the
    /// caller.
    [[noreturn]] void supervise(std::function<void(int)> const& work, pid_t parent, sigset_t const& awaited,
                                sigset_t const& original_mask) const noexcept {
        // These two signals need handlers, because on systems other than Linux an ignored signal never becomes
        // pending.
        auto const original_child_handler = std::signal(SIGCHLD, [](int) {});
        auto const original_stop_handler = std::signal(stop_signal, [](int) {});
        ::setpgid(0, 0);
#ifdef __linux__
        ::prctl(PR_SET_CHILD_SUBREAPER, 1);
        ::prctl(PR_SET_PDEATHSIG, stop_signal);
#endif
        pid_t const worker = ::getppid() == parent ? ::fork() : -1;
        if (worker == 0) {
            ::setpgid(0, 0);
            // The worker ignores the signals that the caller ignores. The caller's handlers for interrupts and
            // crashes are removed, so that those signals end the worker.
            static_cast<void>(std::signal(SIGCHLD, original_child_handler));
            static_cast<void>(std::signal(stop_signal, original_stop_handler));
            for (int const each : {SIGCHLD, SIGTERM, SIGINT, SIGHUP, SIGSEGV, SIGABRT, SIGFPE, SIGILL})
                if (!is_ignored(each))
                    static_cast<void>(std::signal(each, SIG_DFL));
            ::pthread_sigmask(SIG_SETMASK, &original_mask, nullptr);
            ::dup2(errors_.write_end(), STDERR_FILENO);
            work(output_.write_end());
        }
        if (worker <= 0)
            ::_exit(1);
        ::setpgid(worker, worker);
        int status = 0;
        bool has_ended = false;
        for (int signal = SIGCHLD;
             signal == SIGCHLD && !(has_ended = ::waitpid(worker, &status, WNOHANG) == worker);)
            ::sigwait(&awaited, &signal);
        kill_descendants(worker);
        ::_exit(!has_ended || ::write(status_.write_end(), &status, sizeof status) == sizeof status ? 0 : 1);
    }

    static void kill_descendants(pid_t worker) noexcept {
        ::kill(-worker, SIGKILL);
        while (::waitpid(-worker, nullptr, 0) > 0) {
        }
        while (kill_children())
            ::waitpid(-1, nullptr, 0);
    }

    /// Sends SIGKILL to the children of this process, and returns whether there were any. This works only on Linux.
    static bool kill_children() noexcept {
        std::array<char, 4096> list{};
        int const file = ::open("/proc/thread-self/children", O_RDONLY);
        if (file < 0)
            return false;
        ssize_t const size = ::read(file, list.data(), list.size());
        ::close(file);
        pid_t child = 0;
        // The file lists process ids in decimal, each followed by a space.
        for (char const c : list) {
            if (c == ' ' && child > 0)
                ::kill(child, SIGKILL);
            child = c >= '0' && c <= '9' ? 10 * child + (c - '0') : 0;
        }
        return size > 0;
    }

    /// Reads the worker's output, errors and status until the worker ends or exceeds a limit. Then stops the
    /// supervisor.
    process_outcome collect(pid_t supervisor, std::chrono::duration<double> time_limit) {
        auto const deadline = std::chrono::steady_clock::now() + time_limit;
        std::array<std::string, 3> texts;
        std::array<pollfd, 3> open{};
        for (std::size_t i = 0; unique_pipe* const each : {&output_, &errors_, &status_}) {
            each->close_write_end();
            open[i++] = {each->read_end(), POLLIN, 0};
        }
        for (bool is_overdue = false; !is_overdue && texts[0].size() < max_output_bytes;) {
            auto const left =
                std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now()).count();
            // Once the supervisor has exited, all output is already in the pipes, so `poll` no longer needs to
            // wait.
            bool const has_supervisor = open[2].fd >= 0;
            int const ready =
                ::poll(open.data(), open.size(), has_supervisor && left > 0 ? static_cast<int>(left) : 0);
            if (ready == 0 || (ready < 0 && errno != EINTR))
                break;
            for (std::size_t i = 0; ready > 0 && i != open.size(); ++i)
                read_some(open[i], texts[i]);
            is_overdue = left <= 0 && has_supervisor && texts[2].empty();
        }
        ::kill(supervisor, stop_signal);
        while (::waitpid(supervisor, nullptr, 0) < 0 && errno == EINTR) {
        }
        process_outcome outcome{std::move(texts[0]), std::move(texts[1]), std::nullopt};
        if (texts[2].size() == sizeof(int))
            std::memcpy(&outcome.status.emplace(), texts[2].data(), sizeof(int));
        return outcome;
    }

    static void read_some(pollfd& from, std::string& text) {
        if (from.revents == 0)
            return;
        std::array<char, 65536> buffer{};
        ssize_t const size = ::read(from.fd, buffer.data(), buffer.size());
        if (size > 0 && text.size() < max_output_bytes)
            text.append(buffer.data(), static_cast<std::size_t>(size));
        else if (size == 0 || (size < 0 && errno != EINTR))
            from.fd = -1;
    }

    unique_pipe output_, errors_, status_;
};

} // namespace ridley::detail::comparison

// Installs a handler for fatal signals, which removes the temporary file and then lets the signal end the process.

#include "temporary_name.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <random>

namespace cli {
namespace {

std::atomic<char const*> path_to_remove = nullptr;

void remove_and_reraise(int signal) {
    if (char const* const path = path_to_remove.load())
        ::unlink(path);
    static_cast<void>(std::signal(signal, SIG_DFL));
    static_cast<void>(std::raise(signal));
}

/// Installs the handler only if the signal has its default action. A signal that is ignored, as under nohup, or
/// that a profiler handles, is left unchanged.
void catch_if_default(int signal) {
    struct sigaction action {};
    if (::sigaction(signal, nullptr, &action) != 0 || action.sa_handler != SIG_DFL)
        return;
    action.sa_handler = remove_and_reraise;
    action.sa_flags = SA_ONSTACK;
    ::sigaction(signal, &action, nullptr);
}

void catch_fatal_signals() {
    // The handler needs its own stack in case the signal is a stack overflow.
    static std::array<char, 65536> signal_stack_memory;
    stack_t signal_stack{};
    signal_stack.ss_sp = signal_stack_memory.data();
    signal_stack.ss_size = signal_stack_memory.size();
    ::sigaltstack(&signal_stack, nullptr);

    for (int const signal : {SIGABRT, SIGALRM, SIGBUS, SIGFPE, SIGHUP, SIGILL, SIGINT, SIGPROF, SIGQUIT, SIGSEGV,
                             SIGSYS, SIGTERM, SIGTRAP, SIGUSR1, SIGUSR2, SIGVTALRM, SIGXCPU})
        catch_if_default(signal);
#ifdef SIGSTKFLT // On Linux, these signals are fatal by default too.
    for (int const signal : {SIGIO, SIGPWR, SIGSTKFLT})
        catch_if_default(signal);
#endif
#ifdef SIGRTMIN
    for (int signal = SIGRTMIN; signal <= SIGRTMAX; ++signal)
        catch_if_default(signal);
#endif
}

} // namespace

temporary_name::temporary_name(std::filesystem::path const& folder) {
    std::random_device entropy;
    path_ = folder / (".ridley-" + std::to_string(std::uniform_int_distribution<std::uint64_t>()(entropy)));
    path_to_remove = path_.c_str();
    catch_fatal_signals();
}

temporary_name::~temporary_name() {
    ::unlink(path_.c_str());
    path_to_remove = nullptr;
}

} // namespace cli

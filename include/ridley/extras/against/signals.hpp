#pragma once

// Notices when the user interrupts a run, and leaves ignored signals ignored.

#include <array>
#include <csignal>
#include <cstddef>

namespace ridley::detail::comparison {

/// These signals ask a run to end early.
inline constexpr std::array interrupt_signals{SIGINT, SIGTERM, SIGHUP};

/// Returns whether this process ignores a signal. For example, `nohup` starts a program with SIGHUP ignored.
inline bool is_ignored(int signal) noexcept {
    struct sigaction action = {};
    return ::sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN;
}

/// While this object exists, SIGINT, SIGTERM and SIGHUP are recorded and do not end the process. A signal that was
/// already ignored stays ignored. The destructor restores the earlier handlers.
class interrupt_handler {
public:
    interrupt_handler() noexcept {
        received_signal = 0;
        struct sigaction action = {};
        action.sa_handler = [](int signal) { received_signal = signal; };
        action.sa_flags = SA_RESTART;
        sigemptyset(&action.sa_mask);
        for (std::size_t i = 0; i != interrupt_signals.size(); ++i)
            ::sigaction(interrupt_signals[i], is_ignored(interrupt_signals[i]) ? nullptr : &action, &previous_[i]);
    }
    interrupt_handler(interrupt_handler const&) = delete;
    interrupt_handler& operator=(interrupt_handler const&) = delete;
    ~interrupt_handler() {
        for (std::size_t i = 0; i != interrupt_signals.size(); ++i)
            ::sigaction(interrupt_signals[i], &previous_[i], nullptr);
    }

    /// Returns the number of the last signal that was recorded, or 0 if there was none.
    static int received() noexcept { return received_signal; }

private:
    static inline volatile std::sig_atomic_t received_signal = 0;

    std::array<struct sigaction, interrupt_signals.size()> previous_{};
};

} // namespace ridley::detail::comparison

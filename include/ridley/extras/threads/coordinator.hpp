#pragma once

// The lead goes through the pieces in order, and so knows what is true. It takes over the checkpoint that a worker
// has reached if that worker guessed right, and parses whatever is left itself.

#include <ridley/core/read/deliver.hpp>
#include <ridley/extras/threads/speculative_parser.hpp>

#include <mutex>

namespace ridley::detail {

/// The workers share it, and each call that they make takes its lock.
class coordinator {
public:
    template <byte_source Source>
    coordinator(setup const& config, options const& given, Source& source) : feeder_(config, given) {
        feeder_.connect(source);
    }

    /// Of the first piece. Ask before there is one.
    std::uint64_t start_offset() noexcept {
        return feeder_.engine().input().offset_of(feeder_.engine().input().cursor());
    }

    void set_up_guess(speculative_parser& speculative, piece const& next) {
        std::scoped_lock const lock(mutex_);
        engine const& own = feeder_.engine();
        speculative.assume(next, own.has_ended() || own.input().is_transcoded() ? nullptr : &latest_scope());
    }

    std::optional<std::string> latest_iri_of(std::string_view prefix) {
        std::scoped_lock const lock(mutex_);
        prefix_table::binding const* const known = latest_scope().prefixes.find(prefix);
        return known != nullptr ? std::optional(std::string(known->iri())) : std::nullopt;
    }

    void verify(speculative_parser& speculative) {
        std::scoped_lock const lock(mutex_);
        speculative.verify(idle_at_ ? &*idle_at_ : nullptr);
        if (std::string_view const lines = speculative.uncounted_lines(); !lines.empty())
            defer_line_count(lines, idle_at_->location);
    }

    void record(std::span<diagnostic const> reports) {
        std::scoped_lock const lock(mutex_);
        for (diagnostic const& report : reports)
            feeder_.engine().record(report);
    }

    /// Parses the rest of a piece, and tells whether more is needed.
    template <class Delivery>
    bool parse(std::string_view rest, piece const& whole, Delivery& out) {
        std::scoped_lock const lock(mutex_);
        restart_engine();
        bool const more = out.push(feeder_, rest);
        engine& own = feeder_.engine();
        if (more && whole.is_last) {
            whole.read_failure ? feeder_.fail_reading(*whole.read_failure) : feeder_.finish();
            out.drain(own);
        } else if (own.has_caught_up() && !own.input().is_transcoded()) {
            idle_at_ = own.leave();
        }
        return more;
    }

    /// When the workers have ended.
    result finish(bool stopped) {
        restart_engine();
        if (stopped)
            feeder_.engine().stop();
        return feeder_.engine().finish();
    }

private:
    scope const& latest_scope() noexcept { return idle_at_ ? idle_at_->scope : feeder_.engine().scope(); }

    void restart_engine() {
        if (idle_at_)
            feeder_.start(std::move(*idle_at_));
        idle_at_.reset();
    }

    /// Text that stays in memory is counted only when a later position is needed, as it is on one thread.
    void defer_line_count(std::string_view lines, text_location& location) {
        if (lines.data() != end_of(uncounted_))
            location.count_lines();
        uncounted_ = uncounted_.empty() ? lines : between(uncounted_.data(), end_of(lines));
        location.uncounted_lines = [this] {
            std::string_view const text = std::exchange(uncounted_, {});
            return count_line_ends(text.data(), end_of(text));
        };
    }

    std::mutex mutex_;
    input_feeder feeder_;
    // Where the reading is, while that is between statements and the engine is idle.
    std::optional<checkpoint> idle_at_;
    std::string_view uncounted_;
};

} // namespace ridley::detail

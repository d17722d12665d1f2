#pragma once

// The lead goes through the pieces in order, and so knows what is true. It takes over the checkpoint that a worker
// has reached if that worker guessed right, and parses whatever is left itself.

#include <ridley/core/read/deliver.hpp>
#include <ridley/extras/threads/speculation.hpp>

#include <mutex>

namespace ridley::detail {

/// The workers share it, and each call that they make takes its lock.
class lead {
public:
    template <byte_source Source>
    lead(setup const& how, options const& given, Source& source) : document_(how, given) {
        document_.connect(source);
    }

    /// Of the first piece. Ask before there is one.
    std::uint64_t start_offset() noexcept {
        return document_.engine().input().offset_of(document_.engine().input().cursor());
    }

    void advise(speculation& ahead, piece const& next) {
        std::scoped_lock const lock(mutex_);
        engine const& own = document_.engine();
        ahead.assume(next, own.has_ended() || own.input().is_transcoded() ? nullptr : &latest_scope());
    }

    std::optional<std::string> latest_iri_of(std::string_view prefix) {
        std::scoped_lock const lock(mutex_);
        prefix_table::binding const* const known = latest_scope().prefixes.find(prefix);
        return known != nullptr ? std::optional(std::string(known->iri())) : std::nullopt;
    }

    void verify(speculation& ahead) {
        std::scoped_lock const lock(mutex_);
        ahead.verify(resting_ ? &*resting_ : nullptr);
        if (std::string_view const lines = ahead.uncounted_lines(); !lines.empty())
            defer(lines, resting_->behind);
    }

    void record(std::span<diagnostic const> reports) {
        std::scoped_lock const lock(mutex_);
        for (diagnostic const& report : reports)
            document_.engine().record(report);
    }

    /// Parses the rest of a piece, and tells whether more is needed.
    template <class Delivery>
    bool parse(std::string_view rest, piece const& whole, Delivery& out) {
        std::scoped_lock const lock(mutex_);
        wake();
        bool const more = out.push(document_, rest);
        engine& own = document_.engine();
        if (more && whole.is_last) {
            whole.read_failure ? document_.fail_reading(*whole.read_failure) : document_.finish();
            out.drain(own);
        } else if (own.has_caught_up() && !own.input().is_transcoded()) {
            resting_ = own.leave();
        }
        return more;
    }

    /// When the workers have ended.
    result finish(bool stopped) {
        wake();
        if (stopped)
            document_.engine().stop();
        return document_.engine().finish();
    }

private:
    scope const& latest_scope() noexcept { return resting_ ? resting_->scope : document_.engine().scope(); }

    void wake() {
        if (resting_)
            document_.start(std::move(*resting_));
        resting_.reset();
    }

    /// Text that stays in memory is counted only when a later position is needed, as it is on one thread.
    void defer(std::string_view lines, text_behind& behind) {
        if (lines.data() != end_of(uncounted_))
            behind.count_lines();
        uncounted_ = uncounted_.empty() ? lines : between(uncounted_.data(), end_of(lines));
        behind.uncounted_lines = [this] {
            std::string_view const text = std::exchange(uncounted_, {});
            return count_line_ends(text.data(), end_of(text));
        };
    }

    std::mutex mutex_;
    input_feeder document_;
    // Where the reading is, while that is between statements and the engine is idle.
    std::optional<checkpoint> resting_;
    std::string_view uncounted_;
};

} // namespace ridley::detail

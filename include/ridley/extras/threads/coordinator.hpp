#pragma once

// The coordinator handles the pieces of the input in document order, so it knows the actual parser state at the
// start of each piece. If a worker guessed that state correctly, the coordinator accepts the worker's output and
// continues from where the worker stopped. The coordinator itself parses all the text that is left.

#include <ridley/core/read/deliver.hpp>
#include <ridley/extras/threads/speculative_parser.hpp>

#include <mutex>

namespace ridley::detail {

/// The coordinator is not a thread. The workers share this object, and each function that they call locks its
/// mutex.
class coordinator {
public:
    template <byte_source Source>
    coordinator(setup const& config, options const& given, Source& source) : feeder_(config, given) {
        feeder_.connect(source);
    }

    /// Returns the offset at which the first piece starts. This must be called before any piece is parsed.
    std::uint64_t start_offset() noexcept {
        return feeder_.engine().input().offset_of(feeder_.engine().input().cursor());
    }

    /// Gives a worker its next piece, with the latest known scope as the guess for the scope at the start of that
    /// piece.
    void set_up_guess(speculative_parser& speculative, piece const& next) {
        std::scoped_lock const lock(mutex_);
        engine const& own = feeder_.engine();
        speculative.assume(next, own.has_ended() || own.input().is_transcoded() ? nullptr : &latest_scope());
    }

    /// Returns the IRI that a prefix has in the text that has been verified so far, if the prefix is declared
    /// there.
    std::optional<std::string> latest_iri_of(std::string_view prefix) {
        std::scoped_lock const lock(mutex_);
        prefix_table::binding const* const known = latest_scope().prefixes.find(prefix);
        return known != nullptr ? std::optional(std::string(known->iri())) : std::nullopt;
    }

    /// Checks a worker's guess when all earlier pieces are done. A wrong guess discards the worker's output.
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

    /// Parses and delivers the part of a piece that the worker has left. Returns false if the parse has ended
    /// early, because of an error or at the sink's request.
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
            idle_at_ = own.take_checkpoint();
        }
        return more;
    }

    /// Returns the result of the parse. This must be called after all the workers have ended.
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

    /// Puts off counting the lines that a worker has parsed until a later line number is needed, as a parse on one
    /// thread does. This is possible only when the whole input stays in memory.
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
    // While the engine is idle between two statements, its state is kept in this checkpoint, where `verify` can
    // advance it.
    std::optional<checkpoint> idle_at_;
    std::string_view uncounted_;
};

} // namespace ridley::detail

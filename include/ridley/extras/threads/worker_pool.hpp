#pragma once

// Runs the worker threads, and keeps the pieces of the input in document order.

#include <ridley/extras/threads/coordinator.hpp>
#include <ridley/extras/threads/shared_dictionary.hpp>
#include <ridley/extras/threads/turn_sequencer.hpp>

namespace ridley::detail {

/// Each worker repeats four steps. It takes a piece of the input, parses the piece from a guessed state, has the
/// coordinator verify the guess once all earlier pieces are verified, and delivers the output.
template <byte_source Source>
class worker_pool {
public:
    worker_pool(setup const& config, options const& settings, Source& source, std::size_t piece_bytes, bool ordered)
        : config_(config), settings_(settings), source_(source), ordered_(ordered),
          coordinator_(config, settings, source),
          splitter_(piece_bytes, config.settings.dialect.traits, coordinator_.start_offset()) {}

    /// Runs the parse on `workers` threads, one of which is the calling thread. `delivery_for(worker)` returns the
    /// `delivery` through which that worker passes output to its sink. The first exception from any worker is
    /// rethrown.
    template <std::invocable<std::size_t> DeliveryFor>
    result run(std::size_t workers, DeliveryFor const& delivery_for) {
        std::vector<std::thread> threads;
        run_catching([&] {
            for (std::size_t worker = 1; worker < workers; ++worker)
                threads.emplace_back([&, worker] { run_catching([&] { work(delivery_for(worker)); }); });
            work(delivery_for(0));
        });
        for (std::thread& thread : threads)
            thread.join();
        if (failure_)
            std::rethrow_exception(failure_);
        return coordinator_.finish(stopped_);
    }

private:
    template <std::invocable Work>
    void run_catching(Work const& task) noexcept {
        try {
            task();
        } catch (...) {
            if (!failed_.exchange(true))
                failure_ = std::current_exception();
            verify_turns_.cancel();
            end_turns_.cancel();
        }
    }

    template <class Delivery>
    void work(Delivery out) {
        bool const defers_lines = std::same_as<Source, memory_source> && config_.settings.line_based() &&
                                  !config_.settings.wants_positions;
        auto const speculative = std::make_unique<speculative_parser>(
            config_, settings_, splitter_.piece_bytes(), defers_lines,
            [this](std::string_view prefix) { return coordinator_.latest_iri_of(prefix); });
        byte_block buffer;
        while (std::optional<piece> const next = take_piece(buffer)) {
            // No guess is useful until the first piece has been parsed, because that piece reveals the encoding and
            // declares the usual prefixes.
            if (next->index != 0 && !verify_turns_.wait_for(1))
                return;
            coordinator_.set_up_guess(*speculative, *next);
            speculative->run();
            if constexpr (hashes_ahead<decltype(out.storage())>)
                out.storage().hash(speculative->output());
            if (!verify_turns_.wait_for(next->index))
                return;
            deliver(*speculative, *next, out);
            if (!end_turns_.wait_for(next->index))
                return;
            if (!ordered_)
                out.end_piece();
            end_turns_.pass(next->index);
        }
    }

    std::optional<piece> take_piece(byte_block& buffer) {
        std::unique_lock lock(source_mutex_, std::defer_lock);
        source_spin_wait_.wait([&lock] { return lock.try_lock(); }, [&lock] { lock.lock(); });
        if (splitter_.at_end() || verify_turns_.is_cancelled())
            return std::nullopt;
        return splitter_.next(source_, buffer);
    }

    template <class Delivery>
    void deliver(speculative_parser& speculative, piece const& next, Delivery& out) {
        coordinator_.verify(speculative);
        if constexpr (hashes_ahead<decltype(out.storage())>)
            out.storage().confirm(speculative.output());
        bool const has_rest = next.index == 0 || next.is_last || !speculative.rest().empty();
        bool more = deliver_output(speculative, out, [&] {
            if (!ordered_ && !has_rest)
                verify_turns_.pass(next.index);
        });
        if (!more)
            stopped_ = true;
        if (more && has_rest)
            more = coordinator_.parse(speculative.rest(), next, out);
        more ? verify_turns_.pass(next.index) : verify_turns_.cancel();
    }

    /// Delivers the diagnostics and entries of a verified piece, and returns false if the sink asks to stop.
    /// Diagnostics must be delivered in document order, so the next piece has to wait for them. `after_diagnostics`
    /// is called as soon as the last one is delivered, and may let the next piece go ahead.
    template <class Delivery, std::invocable Callback>
    bool deliver_output(speculative_parser& speculative, Delivery& out, Callback const& after_diagnostics) {
        std::span<diagnostic const> unreported = speculative.diagnostics();
        if (!ordered_ && !Delivery::wants_diagnostics)
            coordinator_.record(std::exchange(unreported, {}));
        if (unreported.empty())
            after_diagnostics();
        speculative_parser::segment_end done;
        for (speculative_parser::segment_end const& end : speculative.segment_ends()) {
            if (std::size_t const count = end.diagnostics - done.diagnostics; count != 0 && !unreported.empty()) {
                coordinator_.record(unreported.first(count));
                if (!out.diagnostics(unreported.first(count)))
                    return false;
                unreported = unreported.subspan(count);
                if (unreported.empty())
                    after_diagnostics();
            }
            if (!out.statement(speculative.output().subspan(done.entries, end.entries - done.entries)))
                return false;
            done = end;
        }
        return true;
    }

    setup const& config_;
    options const& settings_;
    Source& source_;
    bool ordered_;

    coordinator coordinator_;
    splitter splitter_;
    std::mutex source_mutex_;
    adaptive_spin_wait source_spin_wait_;
    turn_sequencer verify_turns_, end_turns_;
    std::atomic<bool> stopped_ = false, failed_ = false;
    std::exception_ptr failure_;
};

} // namespace ridley::detail

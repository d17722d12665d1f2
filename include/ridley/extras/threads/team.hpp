#pragma once

// Runs the workers, and keeps their pieces in order.

#include <ridley/extras/threads/lead.hpp>
#include <ridley/extras/threads/shared_dictionary.hpp>
#include <ridley/extras/threads/turnstile.hpp>

namespace ridley::detail {

/// Each worker takes a piece, parses it on guesses, has it verified in its turn, and delivers it.
template <byte_source Source>
class team {
public:
    team(setup const& how, options const& settings, Source& source, std::size_t piece_bytes, bool ordered)
        : how_(how), settings_(settings), source_(source), ordered_(ordered), lead_(how, settings, source),
          splitter_(piece_bytes, how.settings.dialect.traits, lead_.start_offset()) {}

    /// `delivery_for(worker)` gives a worker's delivery.
    template <std::invocable<std::size_t> DeliveryFor>
    result run(std::size_t workers, DeliveryFor const& delivery_for) {
        std::vector<std::thread> threads;
        guarded([&] {
            for (std::size_t worker = 1; worker < workers; ++worker)
                threads.emplace_back([&, worker] { guarded([&] { work(delivery_for(worker)); }); });
            work(delivery_for(0));
        });
        for (std::thread& thread : threads)
            thread.join();
        if (failure_)
            std::rethrow_exception(failure_);
        return lead_.finish(stopped_);
    }

private:
    template <std::invocable Work>
    void guarded(Work const& task) noexcept {
        try {
            task();
        } catch (...) {
            if (!failed_.exchange(true))
                failure_ = std::current_exception();
            verifying_.call_off();
            ending_.call_off();
        }
    }

    template <class Delivery>
    void work(Delivery out) {
        bool const defers_lines =
            std::same_as<Source, memory_source> && how_.settings.line_based() && !how_.settings.wants_positions;
        auto const ahead =
            std::make_unique<speculation>(how_, settings_, splitter_.piece_bytes(), defers_lines,
                                          [this](std::string_view prefix) { return lead_.latest_iri_of(prefix); });
        byte_block buffer;
        while (std::optional<piece> const next = take_piece(buffer)) {
            // Nothing can be guessed before the first piece has shown its encoding and its prefixes.
            if (next->index != 0 && !verifying_.wait_for(1))
                return;
            lead_.advise(*ahead, *next);
            ahead->run();
            if constexpr (hashes_ahead<decltype(out.storage())>)
                out.storage().hash(ahead->output());
            if (!verifying_.wait_for(next->index))
                return;
            deliver(*ahead, *next, out);
            if (!ending_.wait_for(next->index))
                return;
            if (!ordered_)
                out.end_piece();
            ending_.pass(next->index);
        }
    }

    std::optional<piece> take_piece(byte_block& buffer) {
        std::unique_lock lock(source_guard_, std::defer_lock);
        source_habit_.wait([&lock] { return lock.try_lock(); }, [&lock] { lock.lock(); });
        if (splitter_.at_end() || verifying_.is_called_off())
            return std::nullopt;
        return splitter_.next(source_, buffer);
    }

    template <class Delivery>
    void deliver(speculation& ahead, piece const& next, Delivery& out) {
        lead_.verify(ahead);
        if constexpr (hashes_ahead<decltype(out.storage())>)
            out.storage().confirm(ahead.output());
        bool const has_rest = next.index == 0 || next.is_last || !ahead.rest().empty();
        bool more = deliver_output(ahead, out, [&] {
            if (!ordered_ && !has_rest)
                verifying_.pass(next.index);
        });
        if (!more)
            stopped_ = true;
        if (more && has_rest)
            more = lead_.parse(ahead.rest(), next, out);
        more ? verifying_.pass(next.index) : verifying_.call_off();
    }

    /// Diagnostics have to come in the piece's turn, and `after_diagnostics` is called as soon as they have.
    template <class Delivery, std::invocable Callback>
    bool deliver_output(speculation& ahead, Delivery& out, Callback const& after_diagnostics) {
        std::span<diagnostic const> untold = ahead.diagnostics();
        if (!ordered_ && !Delivery::wants_diagnostics)
            lead_.record(std::exchange(untold, {}));
        if (untold.empty())
            after_diagnostics();
        speculation::stretch done;
        for (speculation::stretch const& end : ahead.stretches()) {
            if (std::size_t const due = end.diagnostics - done.diagnostics; due != 0 && !untold.empty()) {
                lead_.record(untold.first(due));
                if (!out.diagnostics(untold.first(due)))
                    return false;
                untold = untold.subspan(due);
                if (untold.empty())
                    after_diagnostics();
            }
            if (!out.statement(ahead.output().subspan(done.entries, end.entries - done.entries)))
                return false;
            done = end;
        }
        return true;
    }

    setup const& how_;
    options const& settings_;
    Source& source_;
    bool ordered_;

    lead lead_;
    splitter splitter_;
    std::mutex source_guard_;
    waiting_habit source_habit_;
    turnstile verifying_, ending_;
    std::atomic<bool> stopped_ = false, failed_ = false;
    std::exception_ptr failure_;
};

} // namespace ridley::detail

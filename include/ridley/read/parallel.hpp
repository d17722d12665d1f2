#pragma once

#include <ridley/read/deliver.hpp>
#include <ridley/read/shared_dictionary.hpp>
#include <ridley/read/speculation.hpp>

#include <atomic>
#include <condition_variable>
#include <thread>

namespace ridley {

struct parallel_options {
    /// The workers, counting the calling thread. 0 is one for each core.
    unsigned threads = 0;
    /// How much input a worker takes at a time; it needs some ten times that in memory. 0 is 512 KB.
    std::size_t piece_bytes = 0;
};

namespace detail {

/// Workers usually wait for microseconds, which is less than it takes to sleep and be woken.
template <std::predicate Condition>
bool comes_soon(Condition const& holds) {
    for (int spin = 0; spin < 2000; ++spin) {
        if (holds())
            return true;
        std::this_thread::yield();
    }
    return false;
}

/// Lets pieces through one at a time, in order.
class turnstile {
public:
    /// False if the work was called off.
    bool wait_for(std::uint64_t index) {
        auto const has_come = [&] { return turn_.load() >= index; };
        if (!comes_soon(has_come)) {
            std::unique_lock lock(mutex_);
            changed_.wait(lock, has_come);
        }
        return turn_.load() != called_off;
    }

    void pass(std::uint64_t index) { move_to(index + 1); }
    void call_off() { move_to(called_off); }
    bool is_called_off() const noexcept { return turn_.load() == called_off; }

private:
    static constexpr std::uint64_t called_off = ~std::uint64_t{0};

    void move_to(std::uint64_t turn) {
        {
            std::scoped_lock const lock(mutex_);
            turn_ = std::max(turn_.load(), turn);
        }
        changed_.notify_all();
    }

    std::atomic<std::uint64_t> turn_ = 0;
    std::mutex mutex_;
    std::condition_variable changed_;
};

/// Each worker takes a piece, parses it on guesses, has it verified in its turn, and delivers it.
template <byte_source Source>
class team {
public:
    team(setup const& how, options const& settings, Source& source, std::size_t piece_bytes, bool ordered)
        : how_(how), settings_(settings), source_(source), ordered_(ordered), main_(how, settings),
          splitter_(piece_bytes, *how.dialect) {
        main_.connect(source);
        if (std::same_as<Source, memory_source> && how.dialect->line_based && !how.wants_positions)
            main_.statements().embed(
                0, [&lines = uncounted_.emplace()](position& where) { where.line += lines.count(); });
        splitter_.start_at(speculation::start_offset(main_));
    }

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
        if (stopped_)
            main_.statements().stop();
        return main_.statements().finish();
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
        auto const ahead =
            std::make_unique<speculation>(how_, settings_, main_, main_guard_, uncounted_ ? &*uncounted_ : nullptr);
        byte_block buffer;
        while (std::optional<piece> const next = take_piece(buffer)) {
            if (next->index != 0 && !verifying_.wait_for(1))
                return;
            ahead->run(*next);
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
        if (!comes_soon([&lock] { return lock.try_lock(); }))
            lock.lock();
        if (splitter_.at_end() || verifying_.is_called_off())
            return std::nullopt;
        return splitter_.next(source_, buffer);
    }

    template <class Delivery>
    void deliver(speculation& ahead, piece const& next, Delivery& out) {
        {
            std::scoped_lock const lock(main_guard_);
            ahead.adopt();
        }
        if constexpr (std::same_as<decltype(out.storage()), dictionary_share&>)
            out.storage().prepare(ahead.output());
        bool const keeps_turn = ordered_ || next.index == 0 || next.is_last || !ahead.rest().empty();
        if (!keeps_turn)
            verifying_.pass(next.index);
        bool more = out.entries(ahead.output());
        if (!more)
            stopped_ = true;
        if (more && keeps_turn && (next.index == 0 || next.is_last || !ahead.rest().empty()))
            more = parse_in_order(ahead.rest(), next, out);
        more ? verifying_.pass(next.index) : verifying_.call_off();
    }

    template <class Delivery>
    bool parse_in_order(std::string_view text, piece const& next, Delivery& out) {
        std::scoped_lock const lock(main_guard_);
        bool const more = out.push(main_, text);
        if (more && next.is_last) {
            next.read_failure ? main_.fail_reading(*next.read_failure) : main_.finish();
            out.drain(main_.statements());
        }
        return more;
    }

    setup const& how_;
    options const& settings_;
    Source& source_;
    bool ordered_;

    feed main_;
    splitter splitter_;
    std::optional<uncounted_lines> uncounted_;
    std::mutex main_guard_, source_guard_;
    turnstile verifying_, ending_;
    std::atomic<bool> stopped_ = false, failed_ = false;
    std::exception_ptr failure_;
};

template <class Dialect, class Sink, class... Policies, input Input, std::invocable<std::size_t> DeliveryFor>
result run_team(Input& from, options const& settings, std::size_t workers, std::size_t piece_bytes, bool ordered,
                DeliveryFor const& delivery_for) {
    static_assert(!on_trace_hook::wanted<Sink, trace_step>, "ridley: tracing needs one thread; use ridley::parse");
    auto&& source = as_source(from);
    options const& completed = with_defaults(settings, source);
    setup const how = setup_for<Dialect, strictness_of<Policies...>, Sink>(completed);
    return team<std::remove_reference_t<decltype(source)>>(how, completed, source, piece_bytes, ordered)
        .run(workers, delivery_for);
}

template <class Dialect, class... Policies, input Input, class Sink, storage_policy Storage>
result run_workers(Input& from, std::span<Sink> sinks, options const& settings, parallel_options const& how,
                   std::span<Storage> storages) {
    if (sinks.empty() || (how.threads != 0 && how.threads != sinks.size()))
        throw std::invalid_argument("ridley: parse_per_worker needs one sink for each thread");
    if (storages.size() != sinks.size())
        throw std::invalid_argument("ridley: parse_per_worker needs one storage for each sink");
    auto const delivery_for = [&](std::size_t worker) {
        return delivery<Dialect, Sink, Storage>(sinks[worker], storages[worker]);
    };
    result outcome =
        run_team<Dialect, Sink, Policies...>(from, settings, sinks.size(), how.piece_bytes, false, delivery_for);
    for (std::size_t worker = 0; worker < sinks.size(); ++worker)
        delivery_for(worker).end();
    return outcome;
}

} // namespace detail

/// `parse` on several threads, with exactly its result.
///
///     ridley::parse_parallel<ridley::turtle>(ridley::file("dump.ttl"), sink, {}, {.threads = 4});
///
/// The sink and the storage are called in document order, by one thread at a time, though not always the same one.
template <dialect_policy Dialect, class... Policies, input Input, class Sink,
          storage_policy Storage = detail::storage_of<Policies...>>
result parse_parallel(Input&& from, Sink&& sink, options const& settings = {}, parallel_options const& how = {},
                      Storage&& storage = {}) {
    using sink_type = std::remove_reference_t<Sink>;
    detail::check_storage_argument<Storage, Policies...>();
    detail::delivery<Dialect, sink_type, std::remove_reference_t<Storage>> out(sink, storage);
    unsigned const workers = how.threads != 0 ? how.threads : std::thread::hardware_concurrency();
    result outcome = detail::run_team<Dialect, sink_type, Policies...>(
        from, settings, workers, how.piece_bytes, true, [&out](std::size_t /*worker*/) { return out; });
    out.end();
    return outcome;
}

/// For loaders: one worker for each sink, and the sinks run at the same time.
///
///     std::vector<ridley::counter> counts(4);
///     ridley::parse_per_worker<ridley::ntriples>(ridley::file("dump.nt"), std::span(counts));
///
/// Each statement reaches one sink, whole. Calls to `on_diagnostic`, and to `on_piece_end` after each piece, come
/// in document order and one at a time. `parallel_options::threads` must be 0 or the number of sinks, which must
/// not be 0; otherwise this throws std::invalid_argument.
///
/// In this form the caller gives a storage for each sink, which only that sink's worker uses.
template <dialect_policy Dialect, class... Policies, input Input, class Sink, std::size_t Extent,
          storage_policy Storage, std::size_t Storages>
result parse_per_worker(Input&& from, std::span<Sink, Extent> sinks, options const& settings,
                        parallel_options const& how, std::span<Storage, Storages> storages) {
    detail::check_storage_argument<Storage, Policies...>();
    return detail::run_workers<Dialect, Policies...>(from, std::span<Sink>(sinks), settings, how,
                                                     std::span<Storage>(storages));
}

/// The workers share one dictionary, and the ids are those that `parse` would give. A sink may look them up at
/// once.
template <dialect_policy Dialect, class... Policies, input Input, class Sink, std::size_t Extent>
result parse_per_worker(Input&& from, std::span<Sink, Extent> sinks, options const& settings,
                        parallel_options const& how, interned& terms) {
    detail::check_storage_argument<interned, Policies...>();
    detail::shared_dictionary dictionary(terms);
    std::vector<detail::dictionary_share> shares(sinks.size(), detail::dictionary_share(dictionary));
    return detail::run_workers<Dialect, Policies...>(from, std::span<Sink>(sinks), settings, how,
                                                     std::span(shares));
}

/// The storage lasts for the call: one `interned` for all workers, or one of any other kind for each.
template <dialect_policy Dialect, class... Policies, input Input, class Sink, std::size_t Extent>
result parse_per_worker(Input&& from, std::span<Sink, Extent> sinks, options const& settings = {},
                        parallel_options const& how = {}) {
    using storage = detail::storage_of<Policies...>;
    if constexpr (std::same_as<storage, interned>) {
        interned terms;
        return parse_per_worker<Dialect, Policies...>(from, sinks, settings, how, terms);
    } else {
        std::vector<storage> storages(sinks.size());
        return parse_per_worker<Dialect, Policies...>(from, sinks, settings, how, std::span(storages));
    }
}

} // namespace ridley

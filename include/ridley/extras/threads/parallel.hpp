#pragma once

// The two entry points that use threads. `parse_parallel` calls one sink in document order, and `parse_per_worker`
// has a separate sink for each worker.

#include <ridley/extras/threads/worker_pool.hpp>

namespace ridley {

/// Options that control how the input is divided among threads.
struct parallel_options {
    /// The number of worker threads, including the calling thread. 0 means one thread for each core.
    unsigned threads = 0;
    /// The number of bytes of input that a worker takes at a time. A worker needs about ten times as much memory. 0
    /// means 512 KB.
    std::size_t piece_bytes = 0;
};

namespace detail {

template <class Dialect, class Sink, class... Policies, input Input, std::invocable<std::size_t> DeliveryFor>
result run_worker_pool(Input& from, options const& settings, std::size_t workers, std::size_t piece_bytes,
                       bool ordered, DeliveryFor const& delivery_for) {
    static_assert(!on_trace_hook::wanted<Sink, trace_step>, "ridley: tracing needs one thread; use ridley::parse");
    auto&& source = as_source(from);
    options const& completed = with_defaults(settings, source);
    setup const config = setup_for<Dialect, strictness_of<Policies...>, Sink, reporting_of<Policies...>>(completed);
    return worker_pool<std::remove_reference_t<decltype(source)>>(config, completed, source, piece_bytes, ordered)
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
    result outcome = run_worker_pool<Dialect, Sink, Policies...>(from, settings, sinks.size(), how.piece_bytes,
                                                                 false, delivery_for);
    for (std::size_t worker = 0; worker < sinks.size(); ++worker)
        delivery_for(worker).end();
    return outcome;
}

} // namespace detail

/// Parses a document on several threads. The quads, the diagnostics and their order are exactly those of `parse`.
///
///     ridley::parse_parallel<ridley::turtle>(ridley::file("dump.ttl"), sink, {}, {.threads = 4});
///
/// The sink and the storage are called in document order and by one thread at a time, but not always by the same
/// thread.
template <dialect_policy Dialect, class... Policies, input Input, class Sink,
          storage_policy Storage = detail::storage_of<Policies...>>
result parse_parallel(Input&& from, Sink&& sink, options const& settings = {}, parallel_options const& how = {},
                      Storage&& storage = {}) {
    using sink_type = std::remove_reference_t<Sink>;
    detail::check_storage_argument<Storage, Policies...>();
    unsigned const workers = std::max(how.threads != 0 ? how.threads : std::thread::hardware_concurrency(), 1U);
    auto const run = [&](auto const& storage_for) {
        auto const delivery_for = [&](std::size_t worker) {
            auto& own = storage_for(worker);
            return detail::delivery<Dialect, sink_type, std::remove_reference_t<decltype(own)>>(sink, own);
        };
        result outcome = detail::run_worker_pool<Dialect, sink_type, Policies...>(
            from, settings, workers, how.piece_bytes, true, delivery_for);
        delivery_for(0).end();
        return outcome;
    };
    if constexpr (std::same_as<std::remove_reference_t<Storage>, interned>) {
        std::vector<detail::ordered_interning_storage> shares(workers, detail::ordered_interning_storage(storage));
        return run([&shares](std::size_t worker) -> auto& { return shares[worker]; });
    } else {
        return run([&storage](std::size_t /*worker*/) -> auto& { return storage; });
    }
}

/// Parses a document with one worker thread for each sink. The sinks are called concurrently, which suits loading
/// data into a store.
///
///     std::vector<ridley::counter> counts(4);
///     ridley::parse_per_worker<ridley::ntriples>(ridley::file("dump.nt"), std::span(counts));
///
/// All the quads of a statement go to the same sink. The input is divided into pieces, and a sink's `on_piece_end`
/// is called after each piece. The calls of `on_diagnostic` and of `on_piece_end` are made one at a time and in
/// document order. There must be at least one sink, and `parallel_options::threads` must be 0 or the number of
/// sinks. Otherwise this function throws std::invalid_argument.
///
/// In this overload the caller passes one storage for each sink. Only the worker of that sink uses the storage.
template <dialect_policy Dialect, class... Policies, input Input, class Sink, std::size_t Extent,
          storage_policy Storage, std::size_t Storages>
result parse_per_worker(Input&& from, std::span<Sink, Extent> sinks, options const& settings,
                        parallel_options const& how, std::span<Storage, Storages> storages) {
    detail::check_storage_argument<Storage, Policies...>();
    return detail::run_workers<Dialect, Policies...>(from, std::span<Sink>(sinks), settings, how,
                                                     std::span<Storage>(storages));
}

/// In this overload all the workers share one dictionary, and the ids are the same as those that `parse` would
/// assign. A sink may look up an id in the dictionary as soon as it receives that id.
template <dialect_policy Dialect, class... Policies, input Input, class Sink, std::size_t Extent>
result parse_per_worker(Input&& from, std::span<Sink, Extent> sinks, options const& settings,
                        parallel_options const& how, interned& terms) {
    detail::check_storage_argument<interned, Policies...>();
    detail::shared_dictionary dictionary(terms);
    std::vector<detail::shared_interning_storage> shares(sinks.size(),
                                                         detail::shared_interning_storage(dictionary));
    return detail::run_workers<Dialect, Policies...>(from, std::span<Sink>(sinks), settings, how,
                                                     std::span(shares));
}

/// In this overload the storage is created for the call and destroyed afterwards. With `interned`, all the workers
/// share one dictionary. With any other storage policy, each worker has its own storage.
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

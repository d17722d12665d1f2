#pragma once

// The two ways in that use threads: one sink that is called in order, or a sink for each worker.

#include <ridley/extras/threads/worker_pool.hpp>

namespace ridley {

/// How the input is shared out.
struct parallel_options {
    /// The workers, counting the calling thread. 0 is one for each core.
    unsigned threads = 0;
    /// How much input a worker takes at a time; it needs some ten times that in memory. 0 is 512 KB.
    std::size_t piece_bytes = 0;
};

namespace detail {

template <class Dialect, class Sink, class... Policies, input Input, std::invocable<std::size_t> DeliveryFor>
result run_worker_pool(Input& from, options const& settings, std::size_t workers, std::size_t piece_bytes,
                       bool ordered, DeliveryFor const& delivery_for) {
    static_assert(!on_trace_hook::wanted<Sink, trace_step>, "ridley: tracing needs one thread; use ridley::parse");
    auto&& source = as_source(from);
    options const& completed = with_defaults(settings, source);
    setup const config = setup_for<Dialect, strictness_of<Policies...>, Sink>(completed);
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
        std::vector<detail::dictionary_in_turn> shares(workers, detail::dictionary_in_turn(storage));
        return run([&shares](std::size_t worker) -> auto& { return shares[worker]; });
    } else {
        return run([&storage](std::size_t /*worker*/) -> auto& { return storage; });
    }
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

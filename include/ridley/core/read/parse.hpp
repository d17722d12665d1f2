#pragma once

// The usual entry point: one call parses a whole document.

#include <ridley/core/model/print.hpp>
#include <ridley/core/read/deliver.hpp>

namespace ridley {

/// Parses a document, and passes each quad to the sink.
///
///     auto const result = ridley::parse<ridley::turtle, ridley::lenient>(text, sink, {.base = "http://a/"});
///
/// The input is text in memory, a std::istream, or a source such as `file`. The optional policies are a strictness
/// and a storage, in any order. To use an existing storage object, such as an `interned` dictionary, pass it as the
/// last argument. Invalid input and read errors are reported in the result. An exception from the sink propagates
/// to the caller. Separate calls share no state, so they may run on different threads.
template <dialect_policy Dialect, class... Policies, input Input, class Sink, storage_policy Storage>
result parse(Input&& from, Sink&& sink, options const& settings, Storage&& storage) {
    using sink_type = std::remove_reference_t<Sink>;
    detail::check_storage_argument<Storage, Policies...>();
    auto&& source = detail::as_source(from);
    options const& completed = detail::with_defaults(settings, source);
    detail::setup const config = detail::setup_for<Dialect, detail::strictness_of<Policies...>, sink_type,
                                                   detail::reporting_of<Policies...>>(completed);
    detail::delivery<Dialect, sink_type, std::remove_reference_t<Storage>> out(sink, storage);
    if constexpr (std::same_as<decltype(source), detail::memory_source&&>) {
        detail::text_in_memory text;
        detail::engine statements(config, completed);
        text.attach_to(statements, source.rest());
        out.drain(statements);
        out.end();
        return statements.finish();
    } else {
        detail::input_feeder feeder(config, completed);
        feeder.connect(source);
        do
            feeder.pull(source);
        while (out.drain(feeder.engine()));
        out.end();
        return feeder.engine().finish();
    }
}

template <dialect_policy Dialect, class... Policies, input Input, class Sink>
result parse(Input&& from, Sink&& sink, options const& settings = {}) {
    return parse<Dialect, Policies...>(from, sink, settings, detail::storage_of<Policies...>{});
}

} // namespace ridley

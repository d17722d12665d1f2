#pragma once

// The usual entry point: one call parses a whole document.

#include <ridley/core/model/print.hpp>
#include <ridley/core/read/deliver.hpp>

namespace ridley {
namespace detail {

template <dialect_policy Dialect, class... Policies, input Input, class Sink, std::derived_from<options> Options,
          storage_policy Storage>
result parse_document(Input& from, Sink& sink, Options const& settings, Storage& storage) {
    auto&& source = as_source(from);
    auto const& completed = with_defaults(settings, source);
    setup const config = setup_for<Dialect, strictness_of<Policies...>, Sink, reporting_of<Policies...>>(completed);
    delivery<Dialect, Sink, Storage> out(sink, storage);
    if constexpr (std::same_as<decltype(source), memory_source&&>) {
        text_in_memory text;
        engine statements(config, completed);
        text.attach_to(statements, source.rest());
        out.drain(statements);
        out.end();
        return statements.finish();
    } else {
        input_feeder feeder(config, completed);
        feeder.connect(source);
        do
            feeder.pull(source);
        while (out.drain(feeder.engine()));
        out.end();
        return feeder.engine().finish();
    }
}

} // namespace detail

/// Parses a document, and passes each quad to the sink.
///
///     auto const result = ridley::parse<ridley::turtle, ridley::lenient>(text, sink, {.base = "http://a/"});
///
/// The input is text in memory, a std::istream, or a source such as `file`. The optional policies are a strictness,
/// a storage and a reporting policy, in any order. To use an existing storage object, such as an `interned`
/// dictionary, pass it as the last argument. Invalid input and read errors are reported in the result. An exception
/// from the sink propagates to the caller. Separate calls share no state, so they may run on different threads.
template <dialect_policy Dialect, class... Policies, input Input, class Sink, storage_policy Storage>
result parse(Input&& from, Sink&& sink, options const& settings, Storage&& storage) {
    detail::check_storage_argument<Storage, Policies...>();
    return detail::parse_document<Dialect, Policies...>(from, sink, settings, storage);
}

template <dialect_policy Dialect, class... Policies, input Input, class Sink>
result parse(Input&& from, Sink&& sink, options const& settings) {
    return parse<Dialect, Policies...>(from, sink, settings, detail::storage_of<Policies...>{});
}

template <dialect_policy Dialect, class... Policies, input Input, class Sink>
result parse(Input&& from, Sink&& sink) {
    detail::storage_of<Policies...> storage{};
    return detail::parse_document<Dialect, Policies...>(from, sink, detail::default_options{}, storage);
}

} // namespace ridley

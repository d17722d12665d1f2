#pragma once

// The usual entry point: one call parses a whole document.

#include <ridley/core/model/print.hpp>
#include <ridley/core/read/deliver.hpp>

namespace ridley {
namespace detail {

/// Parses text in memory. `settings` is one `options` object, or nothing if the caller has given none.
template <dialect_policy Dialect, class... Policies, class Sink, storage_policy Storage,
          std::same_as<options>... Options>
result parse_text(std::string_view text, Sink& sink, Storage& storage, Options const&... settings) {
    text_in_memory input;
    engine statements(setup_for<Dialect, strictness_of<Policies...>, Sink, reporting_of<Policies...>>(settings...),
                      settings...);
    delivery<Dialect, Sink, Storage> out(sink, storage);
    input.attach_to(statements, text);
    out.drain(statements);
    out.end();
    return statements.finish();
}

template <dialect_policy Dialect, class... Policies, byte_source Source, class Sink, storage_policy Storage>
result parse_source(Source& source, Sink& sink, Storage& storage, options const& settings) {
    options const& completed = with_defaults(settings, source);
    input_feeder feeder(setup_for<Dialect, strictness_of<Policies...>, Sink, reporting_of<Policies...>>(completed),
                        completed);
    delivery<Dialect, Sink, Storage> out(sink, storage);
    feeder.connect(source);
    do
        feeder.pull(source);
    while (out.drain(feeder.engine()));
    out.end();
    return feeder.engine().finish();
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
    if constexpr (std::convertible_to<Input&, std::string_view>) {
        return detail::parse_text<Dialect, Policies...>(from, sink, storage, settings);
    } else {
        auto&& source = detail::as_source(from);
        return detail::parse_source<Dialect, Policies...>(source, sink, storage, settings);
    }
}

template <dialect_policy Dialect, class... Policies, input Input, class Sink>
result parse(Input&& from, Sink&& sink, options const& settings) {
    return parse<Dialect, Policies...>(from, sink, settings, detail::storage_of<Policies...>{});
}

template <dialect_policy Dialect, class... Policies, input Input, class Sink>
result parse(Input&& from, Sink&& sink) {
    detail::storage_of<Policies...> storage{};
    if constexpr (std::convertible_to<Input&, std::string_view> && !std::same_as<Dialect, any_syntax>)
        return detail::parse_text<Dialect, Policies...>(from, sink, storage);
    else
        return parse<Dialect, Policies...>(from, sink, {}, storage);
}

} // namespace ridley

#pragma once

// Sinks that wrap other sinks. They filter, change or duplicate the quads, and forward all other calls unchanged.

#include <ridley/core/policy/sink.hpp>

#include <tuple>

namespace ridley {
namespace detail {

/// Calls `sink` with the quad in a form that the sink accepts: unchanged if possible, or else as a view, or else as
/// a copy. Returns false if the sink asks to stop.
template <class Quad, class Sink>
bool pass_quad(Quad&& quad, Sink& sink) {
    if constexpr (sink_policy<Sink, Quad>)
        return call_sink([&] { return sink(std::forward<Quad>(quad)); });
    else if constexpr (requires { sink(view(quad)); })
        return call_sink([&] { return sink(view(quad)); });
    else
        return call_sink([&] { return sink(std::remove_cvref_t<Quad>(quad)); });
}

// Defines a member function that forwards one hook to the wrapped sinks. The member exists only if a wrapped sink
// has that hook, so the parser does not compute positions or comments that no sink wants.
#define RIDLEY_FORWARD_HOOK(member)                                                                                \
    template <class... Arguments>                                                                                  \
    requires((member##_hook::wanted<std::remove_reference_t<Sinks>, Arguments...> ||                               \
              member##_hook::is_declared<std::remove_reference_t<Sinks>>) ||                                       \
             ...) flow                                                                                             \
    member(Arguments const&... arguments) {                                                                        \
        return for_each_sink([&](auto& sink) { return member##_hook::call(sink, arguments...); });                 \
    }

/// The base class of the adaptors. It holds the wrapped sinks, by reference or by value, and forwards every hook to
/// them.
template <class... Sinks>
class adaptor {
public:
    explicit adaptor(Sinks&&... sinks) : sinks_(std::forward<Sinks>(sinks)...) {}

    RIDLEY_FORWARD_HOOK(on_prefix)
    RIDLEY_FORWARD_HOOK(on_base)
    RIDLEY_FORWARD_HOOK(on_version)
    RIDLEY_FORWARD_HOOK(on_comment)
    RIDLEY_FORWARD_HOOK(on_trailing_comment)
    RIDLEY_FORWARD_HOOK(on_graph_begin)
    RIDLEY_FORWARD_HOOK(on_graph_end)
    RIDLEY_FORWARD_HOOK(on_statement_begin)
    RIDLEY_FORWARD_HOOK(on_statement_end)
    RIDLEY_FORWARD_HOOK(on_position)
    RIDLEY_FORWARD_HOOK(on_diagnostic)
    RIDLEY_FORWARD_HOOK(on_trace)
    RIDLEY_FORWARD_HOOK(on_piece_end)
    RIDLEY_FORWARD_HOOK(on_end)

    template <class Event>
    requires(has_on_event<Sinks, Event> || ...) flow on_event(Event const& event) {
        return for_each_sink([&](auto& sink) { return offer_event(sink, event); });
    }

protected:
    /// Calls `call` with every wrapped sink, even after one of them has asked to stop. Returns `flow::stop` if any
    /// of them has.
    template <class Call>
    flow for_each_sink(Call const& call) {
        bool more = true;
        std::apply([&](auto&... sink) { ((more = call(sink) && more), ...); }, sinks_);
        return more ? flow::proceed : flow::stop;
    }

private:
    std::tuple<Sinks...> sinks_;
};

#undef RIDLEY_FORWARD_HOOK

template <std::move_constructible Test, class Sink>
class filter_adaptor : public adaptor<Sink> {
public:
    filter_adaptor(Test test, Sink&& sink) : adaptor<Sink>(std::forward<Sink>(sink)), test_(std::move(test)) {}

    template <class Quad>
    requires std::predicate<Test&, Quad const&> flow operator()(Quad&& quad) {
        if (!test_(std::as_const(quad)))
            return flow::proceed;
        return this->for_each_sink([&](auto& sink) { return pass_quad(std::forward<Quad>(quad), sink); });
    }

private:
    Test test_;
};

template <std::move_constructible Change, class Sink>
class transform_adaptor : public adaptor<Sink> {
public:
    transform_adaptor(Change change, Sink&& sink)
        : adaptor<Sink>(std::forward<Sink>(sink)), change_(std::move(change)) {}

    template <class Quad>
    requires std::invocable<Change&, Quad> flow operator()(Quad&& quad) {
        return this->for_each_sink([&](auto& sink) { return pass_quad(change_(std::forward<Quad>(quad)), sink); });
    }

private:
    Change change_;
};

template <class... Sinks>
struct fork_adaptor : adaptor<Sinks...> {
    using adaptor<Sinks...>::adaptor;

    template <std::copyable Quad>
    flow operator()(Quad const& quad) {
        return this->for_each_sink([&](auto& sink) { return pass_quad(quad, sink); });
    }
};

template <class T>
concept storable_sink = std::constructible_from<T, T&&>;

} // namespace detail

/// Returns a sink that forwards to `sink` only the quads for which `test` returns true. Calls to the optional hooks
/// of `sink`, such as `on_prefix`, are all forwarded.
///
///     ridley::parse<ridley::turtle>(text, ridley::filtered(is_english, ridley::turtle_writer(std::cout)));
///
/// These rules hold for every adaptor. A sink that is passed as an lvalue is held by reference and must outlive the
/// adaptor. A sink that is passed as an rvalue is moved into the adaptor. Exceptions are not caught.
template <std::move_constructible Test, detail::storable_sink Sink>
detail::filter_adaptor<Test, Sink> filtered(Test test, Sink&& sink) {
    return {std::move(test), std::forward<Sink>(sink)};
}

/// Returns a sink that calls `change` on each quad and forwards the result to `sink`. `change` must return a
/// `quad`, or a `quad_view` whose text stays valid after `change` has returned.
template <std::move_constructible Change, detail::storable_sink Sink>
detail::transform_adaptor<Change, Sink> transformed(Change change, Sink&& sink) {
    return {std::move(change), std::forward<Sink>(sink)};
}

/// Returns a sink that forwards every quad and hook to each of `sinks`, in order. It asks the parser to stop as
/// soon as one of those sinks does.
template <detail::storable_sink... Sinks>
detail::fork_adaptor<Sinks...> forked(Sinks&&... sinks) {
    return detail::fork_adaptor<Sinks...>(std::forward<Sinks>(sinks)...);
}

} // namespace ridley

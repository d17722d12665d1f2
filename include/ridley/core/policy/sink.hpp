#pragma once

// Defines the concept of a sink, the optional member functions (hooks) that a sink may have, and two simple sinks.

#include <ridley/core/diagnostic/diagnostic.hpp>
#include <ridley/core/model/quad.hpp>

namespace ridley {

/// A sink and each of its hooks may return either `void` or a `flow`. Returning `flow::stop` ends the parse.
enum class flow : std::uint8_t { proceed, stop };

/// A sink is a callable object that takes a quad. It may also have any of the following member functions, called
/// hooks. The parser does no work for a hook that the sink does not have.
///
///     on_prefix(std::string_view name, std::string_view iri)    on_base(std::string_view iri)
///     on_version(std::string_view)                              on_comment(std::string_view)
///     on_graph_begin(term_view const& label)                    on_graph_end()
///     on_statement_begin()                                      on_statement_end()
///     on_position(position const&)                              on_diagnostic(diagnostic const&)
///     on_trace(trace_step const&)                               on_event(Event const&)
///     on_trailing_comment()                                     on_end()
template <class T, class Quad = quad_view const&>
concept sink_policy = std::invocable<T&, Quad>;

/// The argument of a sink's `on_trace` hook. It reports that the parser has entered or left a production.
struct trace_step {
    /// Every step with `entered` has a later step for the same production with `matched` or `failed`.
    enum class outcome : std::uint8_t { entered, matched, failed };

    std::string_view rule;
    outcome what = outcome::entered;
    std::size_t depth = 0;
    byte_span span; ///< The bytes that the production matched, or else an empty span at its start.
};

/// A sink that counts quads, and works with any storage policy. Pass it as an lvalue, so that you can read `count`
/// afterwards. Only one thread may use it at a time.
///
///     ridley::counter quads;
///     ridley::parse<ridley::turtle>(text, quads);
struct counter {
    std::uint64_t count = 0;

    /// Adds one to `count`.
    template <std::destructible Quad>
    void operator()(Quad const& /*quad*/) noexcept {
        ++count;
    }
};

/// A sink that collects all quads and diagnostics in vectors. It copies the text of borrowed quads. Only one thread
/// may use it at a time.
///
///     ridley::collector all;
///     ridley::parse<ridley::turtle>(text, all);
template <std::movable Quad = quad>
struct collector {
    static_assert(!std::same_as<Quad, quad_view>, "ridley: a quad_view is valid only during the sink's call; "
                                                  "collect ridley::quad instead");

    std::vector<Quad> quads{};
    std::vector<diagnostic> diagnostics{};

    /// These functions append their argument to `quads` or to `diagnostics`.
    void operator()(Quad stored) { quads.push_back(std::move(stored)); }
    void operator()(quad_view const& view) requires std::same_as<Quad, quad> { quads.push_back(keep(view)); }
    void on_diagnostic(diagnostic const& report) { diagnostics.push_back(report); }
};

namespace detail {

/// Runs `call`, which calls a sink or one of its hooks. Returns false if the result is `flow::stop`, and true
/// otherwise.
template <std::invocable Call>
RIDLEY_INLINE bool call_sink(Call const& call) {
    static_assert(!std::same_as<decltype(call()), bool>,
                  "ridley: a sink returns nothing or ridley::flow; a bool could mean either stop or go on");
    if constexpr (std::same_as<decltype(call()), flow>) {
        return call() == flow::proceed;
    } else {
        call();
        return true;
    }
}

template <class Sink, class Event>
concept accepts_event = requires(Sink& sink, Event const& event) {
    sink.on_event(event);
};

/// True if the sink has an `on_event` member for the type `Event`, even one that wrongly takes a non-const or
/// rvalue reference.
template <class Sink, class Event>
concept has_on_event = accepts_event<Sink, Event> || requires(Sink& sink, Event& event) {
    sink.on_event(event);
} || requires(Sink& sink, Event& event) {
    sink.on_event(std::move(event));
};

/// Calls the sink's `on_event` if it has one for this type of event. Returns false if the sink asks to stop.
template <class Sink, class Event>
bool offer_event([[maybe_unused]] Sink& sink, [[maybe_unused]] Event const& event) {
    if constexpr (accepts_event<Sink, Event>)
        return call_sink([&] { return sink.on_event(event); });
    else
        static_assert(!has_on_event<Sink, Event>, "ridley: a sink's on_event must take (Event const&)");
    return true;
}

// Defines a struct such as `on_prefix_hook`, whose `call` invokes that member function if the sink has it. If the
// sink has a member with that name but the wrong parameters, compilation fails. Without that check, the member
// would silently never be called.
#define RIDLEY_SINK_HOOK(member, parameters)                                                                       \
    struct member##_hook {                                                                                         \
        template <class Sink, class... Arguments>                                                                  \
        static constexpr bool wanted = requires(Sink & sink, Arguments const&... arguments) {                      \
            sink.member(arguments...);                                                                             \
        };                                                                                                         \
        template <class Sink>                                                                                      \
        static constexpr bool is_declared = requires {                                                             \
            &Sink::member;                                                                                         \
        };                                                                                                         \
        template <class Sink, class... Arguments>                                                                  \
        static bool call([[maybe_unused]] Sink& sink, [[maybe_unused]] Arguments const&... arguments) {            \
            if constexpr (wanted<Sink, Arguments...>)                                                              \
                return call_sink([&] { return sink.member(arguments...); });                                       \
            else                                                                                                   \
                static_assert(!is_declared<Sink>, "ridley: a sink's " #member " must take " parameters);           \
            return true;                                                                                           \
        }                                                                                                          \
    }

RIDLEY_SINK_HOOK(on_prefix, "(std::string_view name, std::string_view iri)");
RIDLEY_SINK_HOOK(on_base, "(std::string_view iri)");
RIDLEY_SINK_HOOK(on_version, "(std::string_view version)");
RIDLEY_SINK_HOOK(on_comment, "(std::string_view text)");
RIDLEY_SINK_HOOK(on_trailing_comment, "no arguments");
RIDLEY_SINK_HOOK(on_graph_begin, "(ridley::term_view const& label)");
RIDLEY_SINK_HOOK(on_graph_end, "no arguments");
RIDLEY_SINK_HOOK(on_statement_begin, "no arguments");
RIDLEY_SINK_HOOK(on_statement_end, "no arguments");
RIDLEY_SINK_HOOK(on_position, "(ridley::position const&)");
RIDLEY_SINK_HOOK(on_diagnostic, "(ridley::diagnostic const&)");
RIDLEY_SINK_HOOK(on_trace, "(ridley::trace_step const&)");
RIDLEY_SINK_HOOK(on_piece_end, "no arguments");
RIDLEY_SINK_HOOK(on_end, "no arguments");

#undef RIDLEY_SINK_HOOK

} // namespace detail
} // namespace ridley

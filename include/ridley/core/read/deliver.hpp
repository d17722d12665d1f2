#pragma once

// Passes the engine's output to the caller's sink. Only this file and the entry points are compiled again for each
// type of sink.

#include <ridley/core/read/input_feeder.hpp>

#include <boost/hana/for_each.hpp>

#include <optional>

namespace ridley::detail {

/// Passes the engine's output to a sink, after a storage has converted the quads. The member functions that return
/// a bool return false if the sink has asked to stop.
template <dialect_policy Dialect, class Sink, storage_policy Storage>
class delivery {
    static_assert(
        sink_policy<Sink, stored_t<Storage>>,
        "ridley: the sink must be callable with what the storage gives it: a ridley::quad_view const& for "
        "borrowed, a ridley::quad for owned, a ridley::id_quad for interned");

public:
    delivery(Sink& sink, Storage& storage) noexcept : sink_(sink), storage_(storage) {}

    /// Runs the engine and delivers its output until it stops. Returns true if it has stopped because it needs more
    /// input.
    bool drain(engine& statements) {
        for (;;) {
            engine::outcome const produced = statements.next();
            if (produced > engine::outcome::output)
                return produced == engine::outcome::need_input;
            pass_on(statements, produced);
        }
    }

    /// Delivers the output of one call of `engine::next`.
    RIDLEY_INLINE void pass_on(engine& statements, engine::outcome produced) {
        if (!((produced == engine::outcome::quads || trace_and_diagnostics(statements)) &&
              statement(statements.entries())))
            statements.stop();
    }

    /// Parses a chunk of input, and returns whether more input is needed. The chunk is copied one block at a time,
    /// so that a large chunk needs no large buffer.
    bool push(input_feeder& document, std::string_view chunk) {
        while (drain(document.engine())) {
            if (chunk.empty())
                return true;
            document.write(chunk.substr(0, input_feeder::block_size));
            chunk.remove_prefix(std::min(chunk.size(), input_feeder::block_size));
        }
        return false;
    }

    RIDLEY_INLINE bool statement(std::span<output_entry const> items) {
        if (items.empty())
            return true;
        if (!on_statement_begin_hook::call(sink_))
            return false;
        for (output_entry const& item : items)
            if (!(item.is_quad() ? quad(item) : pass_on(*item.event)))
                return false;
        return on_statement_end_hook::call(sink_);
    }

    bool diagnostics(std::span<diagnostic const> reports) {
        for (diagnostic const& report : reports)
            if (!on_diagnostic_hook::call(sink_, report))
                return false;
        return true;
    }

    static constexpr bool wants_diagnostics = on_diagnostic_hook::wanted<Sink, diagnostic>;

    Storage& storage() const noexcept { return storage_; }

    void end_piece() { on_piece_end_hook::call(sink_); }
    void end() { on_end_hook::call(sink_); }

private:
    RIDLEY_INLINE bool quad(output_entry const& item) {
        if constexpr (sink_policy<Sink, stored_t<Storage>>)
            return call_sink([&]() RIDLEY_INLINE_LAMBDA { return sink_(storage_.store(item.quad())); });
        else
            return false;
    }

    bool trace_and_diagnostics(engine& statements) {
        if (statements.trace().empty() && statements.diagnostics().empty())
            return true;
        bool more = true;
        for (trace_step const& traced : statements.trace())
            more = more && on_trace_hook::call(sink_, traced);
        more = more && diagnostics(statements.diagnostics());
        statements.diagnostics().clear();
        return more;
    }

    RIDLEY_NOINLINE bool pass_on(event const& item) {
        switch (item.what) {
        case event::kind::prefix: return on_prefix_hook::call(sink_, item.name, item.term->value());
        case event::kind::base: return on_base_hook::call(sink_, item.term->value());
        case event::kind::version: return on_version_hook::call(sink_, item.term->value());
        case event::kind::graph_begin: return on_graph_begin_hook::call(sink_, *item.term);
        case event::kind::graph_end: return on_graph_end_hook::call(sink_);
        case event::kind::comment:
            return (!item.is_trailing || on_trailing_comment_hook::call(sink_)) &&
                   on_comment_hook::call(sink_, item.text);
        case event::kind::position: return on_position_hook::call(sink_, item.where);
        case event::kind::custom:
            // The built-in dialects send no custom events.
            if constexpr (dialect<Dialect> && !is_compiled_separately<Dialect>)
                return pass_on_custom(item);
            break;
        case event::kind::block_begin:
        case event::kind::block_end:
        case event::kind::warning:
        case event::kind::state_edit: break;
        }
        return true;
    }

    bool pass_on_custom(event const& item) {
        std::optional<bool> more;
        hana::for_each(events_of<Dialect>{}, [&]<class Event>(hana::basic_type<Event> /*declared*/) {
            if (!more.has_value() && item.type == type_id::of<Event>())
                more = offer_event(sink_, *static_cast<Event const*>(item.payload));
        });
        if (!more.has_value())
            throw_exception<std::logic_error>(
                "ridley: an action sent an event that its dialect does not declare with sends<Event>");
        return *more;
    }

    Sink& sink_;
    Storage& storage_;
};

/// Checks that a storage which is passed as an argument has the same type as any storage among the policies.
template <class Storage, class... Policies>
constexpr void check_storage_argument() noexcept {
    static_assert(((!storage_policy<Policies> || std::same_as<Policies, std::remove_cvref_t<Storage>>)&&...),
                  "ridley: the storage passed as an argument differs from the one among the policies");
}

} // namespace ridley::detail

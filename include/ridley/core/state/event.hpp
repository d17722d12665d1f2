#pragma once

// What a statement has to say: quads, and events such as a directive or a warning.

#include <ridley/core/diagnostic/diagnostic.hpp>
#include <ridley/core/diagnostic/fault.hpp>
#include <ridley/core/model/quad.hpp>
#include <ridley/core/state/compiled_dialect.hpp>
#include <ridley/core/state/type_id.hpp>

namespace ridley::detail {

/// The default graph, and the value of a register that has none.
inline constexpr term_view no_term{};

/// A kind of block whose statements are read one by one.
struct block_form {
    compiled_rule inside{}; // For each of them, and for the block's end.
    block_description const* words = nullptr;
};

/// Each kind uses the few members that name it.
struct event {
    enum class kind : std::uint8_t {
        prefix,
        base,
        version,
        graph_begin,
        graph_end,
        block_begin, // One that is not a graph.
        block_end,
        comment,
        position,
        warning,
        custom,
        state_edit // Says nothing: it is the entry whose removal undoes an edit of the dialect's state.
    };

    kind what;
    bool is_within_statement = false; // graph_begin, graph_end: the graph is no step of its own
    bool is_trailing = false;         // comment: other text stands before it on its line
    diagnostic_code code{};           // warning
    std::string_view name{};          // prefix
    std::string_view text{};          // comment, warning
    std::string_view source{};        // a begin, comment, position, warning: the place in the input
    term_view const* term = nullptr;  // prefix, base, version, a begin
    block_form form{};                // a begin
    position where{};                 // position
    type_id type{};                   // custom
    void const* payload = nullptr;    // custom
};

/// A quad, or an event if `subject` is null.
struct output_entry {
    term_view const* subject;
    term_view const* predicate;
    term_view const* object;
    union {
        term_view const* graph;
        detail::event* event;
    };

    bool is_quad() const noexcept { return subject != nullptr; }
    bool is(event::kind what) const noexcept { return !is_quad() && event->what == what; }
    RIDLEY_INLINE quad_view quad() const noexcept { return {*subject, *predicate, *object, *graph}; }
};

} // namespace ridley::detail

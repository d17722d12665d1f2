#pragma once

// The entries that parsing a statement produces: quads, and events such as a directive or a warning.

#include <ridley/core/diagnostic/diagnostic.hpp>
#include <ridley/core/diagnostic/fault.hpp>
#include <ridley/core/model/quad.hpp>
#include <ridley/core/state/compiled_dialect.hpp>
#include <ridley/core/state/type_id.hpp>

namespace ridley::detail {

/// This term stands for the default graph. A member of `registers` also points to it while that member has no term.
inline constexpr term_view no_term{};

/// Tells the engine how to read a block, such as a TriG graph, whose statements are delivered one at a time.
struct block_form {
    compiled_rule inside{}; // This rule parses one statement inside the block, or the end of the block.
    block_description const* words = nullptr;
};

/// Any output of a statement that is not a quad. Each kind of event uses only a few members. The comment on each
/// member lists the kinds that use it.
struct event {
    enum class kind : std::uint8_t {
        prefix,
        base,
        version,
        graph_begin,
        graph_end,
        block_begin, // This starts a block that is not a graph.
        block_end,
        comment,
        position,
        warning,
        custom,
        // This kind is never delivered. It marks an edit of the dialect's state, and the edit is undone if
        // backtracking removes the entry.
        state_edit
    };

    kind what;
    // The events that begin and end a graph or block use this flag. It is true if the block is parsed as part of
    // one longer statement, and is not streamed statement by statement.
    bool is_within_statement = false;
    bool is_trailing = false;        // comment: true if other text comes before the comment on its line
    diagnostic_code code{};          // warning
    std::string_view name{};         // prefix
    std::string_view text{};         // comment, warning
    std::string_view source{};       // graph_begin, block_begin, comment, position, warning: the range in the input
    term_view const* term = nullptr; // prefix, base, version, graph_begin, block_begin
    block_form form{};               // graph_begin, block_begin
    position where{};                // position
    type_id type{};                  // custom
    void const* payload = nullptr;   // custom
};

/// One entry of the pending output. It is an event if `subject` is null, and otherwise a quad.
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

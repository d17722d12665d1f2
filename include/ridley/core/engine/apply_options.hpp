#pragma once

// Validates the caller's options, and builds from them the scope in which a document starts.

#include <ridley/core/attempt/statement_parser.hpp>
#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/engine/options.hpp>
#include <ridley/core/model/iri_syntax.hpp>

namespace ridley::detail {

/// Returns the message about an invalid option, which quotes the option's value. If `Explains` is false, it returns
/// a fixed text instead, so that the program needs no code to format messages.
template <bool Explains>
std::string invalid_option_message(char const* before, std::string_view value, char const* after) {
    if constexpr (Explains)
        return to_text({before, quote(value), after});
    else
        return "the base, a prefix, the default graph or the blank node scope is not valid";
}

/// Sets the base, the prefixes, the default graph and the blank node scope of a new parser. Returns an error
/// message if an option is invalid, and an empty string otherwise.
template <bool Explains>
RIDLEY_COLD std::string apply_options(statement_parser& parser, options const& given) {
    scope& initial = parser.scope();
    constexpr auto refuse = invalid_option_message<Explains>;
    constexpr char const* not_absolute = " is not a valid absolute IRI";
    if (!given.base.empty() && !is_absolute_iriref(given.base))
        return refuse("the base ", given.base, not_absolute);
    if (!given.default_graph.empty() && !is_absolute_iriref(given.default_graph))
        return refuse("the graph name ", given.default_graph, not_absolute);
    if (!given.default_graph.empty())
        parser.set_default_graph(given.default_graph);
    initial.base.assign(given.base);
    for (auto const& [name, iri] : given.prefixes) {
        if (!is_name(name, is_pn_chars_base))
            return refuse("", name,
                          name.ends_with(':') ? " is not a prefix name; give it without the colon"
                                              : " is not a prefix name");
        bool const is_relative = !has_scheme(iri);
        if (!has_only_iri_characters(iri) || (is_relative && given.base.empty()))
            return refuse("the IRI of the prefix ", name, not_absolute);
        byte_block const resolved(given.base.size() + iri.size() + 1);
        std::string_view const namespace_iri =
            is_relative ? between(resolved.data(), resolve_into(given.base, iri, resolved.data())) : iri;
        initial.declare(name, term_view::iri(namespace_iri), parser.current().settings.checks);
    }
    // A '_' separates the scope from a blank node's label. The scope may not contain '_', because scope "a_b" with
    // label "c" would then collide with scope "a" and label "b_c".
    if (!consists_of<any_of<letters, digits>>(given.blank_scope))
        return refuse("the blank node scope ", given.blank_scope, " may have only letters and digits");
    if (!given.blank_scope.empty()) {
        append_text(initial.label_prefix, given.blank_scope);
        append_text(initial.label_prefix, "_");
    }
    return {};
}

} // namespace ridley::detail

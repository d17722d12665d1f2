#pragma once

// Validates the caller's options, and builds from them the scope in which a document starts.

#include <ridley/core/diagnostic/message.hpp>
#include <ridley/core/engine/options.hpp>
#include <ridley/core/model/iri_syntax.hpp>
#include <ridley/core/state/scope.hpp>

namespace ridley::detail {

/// Sets the base, the prefixes and the blank node scope in `initial`. Returns an error message if an option is
/// invalid, and an empty string otherwise.
RIDLEY_COLD inline std::string fill_initial_scope(scope& initial, options const& given, term_checks const* checks) {
    if (!given.base.empty() && !is_absolute_iriref(given.base))
        return to_text({"the base ", quote(given.base), " is not a valid absolute IRI"});
    if (!given.default_graph.empty() && !is_absolute_iriref(given.default_graph))
        return to_text({"the graph name ", quote(given.default_graph), " is not a valid absolute IRI"});
    initial.base.assign(given.base);
    for (auto const& [name, iri] : given.prefixes) {
        if (!is_name(name, is_pn_chars_base))
            return to_text(
                {quote(name), " is not a prefix name", name.ends_with(':') ? "; give it without the colon" : ""});
        if (!has_only_iri_characters(iri) || (given.base.empty() && !has_scheme(iri)))
            return to_text({"the IRI of the prefix ", quote(name), " is not a valid absolute IRI"});
        byte_block const resolved(given.base.size() + iri.size() + 1);
        std::string_view const namespace_iri =
            has_scheme(iri) ? iri : between(resolved.data(), resolve_into(given.base, iri, resolved.data()));
        initial.declare(name, term_view::iri(namespace_iri), checks);
    }
    // A '_' separates the scope from a blank node's label. The scope may not contain '_', because scope "a_b" with
    // label "c" would then collide with scope "a" and label "b_c".
    if (!consists_of<any_of<letters, digits>>(given.blank_scope))
        return to_text({"the blank node scope ", quote(given.blank_scope), " may have only letters and digits"});
    if (!given.blank_scope.empty())
        append(initial.label_prefix, {given.blank_scope, "_"});
    return {};
}

} // namespace ridley::detail
